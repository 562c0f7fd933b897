"""`nukc hunt` on a function or a command of the user's."""
import json
import signal
import subprocess

import pytest

from sweeps import function, processes_in, wait_until

# Right for one radius, with the factor 2.
FARTHEST_FIRST = """(count,) = instance.counts
centers = [0]
while len(centers) < count:
    centers.append(max(range(len(instance)), key=lambda u: min(instance.distance(u, c) for c in centers)))
return centers"""


@pytest.fixture
def hunt(nukc, tmp_path):
    def run(body, *words, code=1, head=""):
        function(tmp_path, "mine", body, head=head)
        done = nukc("hunt", "--python", "mine.py:solve", *words, "-o", "worst.json", "--json", code=code)
        return json.loads(done.stdout or "{}"), done.stderr
    return run


def test_a_false_factor_fails_on_the_fewest_points_in_one_python(hunt, nukc, tmp_path):
    head = "print('started', file=open('starts', 'a'))"
    found, said = hunt("print(seed)\n" + FARTHEST_FIRST, "--factor", 1.5, "--iterations", 500, head=head)
    assert (found["n"], found["counts"], found["outliers"]) == (3, [1], 0)
    assert (found["claimed_factor"], found["guarantee"]) == (1.5, None) and found["ratio"] > 1.5
    assert said == f"nukc: COUNTEREXAMPLE for {found['bug']}\n" and "above the claimed factor 1.5" in said
    (tmp_path / "centers.json").write_text("[0]")
    verified = json.loads(nukc("verify", "worst.json", "centers.json", "--json").stdout)
    assert verified["dilation"] == found["dilation"]
    assert json.loads(nukc("solve", "worst.json", "--json").stdout)["dilation"] == found["optimum"]
    assert (tmp_path / "starts").read_text().count("started") == 2  # the second one repeats the finding


def test_a_true_factor_holds(hunt):
    found, said = hunt(FARTHEST_FIRST, "--factor", 2, "--iterations", 500, code=0)
    assert (found["bug"], found["iterations"], said) == (None, 500, "") and 1.5 < found["ratio"] <= 2


def test_a_command_is_hunted_with_its_parameters(nukc):
    done = nukc("hunt", "--command", """sh  -c 'echo "[ {first}]"'""", "--param", "first=0", "--factor", 1.5,
                "--iterations", 100, "-o", "worst.json", code=1)
    assert "the factor 1.5 fails\n" in done.stdout and "3 points" in done.stdout
    assert "COUNTEREXAMPLE for sh  -c 'echo" in done.stderr


def test_the_seed_the_parameters_and_the_scope_reach_the_function(hunt):
    found, said = hunt("raise ValueError([seed, options])", "--param", "a=2", "--param", "b=2.0",
                       "--param", "c=x y", "--seed", 5, "--classes", 2, "--outliers", "yes",
                       "--iterations", 50)
    assert "ValueError: [5, {'a': 2, 'b': 2.0, 'c': 'x y'}] (mine.py, line 3)" in said
    assert (found["n"], found["counts"], found["outliers"], found["ratio"]) == (4, [1, 1], 1, None)


@pytest.mark.parametrize("fault, reason", [
    ("import os; os.abort()", "no solution (crashed: signal 6"),
    ("return [9]", "no solution (invalid: the answer, centers[0]: point 9"),
    ("return {'centers': [0], 'lower_bound': 1e9}", "the lower bound 1000000000 is above the optimum")])
def test_another_fault_is_shrunk_and_named(hunt, fault, reason):
    found, said = hunt(f"if len(instance) >= 4: {fault}\nreturn [0]", "--classes", 1, "--iterations", 300)
    assert found["n"] == 4 and reason in said and "warning" not in said


def test_a_call_that_hangs_is_a_fault(hunt, tmp_path):
    _, said = hunt("while True: pass", "--classes", 1, "--points", 2, "--call-limit", 0.1, "--iterations", 1)
    assert "no solution (timeout" in said and not processes_in(tmp_path)


def test_declined_instances_are_skipped(hunt):
    body = "if len(instance) < {}: raise NotImplementedError('too few')\nreturn [0]"
    assert hunt(body.format(5), "--factor", 1.5, "--classes", 1, "--iterations", 500)[0]["n"] == 5
    _, said = hunt(body.format(99), "--iterations", 20, code=5)
    assert "declined with 'NotImplementedError: too few" in said


def test_an_answer_that_depends_on_earlier_calls_is_pointed_out(hunt):
    _, said = hunt("calls.append(1)\nreturn [0] if len(calls) < 2 else None", "--classes", 1,
                   "--iterations", 20, head="calls = []")
    assert "warning: in a new process mine.py:solve gives the dilation" in said


def test_ctrl_c_ends_a_call_under_way(program, tmp_path):
    function(tmp_path, "mine", "open('called', 'w')\nwhile True: pass")
    words = "hunt --python mine.py:solve --call-limit 600 --time-limit 600 -o worst.json".split()
    with subprocess.Popen([program, *words], cwd=tmp_path, stderr=subprocess.DEVNULL) as child:
        wait_until((tmp_path / "called").exists)
        child.send_signal(signal.SIGINT)
        assert child.wait(timeout=100) == 5
    assert not processes_in(tmp_path)


@pytest.mark.parametrize("words, cause", [
    ("", "give one of --algorithm, --python and --command"),
    ("--algorithm cgk --python mine.py:solve", "give one of"),
    ("--algorithm mine.py:solve", "give a function as --python"),
    ("--algorithm cgk --factor 2", "--factor needs --python or --command"),
    ("--python mine.py:solve --polish", "--polish needs --algorithm"),
    ("--python absent.py:solve", "--python: there is no script"),
    ("--python mine.py:slove", "mine.py has no function 'slove'"),
    ("--python mine.py:solve --factor 0.5", "0.5 is not from 1"),
    ("--python mine.py:solve --param depth", "'depth' is not NAME=VALUE"),
    ("--python mine.py:solve --param a=1 --param a=2", "'a' is given twice"),
    ("--python mine.py:solve --param a=[1,2]", "one value, not a list"),
    ("--python mine.py:solve --param label=x", "label cannot be a parameter"),
    ("--command 'sh", "--command: a quote is not closed"),
    ("--command ./absent", "--command: './absent' is not an executable file"),
])
def test_a_mistake_is_named_before_the_search(nukc, tmp_path, words, cause):
    function(tmp_path, "mine", "return [0]")
    assert cause in nukc("hunt", *words.split(), "-o", "worst.json", code=2).stderr
    assert not (tmp_path / "worst.json").exists()
