"""`nukc run --slurm` on a real Slurm, the private one that .ci/slurm starts."""
import os
import re
import signal
import subprocess

import pytest

from sweeps import (ANSWER, is_stopped, read_rows, recorded, shell, start, untimed_rows, wait_until,
                    write_experiment)

pytestmark = pytest.mark.skipif("NUKC_TEST_SLURM" not in os.environ, reason="needs the Slurm of .ci/slurm")

SLURM = ("run", "e.toml", "--out", "out", "--slurm")

# Under Slurm it stays until it is let go, so that a test can act on a task that is in the middle of a run.
GATED = shell("gated", f"""if [ "$SLURM_ARRAY_TASK_ID" ]; then
    echo $SLURM_TASK_PID >started-$SLURM_ARRAY_TASK_ID
    until [ -e go ]; do sleep 0.05; done
fi; {ANSWER}""")


def slurm(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def queue():
    return slurm("squeue", "--noheader", "--format=%F").split()


def task_process(folder, task):
    path = folder / f"started-{task}"
    return int(wait_until(lambda: path.exists() and path.read_text()))


@pytest.fixture
def undisturbed(nukc, tmp_path):
    write_experiment(tmp_path, f'"gonzalez", "sharp", {GATED}', "seeds = 20")
    nukc("run", "e.toml", "--out", "undisturbed")
    yield untimed_rows(tmp_path / "undisturbed")
    (tmp_path / "go").touch()
    wait_until(lambda: not queue(), pause=0.1)


def assert_done_once(folder, undisturbed):
    assert untimed_rows(folder) == undisturbed
    assert len(recorded(folder)) == len(set(recorded(folder))) == 60 + 20


def test_an_array_within_the_sites_limit_gives_the_same_rows(nukc, tmp_path, undisturbed):
    (tmp_path / "go").touch()
    out = tmp_path / "it's 100%a $(odd)"
    done = nukc("run", "e.toml", "--out", out, "--slurm", "--partition", "other", "--time", "7",
                "--memory", "300M", "--jobs", 2, "--sbatch=--comment=two words")
    assert "4 tasks of 4 shards" in done.stderr and "mean ratio" in done.stdout
    assert_done_once(out, undisturbed)
    job = re.search(r"job (\d+)", done.stderr)[1]
    shown = slurm("scontrol", "show", "job", job)
    for setting in ("Partition=other", "TimeLimit=00:07:00", "MinMemoryNode=300M", "CPUs/Task=2",
                    "Comment=two words"):
        assert shown.count(setting) == 4, setting
    assert len(list(out.glob("slurm/*.log"))) == 4
    assert "Submitted" not in nukc("run", "e.toml", "--out", out, "--slurm").stderr


def test_cancelled_killed_and_requeued_tasks_are_made_up(nukc, program, tmp_path, undisturbed):
    waiting = start(program, tmp_path, "--slurm")
    tasks = [task_process(tmp_path, task) for task in range(4)]
    job = queue()[0]
    slurm("scancel", f"{job}_0")
    os.kill(tasks[1], signal.SIGKILL)
    slurm("scontrol", "requeue", f"{job}_2")
    wait_until(lambda: not any(os.path.exists(f"/proc/{task}") for task in tasks[:3]))
    wait_until(lambda: slurm("squeue", "--noheader", "--format=%t", f"--jobs={job}_2") == "PD\n", pause=0.1)
    # Slurm would hold it for two minutes, and refuses a launch in the second of the requeue.
    slurm("scontrol", "update", f"JobId={job}_2", "StartTime=now+2")
    (tmp_path / "go").touch()
    assert waiting.wait() == 5
    assert "2 tasks of 4 shards" in nukc(*SLURM).stderr
    assert_done_once(tmp_path / "out", undisturbed)


def test_a_detached_job_merges_itself_and_is_not_submitted_twice(nukc, tmp_path, undisturbed):
    assert "2 tasks of 2 shards" in nukc(*SLURM, "--detach", "--shards", 2).stderr
    assert "is already doing" in nukc(*SLURM, "--detach").stderr
    write_experiment(tmp_path)
    assert "in use by Slurm job" in nukc(*SLURM, code=2).stderr
    (tmp_path / "go").touch()
    wait_until(lambda: not queue(), pause=0.1)
    assert_done_once(tmp_path / "out", undisturbed)


def test_ctrl_c_cancels_the_job(program, tmp_path, undisturbed):
    waiting = start(program, tmp_path, "--slurm", "--shards", 1)
    task_process(tmp_path, 0)
    waiting.send_signal(signal.SIGINT)
    assert waiting.wait() == 5
    assert not queue()
    assert "gated" not in {row["algorithm"] for row in read_rows(tmp_path / "out")}


def test_a_run_that_slurm_suspends_starts_again(nukc, tmp_path, undisturbed):
    nukc(*SLURM, "--detach", "--shards", 1)
    task = task_process(tmp_path, 0)
    [job] = queue()
    slurm("scontrol", "suspend", job)
    wait_until(lambda: is_stopped(task))
    (tmp_path / "started-0").unlink()
    slurm("scontrol", "resume", job)
    task_process(tmp_path, 0)
    (tmp_path / "go").touch()
    wait_until(lambda: not queue(), pause=0.1)
    assert_done_once(tmp_path / "out", undisturbed)


def test_slurms_refusal_is_passed_on(nukc, tmp_path):
    write_experiment(tmp_path)
    assert "invalid partition" in nukc(*SLURM, "--partition", "absent", code=2).stderr.lower()
