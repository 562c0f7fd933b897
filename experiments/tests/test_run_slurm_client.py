"""`nukc run --slurm` with stand-ins for Slurm's commands, for answers that a one-node Slurm never gives."""
import os
import signal
import subprocess

import pytest

from sweeps import start, wait_until, write_experiment

SLURM = ("run", "e.toml", "--out", "out", "--slurm")

# Job 17 is on the cluster north for as long as the file `queued` is there. It does no runs.
STAND_INS = {
    "scontrol": "echo MaxArraySize = 4",
    "sbatch": "touch queued; echo 'Welcome; mind your quota'; echo '17;north'; echo Goodbye",
    "squeue": """[ "$1" = --clusters=north ] || exit 0
                 echo CLUSTER: north
                 [ ! -e queued ] || echo 17
                 [ ! -e leaving ] || rm -f queued""",
    "scancel": """[ -e refused ] || { touch refused; echo Socket timed out >&2; exit 1; }
                  [ "$*" != "--clusters=north 17" ] || [ "$SCANCEL_STATE" ] || rm queued""",
}


@pytest.fixture(autouse=True)
def stand_ins(tmp_path, monkeypatch):
    (tmp_path / "bin").mkdir()
    for name, script in STAND_INS.items():
        path = tmp_path / "bin" / name
        path.write_text(f"#!/bin/sh\ncat /proc/uptime >>{name}.calls\n{script}\n")
        path.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}:{os.environ['PATH']}")
    write_experiment(tmp_path)
    yield
    (tmp_path / "queued").unlink(missing_ok=True)


def calls(folder, name):
    """When the command was called, in seconds."""
    return [float(line.split()[0]) for line in (folder / f"{name}.calls").read_text().splitlines()]


def test_a_later_command_finds_the_job_on_its_cluster(nukc, tmp_path, faulty):
    assert "Submitted Slurm job 17 on cluster north:" in nukc(*SLURM, "--detach").stderr
    said = nukc(*SLURM, "--detach", env=faulty("out", stale="once")).stderr
    assert "job 17 on cluster north is already doing" in said
    assert len(calls(tmp_path, "sbatch")) == 1

    (tmp_path / "queued").unlink()
    (tmp_path / "bin/sbatch").write_text("#!/bin/sh\necho 18\n")
    assert "Submitted Slurm job 18:" in nukc(*SLURM, "--detach").stderr
    (tmp_path / "queued").touch()
    assert "north" not in nukc(*SLURM, "--detach").stderr


def test_the_pauses_between_looks_at_the_queue_double(nukc, tmp_path):
    (tmp_path / "leaving").touch()
    nukc(*SLURM, code=5)
    before_submitting, first, second = calls(tmp_path, "squeue")
    assert first - before_submitting > 0.95 and second - first > 1.95


def test_a_failed_scancel_is_repeated_whatever_the_users_defaults(program, tmp_path, monkeypatch):
    monkeypatch.setenv("SCANCEL_STATE", "PENDING")
    waiting = start(program, tmp_path, "--slurm", stderr=subprocess.PIPE, text=True)
    wait_until((tmp_path / "queued").exists)
    waiting.send_signal(signal.SIGINT)
    said = waiting.communicate(timeout=30)[1]
    assert waiting.returncode == 5 and "Socket timed out; trying again" in said
    assert len(calls(tmp_path, "scancel")) == 2 and not (tmp_path / "queued").exists()
