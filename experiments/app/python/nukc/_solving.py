"""`solve` and `verify`."""
import json
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _core
from ._arrays import is_path, path_bytes
from ._centers import Refusal, listed_centers
from ._instance import Instance, Path, instance_of, subject_of
from ._options import ALGORITHM, BUDGET, INPUT, given, listing, typed, warn
from ._results import Placement, Result, Verification

SOLVE_OPTIONS = INPUT | ALGORITHM
VERIFY_OPTIONS = INPUT | {"extra_balls"}


@listing(_core.input_options, _core.algorithm_options)
def solve(
    points: Any,
    counts: Any = None,
    radii: Any = None,
    *,
    plot: Path | None = None,
    assignments: Path | None = None,
    on_progress: Callable[[float, float, float], object] | None = None,
    **options: Any,
) -> Result:
    """Places the balls so that the dilation, the factor on all radii, is least.

    `points` is an array with a row for each point, a data frame, a SciPy sparse graph, a NetworkX graph, a
    path or an `Instance`. A square array is a matrix of distances with `format="matrix"`. `sites` and `fixed`
    may also be rows of coordinates, a data frame, or a list of positions or names, and `fixed_classes` gives
    the classes of the latter. `weights` may also be an array or a mapping. `plot` and `assignments` name
    files to write.

    Other threads run meanwhile. `on_progress(dilation, lower_bound, seconds)` is called as those improve.
    Ctrl-C raises KeyboardInterrupt, whose attribute `result` has the best so far. Bad input raises
    ValueError. A run that finds no solution raises nothing, so look at `status`.
    """
    options = given({"counts": counts, "radii": radii, **options}, SOLVE_OPTIONS)
    searching = searching_options(points, options)
    warn(_core.check_algorithm(searching))
    instance = instance_of(points, options)
    for path in (plot, assignments):
        if path is not None:
            check_output(path, [points, *options.values()])
    text, heading, raised = _core.solve(instance._subject, searching, on_progress)
    result = Result(instance, text, heading)
    if raised is not None:
        setattr(raised, "result", result)
        raise raised
    write_outputs(result, plot, assignments)
    return result


def searching_options(points: Any, options: Mapping[str, Any]) -> dict[str, str | bytes]:
    """Those of the algorithm, for the compiled part. The file of a trace is checked before a long run."""
    searching: dict[str, str | bytes] = {**typed(options, ALGORITHM)}
    if "trace" in options:
        if not is_path(options["trace"]):
            raise ValueError(f"trace takes the name of a file, not {options['trace']!r}")
        check_output(options["trace"], [points, *(value for key, value in options.items() if key in INPUT)])
        searching["trace"] = path_bytes(options["trace"])
    return searching


def check_output(path: Path, inputs: list[Any]) -> None:
    _core.check_writable(path_bytes(path))
    if os.path.isfile(path) and any(
        is_path(i) and os.path.isfile(i) and os.path.samefile(i, path) for i in inputs
    ):
        raise ValueError(f"{os.fspath(path)} is an input, and is not overwritten")


def write_outputs(result: Result, plot: Path | None, assignments: Path | None) -> None:
    """A file that cannot be made must not cost the result."""
    writers: list[Callable[[Path], object]] = [result.write_assignments, result.plot]
    for path, write in zip((assignments, plot), writers):
        try:
            if path is not None:
                write(path)
        except ValueError as error:
            warn([f"{os.fspath(path or '')} is not written: {error}"])


def plain(value: Any) -> Any:
    """For what a solution states beside its centers."""
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, (range, set, frozenset)) or hasattr(value, "tolist"):
        return list(value)
    raise ValueError(f"the solution: a value of type {type(value).__name__} has no form in JSON")


def solution_json(solution: Any, classes: Any) -> str:
    if isinstance(solution, Result):
        return solution.to_json()
    if isinstance(solution, Placement):
        solution, classes = solution.centers, solution.classes
    fields = dict(solution) if isinstance(solution, Mapping) else {"centers": solution}
    stated_classes = fields.pop("classes", None)
    try:
        if "centers" in fields:
            classes = stated_classes if classes is None else classes
            fields["centers"] = listed_centers(fields["centers"], classes)
    except Refusal as error:
        raise ValueError(f"the solution: {error}") from None
    return json.dumps(fields, default=plain)


def verify(points: Any, solution: Any, classes: Any = None, **options: Any) -> Verification:
    """Measures a solution from any source, and checks its budget and its claims.

    `points` and the options are as for `solve`, with `extra_balls` to accept so many centers above the
    counts. `solution` is a `Result`, the path of a solution file or its content as a dict, or the centers:
    numbers or names of sites, or pairs of those and classes. `classes` may give the classes apart. Where
    neither `points` nor the options have a budget, that of the solution counts.
    """
    options = given(options, VERIFY_OPTIONS)
    name, content = (
        (solution, None) if is_path(solution) else ("the solution", solution_json(solution, classes))
    )
    verdict = _core.verify(
        subject_of(points, options), typed(options, BUDGET | {"extra_balls"}), path_bytes(name), content
    )
    warn(verdict[0].warnings())
    return Verification(Instance._of(verdict[0]), *verdict[1:])
