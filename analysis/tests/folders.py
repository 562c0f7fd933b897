"""Small result folders whose every number is chosen by the test."""
import csv
import hashlib
import json
import pathlib

AWKWARD_NAMES = ["_a_b", "50% & <b>up</b>", "$x$ #1 {y} ~^\\", "[*]|--α", "NA", "=1+1"]
DEFAULTS = {
    "family": "uniform",
    "file": "",
    "n": 10,
    "d": 2,
    "counts": "1,2",
    "classes": 2,
    "outlier_count": 0,
    "seed": 1,
    "status": "feasible",
    "message": "",
    "fault": "",
    "cut_short": "false",
    "reference": 2,
    "reference_kind": "optimum",
    "lower_bound": 1,
    "guarantee": 6,
    "covered": 10,
    "seconds": 0.5,
    "cpu_seconds": 0.5,
    "load_seconds": 0,
    "peak_memory_mb": 4,
    "cuts": 0,
    "environment": "e1",
    "extra_balls": 0,
}


def run(algorithm, instance, ratio=1.0, **fields):
    """One row. A ratio of None goes with a status that has no solution."""
    row = {
        **DEFAULTS,
        "run": "",
        "algorithm": algorithm,
        "instance": f"instance {instance}",
        "instance_id": instance,
        "ratio": ratio,
    }
    return {**row, "dilation": None if ratio is None else ratio * fields.get("reference", 2), **fields}


def series(algorithm, ratios, **fields):
    return [run(algorithm, instance, ratio, **fields) for instance, ratio in enumerate(ratios)]


def write_folder(path, rows, **provenance):
    path = pathlib.Path(path)
    path.mkdir(exist_ok=True)
    with open(path / "runs.csv", "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({name: None for row in [run("", 0), *rows] for name in row}))
        writer.writeheader()
        for row in rows:
            guard = "'" if row["algorithm"].startswith("=") else ""
            key = [row.get(name) for name in ("instance_id", "algorithm", "seed", "repetition")]
            run_id = row["run"] or hashlib.sha256(repr(key).encode()).hexdigest()[:16]
            writer.writerow({**row, "run": run_id, "algorithm": guard + row["algorithm"]})
    (path / "provenance.json").write_text(
        json.dumps(
            {
                "format_version": 1,
                "name": "trial",
                "planned_runs": len(rows),
                "parameters": ["n", "d", "counts"],
                "algorithms": list(dict.fromkeys(row["algorithm"] for row in rows)),
                "counters": ["cuts"],
                "environments": [{"id": "e1", "revision": "abc123", "libraries": {"GLPK": "5.0"}}],
                **provenance,
            }
        )
    )
    return path


def awkward_rows():
    """A sweep over n with a failure, a ratio against a bound and an extra ball, under names to be escaped."""
    rows = [
        run(
            name,
            f"{n}-{seed}",
            1 + 0.1 * place + 0.03 * seed,
            n=n,
            seconds=1e-5 * n ** (1 + place / 4),
            reference_kind="bound" if n == 40 else "optimum",
        )
        for n in (10, 20, 40)
        for seed in (1, 2, 3)
        for place, name in enumerate(AWKWARD_NAMES)
    ]
    rows[0].update(status="crashed", message="signal <11> & 100%", dilation=None, ratio=None)
    rows[-2].update(extra_balls=1)
    return rows
