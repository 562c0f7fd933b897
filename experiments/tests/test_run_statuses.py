"""Each status, from a run that really ends that way, and the faults that fail the command."""
import json
import os
import pathlib
import signal
import sys

import pytest

from sweeps import (ANSWER, processes_in, read_rows, shell, solving_process, start, wait_until,
                    write_experiment)

NO_REFERENCES = "reference_time_limit = 0\n"
GLPK = "import ctypes; glpk = ctypes.CDLL('libglpk.so.40'); glpk.glp_create_prob.restype = ctypes.c_void_p; "
LINE = '[[instances]]\nfile = "line.csv"\ncounts = 2\n'


def python(label, code):
    return f'{{ label = "{label}", command = {json.dumps([sys.executable, "-S", "-c", code])} }}'


def is_sanitized(program):
    return b"__asan_init" in pathlib.Path(program).read_bytes()


def test_each_failure_is_a_row_with_its_reason_and_the_sweep_goes_on(nukc, tmp_path):
    hog = f"{sys.executable} -S -c 'import time; x = b\"x\" * (%d << 20); time.sleep(60)'"
    cases = {
        shell("hangs", "trap '' TERM; setsid sleep 600 & sleep 600", "time_limit = 0.05"):
            ("timeout", "killed"),
        shell("gives up", "exit 5"): ("timeout", "exit code 5"),
        shell("hogs", "exec " + hog % 900): ("out-of-memory", "300 MiB"),
        shell("children hog", f"{hog % 200} & {hog % 200}"): ("out-of-memory", "300 MiB"),
        python("aborts", GLPK + "glpk.glp_add_rows(ctypes.c_void_p(glpk.glp_create_prob()), 0)"):
            ("solver-abort", "glp_add_rows: nrs = 0"),
        python("segfaults", "import ctypes; ctypes.string_at(0)"): ("crashed", "signal 11"),
        shell("kills its group", "kill -9 0"): ("crashed", "signal 9"),
        shell("fails", "echo no licence >&2; exit 7"): ("crashed", "exit code 7: no licence"),
        shell("declines", "echo one radius only >&2; exit 4"): ("unsupported", "one radius only"),
        shell("over budget", "echo [0, 1, 2]"): ("invalid", "3"),
        shell("no such point", "echo [12]"): ("invalid", "point 12 is not from 0 to 11"),
        shell("no centers", "echo []"): ("invalid", "too few points"),
        shell("chatters", "echo hello"): ("invalid", "the output"),
        shell("never stops talking", "yes"): ("invalid", "endless output"),
        shell("boasts", """echo '{"centers": [0, 1], "dilation": 1e-9}'"""): ("invalid", "claimed dilation"),
        shell("leaves a child", f"setsid sleep 600 & {ANSWER}"): ("feasible", ""),
        '"gonzalez"': ("feasible", ""),
        '"exact"': ("optimal", ""),
    }
    write_experiment(tmp_path, ", ".join(cases), 'memory_limit = "300M"')
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    nukc("run", "e.toml", "--out", "out", "--jobs", 3, env={**os.environ, "TMPDIR": str(scratch)})
    rows = read_rows(tmp_path / "out")
    assert [row["status"] for row in rows] == [status for status, _ in cases.values()]
    for row, (status, reason) in zip(rows, cases.values()):
        assert reason in row["message"], row["algorithm"]
        assert bool(row["dilation"]) == bool(row["ratio"]) == (status in ("feasible", "optimal"))
        assert (row["points"], row["fault"]) == ("12", "")
    assert not processes_in(tmp_path) and not list(scratch.iterdir())


def test_built_in_algorithms_that_do_not_apply_or_find_no_dilation(nukc, tmp_path):
    (tmp_path / "apart.edges").write_text("a b\nc d\ne f\n")
    write_experiment(tmp_path, '"gonzalez", "exact"',
                     instances='[[instances]]\nfile = "apart.edges"\ncounts = 2\noutliers = 1\n')
    nukc("run", "e.toml", "--out", "out")
    unsupported, infeasible = read_rows(tmp_path / "out")
    assert unsupported["status"] == "unsupported" and "no outliers" in unsupported["message"]
    assert (infeasible["status"], infeasible["reference"], infeasible["ratio"]) == ("infeasible", "inf", "")


def test_a_built_in_run_that_exhausts_its_memory(nukc, program, tmp_path):
    write_experiment(tmp_path, top=NO_REFERENCES + 'memory_limit = "100M"',
                     instances='[[instances]]\nfamily = "uniform"\nn = [10, 1000000]\nd = 40\n')
    nukc("run", "e.toml", "--out", "out")
    small, large = read_rows(tmp_path / "out")
    assert small["status"] == "feasible" or is_sanitized(program)
    assert (large["status"], large["message"]) == ("out-of-memory", "while loading: needs more than 100 MiB")


def test_a_built_in_run_that_foresees_the_memory_limit(nukc, program, tmp_path):
    if is_sanitized(program):
        pytest.skip("AddressSanitizer cannot run under the resource limit that the library looks at")
    write_experiment(tmp_path, top=NO_REFERENCES + 'memory_limit = "64M"',
                     instances='[[instances]]\nfamily = "uniform"\nn = 700000\nd = 1\n')
    nukc("run", "e.toml", "--out", "out")
    [row] = read_rows(tmp_path / "out")
    assert row["status"] == "out-of-memory" and "would take about" in row["message"]


# SIGTTIN stops a run for good, as when it reads from the terminal. That is no suspension.
@pytest.mark.parametrize("sent, status, reason", [(signal.SIGTTIN, "timeout", "killed"),
                                                  (signal.SIGABRT, "crashed", "signal 6")])
def test_a_built_in_run_that_hangs_or_crashes(program, tmp_path, sent, status, reason):
    write_experiment(tmp_path, '"local-search"', NO_REFERENCES + "time_limit = 2\nload_time_limit = 20",
                     '[[instances]]\nfamily = "uniform"\nn = 2000\ncounts = 40\n')
    sweep = start(program, tmp_path)
    os.kill(wait_until(lambda: solving_process(sweep)), sent)
    assert sweep.wait() == 0
    [row] = read_rows(tmp_path / "out")
    assert row["status"] == status and reason in row["message"]
    assert float(row["load_seconds"]) > 0 and row["points"] == "2000"


def test_a_run_that_stops_at_its_limit_keeps_its_solution(nukc, tmp_path):
    write_experiment(tmp_path, '"local-search"', NO_REFERENCES + "time_limit = 0.2",
                     '[[instances]]\nfamily = "uniform"\nn = 300\ncounts = 20\n')
    assert "1 cut short" in nukc("run", "e.toml", "--out", "out").stdout
    [row] = read_rows(tmp_path / "out")
    assert (row["status"], row["cut_short"]) == ("feasible", "true")


def test_loading_has_a_time_limit_of_its_own(nukc, tmp_path):
    write_experiment(tmp_path, top=NO_REFERENCES + "load_time_limit = 0.001",
                     instances='[[instances]]\nfamily = "gaussian"\nn = 1000000\nd = 20\n')
    nukc("run", "e.toml", "--out", "out")
    [row] = read_rows(tmp_path / "out")
    assert (row["status"], row["seconds"]) == ("timeout", "") and row["message"].startswith("while loading")


def test_an_unreadable_instance_fails_the_command_but_not_the_others(nukc, tmp_path):
    (tmp_path / "a.csv").write_text("x,y\n0,0\n1,0\n5,0\n")
    (tmp_path / "b.csv").write_text("x,y\n0,0\n1,nan\n5,0\n")
    write_experiment(tmp_path, instances='[[instances]]\nfile = "*.csv"\ncounts = 2\n')
    assert "b.csv, line 3" in nukc("run", "e.toml", "--out", "out", code=2).stderr
    assert [row["status"] == "bad-input" for row in read_rows(tmp_path / "out")] == [False, True]


@pytest.mark.parametrize("answer, extra, fault", [
    ('{"centers": [0, 1]}', "factor = 9.99", "the dilation 10 breaks the guarantee of 9.99"),
    ('{"centers": [0, 1]}', "factor = 9.9999999", ""),
    ('{"centers": [0, 1], "lower_bound": 1.000001}', "", "the lower bound 1.000001 is above"),
    ('{"centers": [0, 1], "lower_bound": 1.00000001}', "", "")])
def test_a_broken_guarantee_or_bound_fails_the_command_every_time(nukc, tmp_path, answer, extra, fault):
    (tmp_path / "line.csv").write_text("x,y\n0,0\n1,0\n10,0\n11,0\n")
    write_experiment(tmp_path, shell("mine", f"echo '{answer}'", extra) + ', "gonzalez"', instances=LINE)
    for _ in range(2):
        said = nukc("run", "e.toml", "--out", "out", code=1 if fault else 0).stderr
        assert ("FAULT: mine on line.csv" in said) == bool(fault) and fault in said
    mine, ours = read_rows(tmp_path / "out")
    assert mine["fault"].startswith(fault) and bool(mine["fault"]) == bool(fault) and not ours["fault"]
    assert (mine["reference"], mine["ratio"]) == ("1", "10")


@pytest.mark.parametrize("line, changes, fault", [
    (2, {"guarantee": 1.5}, "the dilation 1 breaks the guarantee of 1.5 times the lower bound"),
    (2, {"status": "infeasible", "dilation": None}, "the lower bound inf is above a known solution"),
    (2, {"status": "invalid", "dilation": None, "message": "over budget"}, "over budget"),
    (1, {"dilation": 2, "lower_bound": 2}, "the reference's lower bound 2 is above this solution")])
def test_built_in_results_are_held_against_each_other(nukc, tmp_path, line, changes, fault):
    (tmp_path / "line.csv").write_text("x,y\n0,0\n1,0\n10,0\n11,0\n")
    write_experiment(tmp_path, instances=LINE)
    nukc("run", "e.toml", "--out", "out")
    [journal] = (tmp_path / "out/journal").iterdir()
    records = [json.loads(text) for text in journal.read_text().splitlines()]
    record = records[line]  # after the header come the reference and the run
    record.update(changes, centers=record.pop("centers"))
    journal.write_text("".join(json.dumps(record) + "\n" for record in records))
    assert fault in nukc("merge", "out", code=1).stderr
