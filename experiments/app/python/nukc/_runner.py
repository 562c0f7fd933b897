"""Calls a user's function for `nukc run` and `nukc hunt`. The other side is experiments/harness/own/.

The one argument is a JSON object with `function`, `arguments`, `offered` and `seed`. The first line of output
is {} when all is ready, or else a failure. With `instance` in the object, the answer on that file follows.
Without it, each line of input is the path of an instance file, and gets a line with the answer.

An answer is a solution as `nukc verify` reads it, with `seconds`, `cpu_seconds` and `stats`. A failure has
`status` and `message`.
"""
import importlib
import importlib.util
import inspect
import json
import os
import random
import reprlib
import resource
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import ModuleType
from typing import Any, TextIO

import numpy.random

import nukc
from nukc._centers import Refusal, finite, listed_centers

Reply = dict[str, Any]

ANSWER_KEYS = ("centers", "classes", "lower_bound", "stats")
STATUSES = {NotImplementedError: "unsupported", TimeoutError: "timeout", MemoryError: "out-of-memory"}
# An exception's text may hold a whole array, and a message is one field of a table.
LONGEST_EXCEPTION_TEXT = 300


def _import(source: str) -> ModuleType:
    """A file sees the modules beside it, as when Python runs it. A module's name starts in this folder."""
    if not source.endswith(".py"):
        sys.path.insert(0, os.getcwd())
        return importlib.import_module(source)
    path = Path(source).absolute()
    sys.path.insert(0, str(path.resolve().parent))
    name = f"nukc_own_{path.stem}" if path.stem in sys.modules else path.stem
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _find(function: str) -> Callable[..., object]:
    source, _, name = function.rpartition(":")
    module = _import(source)
    found = getattr(module, name, None)
    if callable(found):
        return found  # type: ignore[no-any-return]
    own = [key for key, value in vars(module).items()
           if inspect.isfunction(value) and value.__module__ == module.__name__]
    raise Refusal(f"{source} has no function '{name}'" + (f"; it has {', '.join(own)}" if own else ""))


def _keywords(function: Callable[..., object], task: Mapping[str, Any]) -> dict[str, Any]:
    """The user's arguments, and those of the offered ones that the function names."""
    keywords = dict(task["arguments"])
    try:
        signature = inspect.signature(function)
    except ValueError:  # a compiled function may have none
        return keywords
    keywords |= {name: value for name, value in task["offered"].items() if name in signature.parameters}
    try:
        signature.bind("instance", "seed", **keywords)
    except TypeError as error:
        call = ", ".join(["instance", "seed", *(f"{name}={value!r}" for name, value in keywords.items())])
        name = task["function"].rpartition(":")[2]
        raise Refusal(f"{name}{signature} cannot be called as {name}({call}): {error}") from None
    return keywords


def _place_of(error: BaseException) -> str:
    """The innermost line in a file of the user's, such as " (mine.py, line 12)"."""
    libraries = (os.path.dirname(os.__file__) + os.sep, os.path.dirname(__file__) + os.sep, "<")
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        path = Path(frame.filename)
        is_installed = bool({"site-packages", "dist-packages"}.intersection(path.parts))
        if not is_installed and not frame.filename.startswith(libraries):
            return f" ({path.name}, line {frame.lineno})"
    return ""


def _failure(error: BaseException) -> Reply:
    if isinstance(error, Refusal):
        return {"status": "invalid", "message": str(error)}
    status = next((name for kind, name in STATUSES.items() if isinstance(error, kind)), "crashed")
    text = " ".join(str(error).split())[:LONGEST_EXCEPTION_TEXT]
    message = f"{type(error).__name__}{text and ': '}{text}{_place_of(error)}"
    if isinstance(error, ModuleNotFoundError):
        message += f"; this is {sys.executable}, and NUKC_PYTHON names another Python"
    return {"status": status, "message": message}


def _from_result(result: nukc.Result) -> dict[str, Any]:
    if result.status not in ("optimal", "feasible"):
        error = {"unsupported": NotImplementedError, "timeout": TimeoutError}.get(result.status, Refusal)
        raise error(f"the result is {result.status}: {result.message}")
    bounds = (result.count_bound, result.outlier_bound, result.lower_bound)
    bound = next(bound for bound in bounds if bound is not None)
    return {"centers": result.centers, "classes": result.classes, "lower_bound": bound, "stats": result.stats}


def _solution(answer: Any) -> Reply:
    if isinstance(answer, nukc.Result):
        answer = _from_result(answer)
    if not isinstance(answer, Mapping):
        answer = {"centers": answer}
    for key in answer:
        if key not in ANSWER_KEYS:
            known = ", ".join(ANSWER_KEYS)
            raise Refusal(f"the answer has the key {reprlib.repr(key)}, which is none of {known}")
    if "centers" not in answer:
        raise Refusal("the answer has no key 'centers'")
    solution: Reply = {"centers": listed_centers(answer["centers"], answer.get("classes"))}
    if (bound := answer.get("lower_bound")) is not None:
        if finite(bound) is None:
            raise Refusal(f"lower_bound is {reprlib.repr(bound)}, not a finite number")
        # The harness takes the one that belongs to the instance's objective.
        solution |= dict.fromkeys(("lower_bound", "count_bound", "outlier_bound"), finite(bound))
    if (stats := answer.get("stats")) is not None:
        if not isinstance(stats, Mapping):
            raise Refusal(f"stats is {reprlib.repr(stats)}, not a dict of numbers")
        solution["stats"] = {str(name): finite(value) for name, value in stats.items()}
    return solution


def _completed(answer: Any) -> Any:
    """A generator does its work when it is read, which must happen on the clock.

    So this uses no abstract base class, whose first check takes longer than a quick function does.
    """
    if isinstance(answer, dict):
        return {key: _completed(value) for key, value in answer.items()}
    return list(answer) if hasattr(answer, "__next__") else answer


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _answer(call: Callable[[], object], seed: int) -> Reply:
    random.seed(seed)
    numpy.random.seed(seed % 2**32)
    cpu_start, start = _cpu_seconds(), time.perf_counter()
    times = {}
    try:
        try:
            answer = _completed(call())
        finally:
            times = {"seconds": time.perf_counter() - start, "cpu_seconds": _cpu_seconds() - cpu_start}
        return _solution(answer) | times
    except BaseException as error:  # sys.exit() too
        return _failure(error) | times


def _private_streams() -> tuple[TextIO, TextIO]:
    """Takes the standard streams away, so that the function may print and read what it likes."""
    requests = open(os.dup(0), encoding=sys.getfilesystemencoding(), errors="surrogateescape")
    replies = open(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def _replies(task: Mapping[str, Any], requests: TextIO) -> Iterator[Reply]:
    try:
        function = _find(task["function"])
        keywords = _keywords(function, task)
        only = nukc.read(task["instance"]) if "instance" in task else None
    except BaseException as error:
        yield _failure(error)
        return
    yield {}
    instances = [only] if only is not None else (nukc.read(line.rstrip("\n")) for line in requests)
    for instance in instances:
        yield _answer(lambda: function(instance, task["seed"], **keywords), task["seed"])


def main(arguments: list[str]) -> None:
    task = json.loads(arguments[0])
    requests, replies = _private_streams()
    for reply in _replies(task, requests):
        print(json.dumps(reply, ensure_ascii=False), file=replies, flush=True)
    if threading.active_count() > 1:  # Python would wait for those that the function has left running
        os._exit(0)
