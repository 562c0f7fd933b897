"""A result folder on a network file system, whose faults come from faulty_fs.c."""
import errno
import os
import subprocess

import pytest

from sweeps import ANSWER, read_rows, recorded, shell, start, untimed_rows, wait_until, write_experiment

RUN = ("run", "e.toml", "--out", "out")


def drafts(folder):
    return list(folder.glob(".nukc-*.tmp"))


def start_held_shard(program, tmp_path, environment):
    """The first of two shards, once it has done its runs and has their table in a draft."""
    write_experiment(tmp_path, top="seeds = 6")
    shard = start(program, tmp_path, "--shard", "1/2", env=environment, stderr=subprocess.PIPE, text=True)
    wait_until((tmp_path / "held").exists)
    return shard


@pytest.mark.parametrize("lock", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, 0])
def test_without_locks_a_shard_spares_anothers_draft_and_the_table_ends_whole(nukc, program, tmp_path, faulty,
                                                                              lock):
    first = start_held_shard(program, tmp_path, faulty("out", lock=lock, hold=2))
    try:
        [draft] = drafts(tmp_path / "out")
        assert "6 of 6 runs" in nukc(*RUN, "--shard", "2/2", env=faulty("out", lock=lock)).stderr
        assert draft.exists()
    finally:
        (tmp_path / "go").touch()
    assert first.communicate()[1].count("has no locks") == (lock != 0)
    assert first.returncode == 0
    assert len(read_rows(tmp_path / "out")) == 6 and not drafts(tmp_path / "out")


def test_an_old_draft_is_removed_and_its_writer_starts_anew_if_it_lives(nukc, program, tmp_path, faulty):
    first = start_held_shard(program, tmp_path, faulty("out", lock=0, hold=2))
    try:
        os.utime(*drafts(tmp_path / "out"), (0, 0))
        nukc(*RUN, "--shard", "2/2")
        assert not drafts(tmp_path / "out")
    finally:
        (tmp_path / "go").touch()
    said = first.communicate()[1]
    assert first.returncode == 0, said
    assert len(read_rows(tmp_path / "out")) == 6


def test_a_command_whose_locks_begin_to_fail_keeps_none(program, tmp_path, faulty):
    script = f"touch started; until [ -e go ]; do sleep 0.02; done; {ANSWER}"
    write_experiment(tmp_path, shell("waits", script))
    first = start(program, tmp_path, env=faulty("out", unlock=errno.ENOLCK))
    try:
        wait_until((tmp_path / "started").exists)
        subprocess.run([program, "merge", "out"], cwd=tmp_path, check=True, capture_output=True, timeout=30)
    finally:
        (tmp_path / "go").touch()
    assert first.wait() == 0


def test_a_stale_handle_at_any_call_costs_nothing(nukc, tmp_path, faulty):
    (tmp_path / "on-nfs.csv").write_text("x,y\n0,0\n1,0\n10,0\n11,0\n")
    write_experiment(tmp_path, top="seeds = 6", instances='[[instances]]\nfile = "on-nfs.csv"\ncounts = 2\n')
    nukc(*RUN)
    stale = faulty("on-nfs", stale="once")
    said = nukc("run", "e.toml", "--out", "on-nfs", env=stale).stderr
    said += nukc("merge", "on-nfs", env=stale).stderr
    assert "warning" not in said
    assert untimed_rows(tmp_path / "on-nfs") == untimed_rows(tmp_path / "out")
    assert set(recorded(tmp_path / "on-nfs")) == set(recorded(tmp_path / "out"))
    assert not drafts(tmp_path / "on-nfs")
    assert set((tmp_path / "faults").read_text().split()) >= {
        "open", "read", "write", "fdatasync", "rename", "fcntl", "stat", "access", "mkdir", "readdir"}


def test_a_handle_that_stays_stale_is_an_error(nukc, tmp_path, faulty):
    write_experiment(tmp_path)
    said = nukc(*RUN, code=2, env=faulty("out", stale="always")).stderr
    assert f"cannot read out: {os.strerror(errno.ESTALE)}" in said
