"""What the tests of `nukc run` share."""
import csv
import json
import os
import pathlib
import re
import signal
import subprocess
import textwrap
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]

MEASURED = ("seconds", "cpu_seconds", "load_seconds", "peak_memory_mb")
TINY = '[[instances]]\nfamily = "uniform"\nn = 12\ncounts = 2\n'
ANSWER = """echo '{"centers": [0, 1]}'"""


def shell(label, script, extra=""):
    """An external algorithm that is a shell script, with the instance file in $1 and the seed in $2."""
    command = json.dumps(["sh", "-c", script, "sh", "{instance}", "{seed}"])
    return f"{{ label = {json.dumps(label)}, command = {command}{extra and ', ' + extra} }}"


def write_experiment(folder, algorithms='"gonzalez"', top="", instances=TINY):
    (folder / "e.toml").write_text(f"{top}\nalgorithms = [{algorithms}]\n{instances}")


def read_rows(folder):
    with open(folder / "runs.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def untimed_rows(folder):
    return [{key: value for key, value in row.items() if key not in MEASURED} for row in read_rows(folder)]


def recorded(folder):
    """The id of each whole result in the journal, references included, as often as it stands there."""
    lines = [line for path in folder.glob("journal/*.jsonl") for line in path.read_text().split("\n")[1:-1]]
    return [record["run"] for record in map(json.loads, lines) if record["status"] != "pending"]


def start(program, folder, *arguments, hangup=signal.SIG_DFL, **options):
    """`hangup` is always set, since the tests themselves may run under nohup."""
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL,
               "preexec_fn": lambda: signal.signal(signal.SIGHUP, hangup), **options}
    return subprocess.Popen([program, "run", "e.toml", "--out", "out", *map(str, arguments)], cwd=folder,
                            start_new_session=True, **options)


def wait_until(condition, pause=0.005):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(pause)
    return result


def children_of(process):
    try:
        listing = pathlib.Path(f"/proc/{process}/task/{process}/children").read_text()
        return [int(word) for word in listing.split()]
    except OSError:
        return []


def process_status(process):
    """The fields of /proc/PID/stat from the state on; none if the process is gone."""
    try:
        return pathlib.Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def is_stopped(process):
    return process_status(process)[:1] == ["T"]


def solving_process(sweep):
    """The run's process, once it has used many times the CPU time that loading its instance takes."""
    for process in (run for worker in children_of(sweep.pid) for run in children_of(worker)):
        status = process_status(process)
        if status and int(status[11]) >= 0.2 * os.sysconf("SC_CLK_TCK"):
            return process
    return None


def processes_in(folder):
    """The live processes that work in `folder`, as everything does that a sweep there has started."""
    found = []
    for entry in pathlib.Path("/proc").glob("[0-9]*"):
        try:
            if os.readlink(entry / "cwd") == str(folder.resolve()):
                found.append(int(entry.name))
        except OSError:
            pass
    return found


def function(folder, label, body, extra="", head=""):
    """An algorithm that is a Python function with this body, in a file of its own that begins with `head`."""
    name = re.sub(r"\W", "_", label)
    indented = textwrap.indent(body, "    ")
    (folder / f"{name}.py").write_text(f"{head}\ndef solve(instance, seed, **options):\n{indented}\n")
    return f'{{ label = "{label}", python = "{name}.py:solve"{extra and ", " + extra} }}'
