"""`nukc.parts`, and the keywords for variants."""
import doctest
import itertools
import json
import math
import pathlib
import runpy
import threading
import time

import numpy as np
import pytest

import nukc
from nukc import parts

EXAMPLE = pathlib.Path(__file__).resolve().parents[4] / "docs/variants"
REBUILT = runpy.run_path(str(EXAMPLE / "bottom_up.py"))
LINE = nukc.Instance([[0], [1], [2], [10], [11], [30]], radii=[3, 1], counts=[1, 1], outliers=1)
ONE_RADIUS = nukc.Instance([[0], [1], [2], [10], [11], [30]], counts=2, outliers=1)


def outliers_lp(problem):
    lp = parts.coverage_lp(problem)
    if lp is None:
        return None
    clusters = parts.partition(problem, 2 * problem.radii[0], by=lp.coverage)
    heaviest = np.argsort(-clusters.weights, kind="stable")[: problem.counts[0]]
    return [(point, 0) for point in clusters.representatives[heaviest]]


def answer(result):
    return result.centers.tolist(), result.classes.tolist(), result.dilation


def test_bottom_up_from_parts_is_the_built_in_one():
    families = [
        ("uniform", {"n": 60, "radii": "3,1", "counts": "3,4", "outliers": 5}),
        (
            "gaussian",
            {"n": 200, "radii": "1,5", "counts": "4,2", "outliers": 8, "fixed": 1, "weights": "zipf"},
        ),
        ("grid", {"n": 49, "radii": "2,1", "counts": "2,3", "outliers": 3}),
        ("road", {"n": 530, "radii": "4,1", "counts": "1,3", "outliers": 5}),
        ("lp-gap", {}),
        ("lp-gap", {"counts": "3,2", "outliers": 3}),
    ]
    instances = [nukc.generate(name, seed=seed, **given) for name, given in families for seed in (1, 2, 3)]
    instances.append(nukc.read(EXAMPLE / "villages.csv", radii=[3, 1], counts=[1, 1], outliers=2))
    with_cuts = 0
    for instance in instances:
        built_in, rebuilt = nukc.solve(instance, algorithm="bottom-up"), REBUILT["solve"](instance, 1)
        assert answer(rebuilt) == answer(built_in)
        assert rebuilt.lower_bound <= rebuilt.claimed_bound == built_in.lower_bound
        for counter in ("probes", "lp_solves", "outer_cuts", "inner_cuts", "firefighter_roundings"):
            assert rebuilt.stats[counter] == built_in.stats[counter]
        with_cuts += built_in.stats["outer_cuts"] > 0 and built_in.stats["inner_cuts"] > 0
    assert with_cuts >= 7


@pytest.mark.parametrize(
    "options", [{}, {"ties": "random", "seed": 3}, {"ties": "opening"}, {"net": 0.5}, {"tighten": True}]
)
def test_a_probe_and_its_compression_are_the_built_in_ones(options):
    one = nukc.generate("gaussian", n=120, counts=4, outliers=5, sites=50)
    two = nukc.generate("gaussian", n=120, radii="3,1", counts="2,4")
    for instance, probe, factor, name in (
        (one, outliers_lp, 3, "outliers-lp"),
        (two, parts.compress(outliers_lp), 6, "compress-lp"),
    ):
        own, built_in = parts.bisect(instance, probe, factor, **options), nukc.solve(
            instance, algorithm=name, **options
        )
        assert answer(own) == answer(built_in)
        assert (own.lower_bound, own.guarantee) == (built_in.lower_bound, built_in.guarantee)


@pytest.mark.parametrize(
    "algorithm", [each for each in nukc.algorithms() if each.uses_trace], ids=lambda a: a.name
)
def test_every_built_in_probe_gives_its_algorithm(algorithm):
    classes = min(3, algorithm.max_classes or 3)
    instance = nukc.generate("uniform", n=40, radii=[9, 3, 1][-classes:], counts=[1, 2, 3][-classes:])
    own = parts.bisect(instance, parts.probe_of(algorithm.name), algorithm.factor)
    built_in = nukc.solve(instance, algorithm=algorithm.name)
    assert (answer(own), own.lower_bound) == (answer(built_in), built_in.lower_bound)


def test_the_exact_probe_finds_the_optimum_and_can_be_compressed():
    assert parts.bisect(LINE, parts.probe_of("exact"), 1).dilation == nukc.solve(LINE).dilation
    instance = nukc.generate("uniform", n=30, radii="3,1", counts="1,3")
    composed = parts.bisect(instance, parts.compress(parts.probe_of("exact")), 4)
    assert answer(composed) == answer(parts.bisect(instance, parts.probe_of("compress", inner="exact"), 4))


def test_the_steps_on_a_line():
    problem = parts.problem_at(LINE, 0.5)
    assert (problem.radii.tolist(), problem.required, len(problem)) == ([1.5, 0.5], 5, 6)
    assert parts.coverage_lp(problem) is None
    problem = parts.problem_at(LINE, 1)
    lp = parts.coverage_lp(problem)
    assert lp.value == 5 and lp.coverage.tolist() == [1, 1, 1, 1, 1, 0] and sum(lp.openings.values()) == 2
    assert parts.coverage_lp(problem, [parts.Cut([0, 0, 3], 1)]) is None
    assert parts.Cut([0, 5], 0, [2, 7]).value(lp) == 2 and not parts.Cut([0, 5], 1).is_broken_by(lp)
    leaves = parts.partition(problem, 2, by=[0, 0, 0, 0, 1, 0])
    assert (leaves.representatives.tolist(), leaves.weights.tolist()) == ([0, 4, 5], [3, 2, 1])
    contracted = parts.contract(problem, leaves, radii=[6, 0])
    assert contracted.points.tolist() == contracted.sites(0).tolist() == [0, 4, 5]
    assert len(parts.contract(problem, leaves, keep_sites=True).sites(0)) == 6
    assert sorted(parts.stars_dp(contracted, parts.partition(contracted, 12))) == [(0, 0), (5, 1)]
    assert parts.laminar_dp(contracted, [5], 1) is None
    rest = parts.open_ball(contracted, 0, 0)
    assert (rest.weights.tolist(), rest.counts.tolist(), rest.required) == ([0, 2, 1], [0, 1], 2)
    assert parts.laminar_dp(rest, [], 1) == [(4, 1)]
    with pytest.raises(parts.Undecided, match="overlap"):
        parts.laminar_dp(contracted, [0, 4], 11)


def test_a_users_radius_meets_no_rounding_trap():
    """The ends of these points are further apart than twice the distance to the middle one, by an ulp."""
    points = [[0.6, 0.7], [0.7, 0.8], [0.8, 0.9]]

    def probe(problem):
        chosen = parts.partition(problem, 2 * problem.radii[0]).representatives
        return chosen if len(chosen) == 1 else None

    assert parts.bisect(points, probe, 2, counts=1).claimed_bound <= nukc.solve(points, counts=1).dilation


def test_a_wrong_no_is_only_a_claim():
    optimum = nukc.solve(ONE_RADIUS).dilation
    with pytest.warns(nukc.InputWarning, match="returned None at a dilation that has a solution"):
        result = parts.bisect(ONE_RADIUS, lambda p: [1, 3] if p.radii[0] > 15 else None, 2)
    assert (result.lower_bound, result.guarantee, result.status) == (0, None, "feasible")
    assert result.claimed_bound > 15 > optimum == result.dilation


@pytest.mark.filterwarnings("ignore")
def test_neither_a_users_cut_nor_a_changed_problem_proves_a_bound():
    def by_a_false_cut(problem):
        cuts = [parts.Cut(problem.points, 0)] * bool(problem.radii[0] < 15)
        return [0] if parts.coverage_lp(problem, cuts) else None

    def by_false_rounding(problem):
        return parts.round_or_cut(
            problem, lambda lp: [0] if problem.radii[0] > 15 else parts.Cut(problem.points, 0)
        )

    def by_another_problem(problem):
        radius = problem.radii[0] if problem.radii[0] > 15 else 0
        return outliers_lp(parts.contract(problem, parts.partition(problem, 0), [radius]))

    for probe in (by_a_false_cut, by_false_rounding, by_another_problem):
        result = parts.bisect(ONE_RADIUS, probe, None)
        assert result.lower_bound <= nukc.solve(ONE_RADIUS).dilation < result.claimed_bound
    shy = parts.compress(lambda problem: outliers_lp(problem) if problem.radii[0] > 90 else None)
    result = parts.bisect(LINE, shy, None, outliers=0)
    assert result.lower_bound <= nukc.solve(LINE, outliers=0).dilation < result.claimed_bound


def test_a_probe_that_never_accepts_gives_no_solution_and_no_infeasibility():
    with pytest.warns(nukc.InputWarning, match="undecided, the last because: a cut does not cut"):
        result = parts.bisect(LINE, lambda p: parts.round_or_cut(p, lambda lp: parts.Cut([0], 1)), 10)
    assert result.stats["undecided_probes"] > 0 and result.status == "unsupported"
    result = parts.bisect(LINE, lambda problem: None, 10)
    assert (result.status, result.lower_bound, result.claimed_bound) == ("unsupported", 0, math.inf)


@pytest.mark.parametrize(
    "centers, error, message",
    [
        ([(5, 0)], ValueError, r"need [\d.]+ times its radii .* above the factor 1"),
        ([], ValueError, "less than the required weight"),
        ([(0, 0), (3, 0)], ValueError, "2 centers of class 0, whose count is 1"),
        ([(6, 0)], ValueError, "the center 6 is neither a point nor a site"),
        ([(0, 2)], ValueError, "the class 2, but the problem has 2"),
        ([(-1, 0)], ValueError, "-1 is not a whole number"),
        ([(0.5, 0)], ValueError, "0.5 is not a whole number"),
        ([(2**70, 0)], ValueError, "is not a whole number"),
        ([(math.nan, 0)], ValueError, "nan is not a whole number"),
        ([("a", 0)], TypeError, "a point must be a number"),
        ([(True, 0)], TypeError, "a point must be a number"),
        *((wrong, TypeError, "no list of pairs") for wrong in ([0, 1], [(0, 0, 0)], False, 3, "no", {0: 1})),
        (np.zeros((2, 3)), TypeError, "no list of pairs"),
    ],
)
def test_wrong_centers_are_an_error_that_names_the_dilation(centers, error, message):
    with pytest.raises(error, match=rf"at the dilation [\d.]+.*{message}"):
        parts.bisect(LINE, lambda problem: centers, 1)


def test_wrong_arguments_are_errors():
    problem, single = parts.problem_at(LINE, 1), parts.problem_at(ONE_RADIUS, 1)
    leaves = parts.partition(problem, 2)
    contracted = parts.contract(problem, leaves, [3, 0])
    for error, message, call in [
        (
            ValueError,
            "by has 2 values, but the problem has 6",
            lambda: parts.partition(problem, 1, by=[1, 2]),
        ),
        (ValueError, "by has 0 values", lambda: parts.partition(problem, 1, by=[])),
        (ValueError, r"the shape \(2, 6\)", lambda: parts.partition(problem, 1, by=np.ones((2, 6)))),
        (ValueError, "not finite", lambda: parts.partition(problem, 1, by=[math.nan] * 6)),
        (ValueError, "the radius -1 is not", lambda: parts.partition(problem, -1)),
        (TypeError, "the radius must be a number", lambda: parts.partition(problem, problem.radii)),
        (TypeError, "must be a Problem", lambda: parts.partition(LINE, 1)),
        (TypeError, "see problem_at", lambda: parts.Problem(LINE)),
        (AttributeError, "cannot be changed", lambda: setattr(problem, "required", 1)),
        (ValueError, "is of 6 points, but the problem has 3", lambda: parts.stars_dp(contracted, leaves)),
        (
            ValueError,
            "not in its own part",
            lambda: parts.contract(problem, leaves._replace(parents=[1, 0] * 3)),
        ),
        (ValueError, "9 is none of", lambda: parts.contract(problem, leaves._replace(parents=[9] * 6))),
        (ValueError, "must not rise", lambda: parts.contract(problem, leaves, [1, 2])),
        (ValueError, "there are 1 radii", lambda: parts.contract(problem, leaves, [1])),
        (ValueError, "for two radii", lambda: parts.laminar_dp(single, [0], 1)),
        (ValueError, "1 is none of", lambda: parts.laminar_dp(contracted, [1], 1)),
        (TypeError, "not truth values", lambda: parts.laminar_dp(contracted, [True, False], 1)),
        (ValueError, "whose count is 0", lambda: parts.open_ball(parts.open_ball(problem, 0, 0), 3, 0)),
        (ValueError, "there is no class 2", lambda: problem.sites(2)),
        (ValueError, "7 is none of", lambda: parts.coverage_lp(problem, [parts.Cut([7], 1)])),
        (ValueError, "no class 5", lambda: parts.coverage_lp(problem, [parts.Cut([0], 1, ball_class=5)])),
        (ValueError, "2 points, but 1 coefficients", lambda: parts.Cut([0, 1], 1, [1])),
        (ValueError, "-1 is not a whole number", lambda: parts.Cut([0], 1, [-1])),
        (ValueError, "0.5 is not a whole number", lambda: parts.Cut([0], 0.5)),
        (TypeError, "must be a list of cuts", lambda: parts.coverage_lp(problem, parts.Cut([0], 1))),
        (TypeError, "returned None", lambda: parts.round_or_cut(problem, lambda lp: None)),
        (ValueError, "without outliers", lambda: parts.compress(outliers_lp)(problem)),
        (ValueError, "outliers-lp takes at most 1 radius", lambda: parts.probe_of("outliers-lp")(problem)),
        (ValueError, "gonzalez has no probe", lambda: parts.probe_of("gonzalez")),
        (TypeError, "must be a function", lambda: parts.bisect(LINE, "sharp", 2)),
        (ValueError, "the factor 0.5 is not", lambda: parts.bisect(LINE, outliers_lp, 0.5)),
        (ValueError, "unknown option 'threads'", lambda: parts.bisect(LINE, outliers_lp, 2, threads=2)),
        (ValueError, "the dilation nan is not", lambda: parts.problem_at(LINE, math.nan)),
    ]:
        with pytest.raises(error, match=message):
            call()


@pytest.mark.filterwarnings("ignore")
def test_no_sequence_of_steps_crashes():
    random = np.random.default_rng(1)
    probes = [
        parts.probe_of(each.name) for each in nukc.algorithms() if each.uses_trace or each.name == "exact"
    ]
    verdicts = 0
    for round in range(60):
        classes = 1 + round % 3
        extras = [{}, {"sites": 5}, {"outliers": 3}, {"sites": 6, "outliers": 2, "weights": "zipf"}][
            round % 4
        ]
        instance = nukc.generate(
            "uniform",
            seed=round,
            n=14,
            radii=[9, 3, round % 2][:classes],
            counts=[1, 2, 1][:classes],
            **extras,
        )
        problem = parts.problem_at(instance, random.choice([0, 0.01, 0.03, 0.1]))
        for step in itertools.chain(*[[None, *probes, parts.coverage_lp]] * 3):
            try:
                if step is not None:
                    verdicts += step(problem) is not None
                elif random.random() < 0.5:
                    problem = parts.open_ball(
                        problem, random.choice(problem.points), random.integers(classes)
                    )
                else:
                    radii = np.sort(problem.radii * random.choice([0, 1, 2], classes))[::-1]
                    clusters = parts.partition(problem, random.random() / 3)
                    problem = parts.contract(problem, clusters, radii, keep_sites=random.random() < 0.5)
            except (ValueError, parts.Undecided):
                pass
    assert verdicts > 200


def test_an_exception_of_the_probe_comes_through_with_the_best_so_far():
    def probe(problem):
        if problem.radii[0] < 5:
            return parts.round_or_cut(problem, lambda lp: 1 / 0)
        return outliers_lp(problem)

    with pytest.raises(ZeroDivisionError) as raised:
        parts.bisect(ONE_RADIUS, probe, 2, trace="t.jsonl")
    assert raised.value.result.status == "feasible" and raised.traceback[-1].name == "<lambda>"
    assert json.loads(pathlib.Path("t.jsonl").read_text().splitlines()[-2])["outcome"] == "cut-short"


ENDLESS = {
    "in its own loop": "while True: pass",
    "asleep": "time.sleep(1000)",
    "in a step": "while True: parts.coverage_lp(parts.problem_at(large, 0.05))",
    "in a rounding": "parts.round_or_cut(problem, lambda lp: time.sleep(1000))",
    "behind a catch": "try: time.sleep(1000)\n    except Exception: time.sleep(1000)",
}


@pytest.mark.parametrize("stop", ["time_limit", "interrupt"])
@pytest.mark.parametrize("body", ENDLESS.values(), ids=ENDLESS)
def test_a_limit_and_ctrl_c_end_a_probe_that_never_would(python, body, stop):
    printed = python(
        f"""
import os, signal, threading, time, nukc
from nukc import parts
signal.signal(signal.SIGINT, signal.default_int_handler)
large = nukc.generate("uniform", n=20000, radii="3,1", counts="4,30", outliers=900)
calls = []
def probe(problem):
    calls.append(problem)
    if len(calls) == 1:
        return [0, 3]
    if {stop == "interrupt"}:
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    {body}
limit = {1 if stop == "time_limit" else None}
try:
    result = parts.bisect([0, 1, 2, 10, 11], probe, None, counts=2, time_limit=limit)
except KeyboardInterrupt as interrupt:
    result = interrupt.result
print(result.dilation, result.cut_short, result.message, parts.coverage_lp(calls[0]).value)
"""
    )
    assert (
        printed == f"2.0 True {'interrupted' if stop == 'interrupt' else 'the time limit was reached'} 5.0\n"
    )


def test_another_thread_can_bisect_but_not_share_a_problem():
    problem, outcomes = parts.problem_at(ONE_RADIUS, 1), []

    def slow(problem):
        time.sleep(0.3)
        return outliers_lp(problem)

    def work():
        outcomes.append(parts.bisect(ONE_RADIUS, slow, 2, time_limit=0.1).status)
        with pytest.raises(ValueError, match="only by the thread that made it"):
            parts.coverage_lp(problem)
        outcomes.append("refused")

    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert outcomes == ["timeout", "refused"]


def test_the_keywords_for_variants_are_the_commands_options(command):
    instance = nukc.generate("uniform", n=50, radii="3,1", counts="2,4")
    instance.write("i.json")
    result = nukc.solve(
        instance, algorithm="compress", inner="sharp", ties="weight", tighten=True, trace="a.jsonl"
    )
    flags = "--algorithm compress --inner sharp --ties weight --tighten --trace b.jsonl --json".split()
    assert result.dilation == command("solve", "i.json", *flags)["dilation"]
    assert pathlib.Path("a.jsonl").read_text() == pathlib.Path("b.jsonl").read_text()
    for options, message in [
        ({"algorithm": "sharp", "trace": True}, "trace takes the name of a file"),
        ({"algorithm": "sharp", "trace": "i.json"}, "is an input"),
        ({"tighten": True}, "tighten is not for auto"),
    ]:
        with pytest.raises(ValueError, match=message):
            nukc.solve("i.json", **options)


def test_the_packages_example_runs():
    assert doctest.testmod(parts).failed == 0 < doctest.testmod(parts).attempted
    assert doctest.testfile(str(EXAMPLE.parent / "parts.md"), module_relative=False).failed == 0
