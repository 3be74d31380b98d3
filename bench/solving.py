"""One-thread solves with a budget of seconds, by the clock or of the processor."""

import json
import resource
from pathlib import Path

from bench.lab import Json, Lab, shuttleplan

PILOT_ITERATIONS = 40_000


def solve(lab: Lab, scenario: Path, seconds: float, *options: object) -> Json:
    """A plan that keeps every rule and leaves nobody out."""
    arguments = ["solve", scenario, "--threads", 1, *options]
    budget = ["--iterations", _iterations_within(seconds, arguments)] if lab.cpu_time else ["--seconds", seconds]
    plan = json.loads(shuttleplan(*arguments, *budget))
    if plan["report"].get("broken_rules") or plan["unserved"]:
        raise RuntimeError(f"{scenario} was not wholly planned")
    return plan


def saved(lab: Lab, name: str, content: Json) -> Path:
    path = lab.folder / f"{name}.json"
    path.write_text(json.dumps(content))
    return path


def _iterations_within(seconds: float, arguments: list[object]) -> int:
    """By the pace of a short run, less that of one which only sets up."""
    set_up = _cpu_seconds(*arguments, "--iterations", 0)
    pilot = _cpu_seconds(*arguments, "--iterations", PILOT_ITERATIONS)
    return round(PILOT_ITERATIONS * seconds / (pilot - set_up))


def _cpu_seconds(*arguments: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    shuttleplan(*arguments)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
