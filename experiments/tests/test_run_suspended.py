"""The time for which a run is suspended counts neither against its limit nor in its row."""
import os
import signal
import subprocess
import time

import pytest

from sweeps import (ANSWER, children_of, is_stopped, process_status, processes_in, read_rows, shell,
                    solving_process, start, wait_until, write_experiment)

NO_REFERENCES = "reference_time_limit = 0\n"
NOTE_START = "echo $$ >>starts"
# A run is killed 1 s and 10% after its limit.
SHORT_LIMIT = "time_limit = 0.05"
PAST_THE_KILL = 1.2


def started(folder, attempt):
    """The process of an attempt, counted from 1, once it is there."""
    def processes():
        return (folder / "starts").read_text().split() if (folder / "starts").exists() else []
    wait_until(lambda: len(processes()) >= attempt)
    return int(processes()[attempt - 1])


def wait_for_announcement(sweep, process):
    assert any(f"process {process} is stopped" in line for line in sweep.stderr)


def finish(sweep, folder, *stopped):
    """Continues the processes. Returns the sweep's one row, and the seconds that have passed since."""
    continued_at = time.monotonic()
    for process in stopped:
        os.kill(process, signal.SIGCONT)
    sweep.communicate()
    assert sweep.returncode == 0
    [row] = read_rows(folder / "out")
    return row, time.monotonic() - continued_at


@pytest.mark.parametrize("who, pause", [(["run"], PAST_THE_KILL), (["worker"], 0), (["worker", "run"], 0)])
def test_a_suspended_program_starts_again(program, tmp_path, who, pause):
    targets = " ".join({"run": "$$", "worker": "$PPID"}[each] for each in who)
    script = f"{NOTE_START}; [ -e again ] || {{ touch again; kill -STOP {targets}; }}; {ANSWER}"
    write_experiment(tmp_path, shell("mine", script, SHORT_LIMIT), NO_REFERENCES)
    sweep = start(program, tmp_path)
    processes = {"run": started(tmp_path, 1), "worker": children_of(sweep.pid)[0]}
    stopped = [processes[each] for each in who]
    wait_until(lambda: all(map(is_stopped, stopped)))
    time.sleep(pause)
    assert all(map(is_stopped, stopped))
    # The run goes first, since the worker may end it.
    row, seconds_since = finish(sweep, tmp_path, *reversed(stopped))
    assert (row["status"], row["message"]) == ("feasible", "")
    assert len((tmp_path / "starts").read_text().split()) > 1 and float(row["seconds"]) < seconds_since


def test_a_suspended_built_in_run_gets_its_whole_time_afterwards(program, tmp_path):
    write_experiment(tmp_path, '"local-search"', NO_REFERENCES + "time_limit = 2",
                     '[[instances]]\nfamily = "uniform"\nn = 2000\ncounts = 40\n')
    sweep = start(program, tmp_path)
    run = wait_until(lambda: solving_process(sweep))
    everyone = [run, *children_of(sweep.pid), sweep.pid]
    for process in everyone:
        os.kill(process, signal.SIGSTOP)
    wait_until(lambda: all(map(is_stopped, everyone)))
    row, seconds_since = finish(sweep, tmp_path, *everyone)
    assert (row["status"], row["cut_short"]) == ("feasible", "true")
    assert float(row["seconds"]) < seconds_since


def test_ctrl_z_lets_the_run_under_way_end_undisturbed(program, tmp_path):
    write_experiment(tmp_path, shell("mine", f"{NOTE_START}; until [ -e go ]; do sleep 0.02; done; {ANSWER}"),
                     NO_REFERENCES)
    sweep = start(program, tmp_path)
    run = started(tmp_path, 1)
    os.killpg(sweep.pid, signal.SIGSTOP)
    (tmp_path / "go").touch()
    wait_until(lambda: not process_status(run))
    row, _ = finish(sweep, tmp_path, sweep.pid)
    assert (row["status"], row["message"]) == ("feasible", "") and row["seconds"]


@pytest.mark.parametrize("ending, status", [(ANSWER, "feasible"), ("exit 5", "crashed")])
def test_a_run_that_is_always_suspended_has_no_time_and_is_no_timeout(program, tmp_path, ending, status):
    write_experiment(tmp_path, shell("mine", f"{NOTE_START}; kill -STOP $$; {ending}"), NO_REFERENCES)
    sweep = start(program, tmp_path, stderr=subprocess.PIPE, text=True)
    for attempt in (1, 2, 3):
        run = started(tmp_path, attempt)
        wait_for_announcement(sweep, run)
        os.kill(run, signal.SIGCONT)
    row, _ = finish(sweep, tmp_path)
    assert (row["status"], row["seconds"], row["load_seconds"]) == (status, "", "")
    assert row["message"].startswith("suspended in each of 3 attempts")


def test_a_stopped_run_is_announced_and_ctrl_c_still_works(program, tmp_path):
    write_experiment(tmp_path, shell("mine", f"{NOTE_START}; kill -STOP $$"), NO_REFERENCES)
    sweep = start(program, tmp_path, stderr=subprocess.PIPE, text=True)
    wait_for_announcement(sweep, started(tmp_path, 1))
    sweep.send_signal(signal.SIGINT)
    sweep.communicate()
    assert sweep.returncode == 5 and read_rows(tmp_path / "out") == []
    wait_until(lambda: not processes_in(tmp_path))
