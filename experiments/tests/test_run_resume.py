"""Whatever happens to a sweep, no run is lost and none is repeated."""
import os
import random
import resource
import shutil
import signal
import subprocess

import pytest

from sweeps import (ANSWER, TINY, children_of, processes_in, read_rows, recorded, shell, start, untimed_rows,
                    wait_until, write_experiment)

RUN = ("run", "e.toml", "--out", "out")
WAITS = shell("waits", f"setsid sleep 600 & touch started; until [ -e go ]; do sleep 0.02; done; {ANSWER}")


@pytest.fixture
def undisturbed(nukc, tmp_path):
    """The rows of a sweep of 96 runs on 24 instances, whose file is then in place."""
    write_experiment(tmp_path, '"bottom-up", "gonzalez", { name = "sharp", polish = true, iterations = 20 }, '
                     + shell("mine", """echo '[{"point": 0, "class": 0}]'"""), "seeds = 12",
                     '[[instances]]\nfamily = ["uniform", "random-graph"]\nn = 14\n'
                     'radii = "3,1"\ncounts = "1,2"\n')
    nukc("run", "e.toml", "--out", "undisturbed")
    return untimed_rows(tmp_path / "undisturbed")


def limit_file_sizes():
    """Like a full disk, this cuts a write short and fails the next."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))


def assert_done_once(folder, undisturbed):
    assert untimed_rows(folder) == undisturbed
    assert len(recorded(folder)) == len(set(recorded(folder))) == 96 + 24


def test_a_sweep_killed_at_random_moments_ends_with_the_same_rows(nukc, program, tmp_path, undisturbed):
    chance = random.Random(1)
    out = tmp_path / "out"
    interrupted = 0
    for _ in range(12):
        goal = min(len(recorded(out)) + chance.randrange(8), 120)
        sweep = start(program, tmp_path, "--jobs", chance.randint(1, 3))
        wait_until(lambda: len(recorded(out)) >= goal, pause=chance.uniform(0, 0.005))
        chance.choice([os.kill, os.killpg])(sweep.pid, chance.choice([signal.SIGKILL] * 3 + [signal.SIGINT]))
        interrupted += sweep.wait() != 0
    assert interrupted >= 3
    nukc(*RUN)
    assert_done_once(out, undisturbed)
    wait_until(lambda: not processes_in(tmp_path))


@pytest.mark.parametrize("shards", [(1, 2, 3), (0, 1, 2)])
def test_shards_at_once_give_the_same_rows(program, tmp_path, undisturbed, shards):
    sweeps = [start(program, tmp_path, "--shard", f"{shard}/3", "--jobs", 2) for shard in shards]
    assert [sweep.wait() for sweep in sweeps] == [0, 0, 0]
    assert_done_once(tmp_path / "out", undisturbed)


def test_a_write_that_fails_halfway_loses_nothing(nukc, tmp_path, undisturbed):
    said = nukc(*RUN, code=2, preexec_fn=limit_file_sizes).stderr
    assert "cannot write" in said and 0 < len(recorded(tmp_path / "out")) < 120
    nukc(*RUN)
    assert_done_once(tmp_path / "out", undisturbed)


def test_no_room_for_an_external_programs_instance_is_no_row(nukc, tmp_path):
    write_experiment(tmp_path, shell("mine", ANSWER), "reference_time_limit = 0", TINY.replace("12", "2000"))
    nukc(*RUN, code=2, preexec_fn=limit_file_sizes)
    assert not recorded(tmp_path / "out")


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_no_child_is_left_and_an_interrupted_run_is_no_row(nukc, program, tmp_path, sent):
    write_experiment(tmp_path, WAITS)
    sweep = start(program, tmp_path)
    wait_until((tmp_path / "started").exists)
    os.killpg(sweep.pid, sent)
    assert sweep.wait() == (5 if sent in (signal.SIGINT, signal.SIGTERM) else -sent)
    wait_until(lambda: not processes_in(tmp_path))
    nukc("merge", "out")
    assert read_rows(tmp_path / "out") == []


def test_a_sweep_under_nohup_outlives_its_terminal(program, tmp_path):
    write_experiment(tmp_path, WAITS)
    sweep = start(program, tmp_path, hangup=signal.SIG_IGN)
    wait_until((tmp_path / "started").exists)
    os.killpg(sweep.pid, signal.SIGHUP)
    (tmp_path / "go").touch()
    assert sweep.wait() == 0
    assert [row["status"] for row in read_rows(tmp_path / "out")] == ["feasible"]


def test_a_killed_worker_costs_no_run(program, tmp_path):
    write_experiment(tmp_path, WAITS)
    sweep = start(program, tmp_path)
    wait_until((tmp_path / "started").exists)
    (tmp_path / "started").unlink()
    os.kill(*children_of(sweep.pid), signal.SIGKILL)
    wait_until((tmp_path / "started").exists)
    (tmp_path / "go").touch()
    assert sweep.wait() == 0
    assert [row["status"] for row in read_rows(tmp_path / "out")] == ["feasible"]
    assert not processes_in(tmp_path)


def test_a_second_command_on_the_same_runs_is_refused(nukc, program, tmp_path):
    write_experiment(tmp_path, WAITS, "seeds = 6\nreference_time_limit = 0")
    first = start(program, tmp_path, "--shard", "1/2")
    wait_until((tmp_path / "started").exists)
    assert "in use" in nukc(*RUN, code=2).stderr
    assert "in use" in nukc(*RUN, "--shard", "2/3", code=2).stderr
    assert "0 of 6 runs" in nukc("merge", "out").stderr
    (tmp_path / "go").touch()
    assert first.wait() == 0
    assert "3 done, 3 to do" in nukc("resume", "out").stderr
    assert len(recorded(tmp_path / "out")) == 6


def test_only_what_is_new_is_run(nukc, tmp_path):
    def added(*arguments):
        before = len(recorded(tmp_path / "out"))
        write_experiment(tmp_path, *arguments)
        nukc(*RUN)
        return len(recorded(tmp_path / "out")) - before

    assert added('"gonzalez"', "seeds = 2") == 2 + 2
    first = read_rows(tmp_path / "out")
    assert added('"gonzalez"', "seeds = 3") == 1 + 1
    assert added('"gonzalez", "sharp"', "seeds = 3") == 3
    assert added('{ name = "sharp", master = "simplex", label = "renamed" }, "gonzalez"', "seeds = [3, 1, 2]",
                 '[[instances]]\ncounts = "2"\nd = 2\nn = 12.0\nfamily = "uniform"\n' + TINY) == 0
    assert len(read_rows(tmp_path / "out")) == 6
    assert added('"gonzalez"', "seeds = 2\nrepetitions = 2") == 2
    assert added('"gonzalez"', "seeds = 2\ntime_limit = 7") == 2
    assert added('"gonzalez"', 'seeds = 2\nmemory_limit = "1G"') == 2
    assert added('{ name = "gonzalez", target = 0.1 }', "seeds = 2") == 2
    assert added('"gonzalez"', "seeds = 2\nreference_time_limit = 20") == 0
    assert read_rows(tmp_path / "out") == first


def test_a_changed_file_or_program_never_reuses_a_row(nukc, tmp_path):
    points, script = tmp_path / "p.csv", tmp_path / "mine.sh"
    write_experiment(tmp_path, '{ command = ["sh", "mine.sh"] }',
                     instances='[[instances]]\nfile = "p.csv"\ncounts = 1\n')

    def dilation(far, center):
        points.write_text(f"x,y\n0,0\n1,0\n{far},0\n")
        os.utime(points, (0, 0))
        script.write_text(f"echo [{center}]")
        nukc(*RUN)
        [row] = read_rows(tmp_path / "out")
        return row["dilation"], row["reference"]

    assert [dilation(5, 0), dilation(7, 0), dilation(7, 1)] == [("5", "4"), ("7", "6"), ("6", "6")]
    points.write_text("x,y\n0,0\n1,0\n9,0\n")
    assert "p.csv has changed" in nukc("resume", "out", "--retry", "feasible", code=2).stderr
    assert dilation(7, 1) == ("6", "6")


def test_retry_takes_only_the_named_statuses(nukc, tmp_path):
    write_experiment(tmp_path, ", ".join([shell("flaky", f"[ -e mended ] && {ANSWER}"),
                                          shell("wrong", "echo ?"), '"gonzalez"']))
    nukc(*RUN)
    (tmp_path / "mended").touch()
    nukc(*RUN)
    before = read_rows(tmp_path / "out")
    assert "1 to do" in nukc(*RUN, "--retry", "timeout,crashed", "--dry-run").stdout
    nukc(*RUN, "--retry", "timeout,crashed")
    nukc("merge", "out")
    after = read_rows(tmp_path / "out")
    assert (before[0]["status"], after[0]["status"]) == ("crashed", "feasible") and before[1:] == after[1:]
    assert "did you mean 'crashed'" in nukc(*RUN, "--retry", "crash", code=2).stderr


def test_rows_from_another_build_are_marked(nukc, program, tmp_path):
    other = shutil.copy(program, tmp_path / "other")
    with open(other, "ab") as file:
        file.write(b"another build")
    write_experiment(tmp_path)
    subprocess.run([other, *RUN], cwd=tmp_path, check=True, capture_output=True)
    write_experiment(tmp_path, top="seeds = 2")
    assert "1 row from another build" in nukc(*RUN).stderr
    assert [row["other_build"] for row in read_rows(tmp_path / "out")] == ["true", "false"]
    assert "1 done, 1 to do" in nukc(*RUN, "--retry", "other-build").stderr
    assert [row["other_build"] for row in read_rows(tmp_path / "out")] == ["false", "false"]


def test_a_damaged_line_costs_that_run_alone(nukc, tmp_path):
    write_experiment(tmp_path, top="seeds = 3")
    nukc(*RUN)
    before = untimed_rows(tmp_path / "out")
    [journal] = (tmp_path / "out/journal").iterdir()
    content = journal.read_bytes()
    journal.write_bytes(content[:-20] + bytes(8) + content[-12:])
    said = nukc(*RUN).stderr
    assert "damaged" in said and "2 done, 1 to do" in said
    assert untimed_rows(tmp_path / "out") == before
