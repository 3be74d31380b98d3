"""Threads and scale."""

import json
import os
import subprocess
import time
from pathlib import Path
from statistics import mean

from bench.lab import BINARY, Json, Lab, Trial, best_known, gap, print_table


def threads(lab: Lab) -> None:
    seconds = lab.seconds / 10
    reference = best_known()
    rows = []
    for count, time_share in ((1, 1.0), (1, 0.6), (2, 0.6)):
        budget = round(seconds * time_share, 3)
        trials = [Trial(path, "auto", budget, seed, count) for path in lab.scenarios() for seed in range(lab.seeds)]
        gaps = [gap(result.cost, reference[trial.scenario.stem]) for trial, result in lab.run(trials).items()]
        rows.append([count, f"{budget:g}", f"{mean(gaps):+.2f}%"])
    print_table(["threads", "seconds", "mean gap to best known"], rows)


def _timed_solve(scenario: Path, *options: object) -> tuple[Json, float, float]:
    """The plan, the seconds that the whole command took, and its peak memory in MB."""
    began = time.monotonic()
    plan = scenario.with_suffix(".plan")
    command = [BINARY, "solve", *map(str, [scenario, "--threads", 1, *options, "-o", plan])]
    _, status, usage = os.wait4(subprocess.Popen(command, stderr=subprocess.DEVNULL).pid, 0)
    if status != 0:
        raise RuntimeError(f"{scenario} was not wholly planned")
    return json.loads(plan.read_text()), time.monotonic() - began, usage.ru_maxrss / 1024


def scale(lab: Lab) -> None:
    rows = []
    for groups in (1500, 15_000):
        shape = ["--teams", 1, "--layout", "uniform", "--workplace", "centre", "--size-km", 30]
        path = lab.generate(f"scale-{groups}", "--riders", groups, "--groups", groups, *shape)
        travel = {"source": "estimate", "speed_kmh": 30, "circuity": 1.3}
        rules = {"outward": {"max_minutes": 90}, "stop_minutes": 0.5}
        path.write_text(json.dumps(json.loads(path.read_text()) | {"travel": travel, "rules": rules}))
        _, first_plan_seconds, _ = _timed_solve(path, "--iterations", 0)
        plan, _, megabytes = _timed_solve(path, "--seconds", lab.seconds)
        method = plan["report"]["method"]
        rate = method["iterations"] / method["seconds"]
        rows.append([f"{groups:,}", f"{first_plan_seconds:.1f}", f"{rate:,.0f}", f"{megabytes:.0f}"])
    print_table(["groups", "first valid plan, s", "steps a second", "peak memory, MB"], rows)
