"""Runs solvers, has every plan priced and checked, and records the results."""

import json
import lzma
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BINARY = os.environ.get("SHUTTLEPLAN_BINARY", str(ROOT / "target/release/shuttleplan"))
PEERS = ("pyvrp", "vroom", "ortools")
# Two costs agree if they are within a cent.
COST_TOLERANCE = 0.011

Json = Any


def shuttleplan(*arguments: object) -> str:
    """The command's output. Leaving riders unserved is a result, not a failure."""
    done = subprocess.run([BINARY, *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        raise RuntimeError(f"shuttleplan {arguments}: {done.stderr}")
    return done.stdout


def best_known() -> dict[str, float]:
    rows = (line.split("\t") for line in (ROOT / "bench/best-known.tsv").read_text().splitlines())
    return {name: float(cost) for name, cost in rows}


def gap(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in [headers, ["---"] + ["---:"] * (len(headers) - 1), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


@dataclass(frozen=True)
class Trial:
    scenario: Path
    solver: str
    seconds: float
    seed: int = 0
    threads: int = 1

    def key(self) -> str:
        return f"{self.scenario.stem} {self.solver} {self.seconds:g} {self.seed} {self.threads}"


@dataclass(frozen=True)
class Result:
    cost: float
    seconds_to_best: float | None
    lower_bound: float | None


@dataclass
class Lab:
    seconds: float
    seeds: int
    long_seeds: int
    jobs: int
    vrplib: Path | None
    city: Path | None
    addresses: Path | None
    baseline: Path | None
    scenario: Path | None
    folder: Path
    resume: bool
    cpu_time: bool

    def __post_init__(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        self.record = self.folder / "results.jsonl"
        lines = self.record.read_text().splitlines() if self.resume and self.record.exists() else []
        self.results: dict[str, Result] = {key: Result(**result) for key, result in map(json.loads, lines)}

    def scenarios(self) -> list[Path]:
        """The eight Niterói scenarios, unpacked."""
        for packed in (ROOT / "bench/scenarios").glob("*.xz"):
            if not (self.folder / packed.stem).exists():
                (self.folder / packed.stem).write_bytes(lzma.decompress(packed.read_bytes()))
        return [self.folder / f"{name}.json" for name in best_known() if not name.startswith("X")]

    def generate(self, name: str, *arguments: object) -> Path:
        path = self.folder / f"{name}.json"
        shuttleplan("generate", *arguments, "-o", path)
        return path

    def run(self, trials: Iterable[Trial]) -> dict[Trial, Result]:
        trials = list(trials)
        with ThreadPoolExecutor(self.jobs if all(trial.threads == 1 for trial in trials) else 1) as pool:
            return dict(zip(trials, pool.map(self._run_one, trials), strict=True))

    def _run_one(self, trial: Trial) -> Result:
        if trial.key() not in self.results:
            plan = _peer_plan(trial) if trial.solver in PEERS else _plan(trial)
            result = _judge(plan)
            self.results[trial.key()] = result
            print(f"{trial.key()}: {result.cost:,.2f}", file=sys.stderr, flush=True)
            with self.record.open("a") as record:
                record.write(json.dumps([trial.key(), asdict(result)]) + "\n")
        return self.results[trial.key()]


def _plan(trial: Trial) -> Json:
    options = ["--algorithm", trial.solver, "--seconds", trial.seconds, "--seed", trial.seed]
    return json.loads(shuttleplan("solve", trial.scenario, *options, "--threads", trial.threads))


def _peer_plan(trial: Trial) -> Json:
    """A peer runs in a process of its own, on the same travel times."""
    with tempfile.TemporaryDirectory() as folder:
        frozen = Path(folder, "scenario.json")
        plan = Path(folder, "plan.json")
        shuttleplan("freeze", trial.scenario, "-o", frozen)
        arguments = [trial.solver, frozen, trial.seconds, trial.seed, plan]
        subprocess.run([sys.executable, "-m", "bench.peers", *map(str, arguments)], check=True)
        return json.loads(shuttleplan("price", frozen, plan))


def _judge(plan: Json) -> Result:
    """A plan that breaks a rule or leaves anyone out has no cost that could be compared."""
    report = plan["report"]
    is_valid = not report.get("broken_rules") and not plan["unserved"]
    return Result(
        plan["monthly_cost"] if is_valid else float("inf"),
        report.get("method", {}).get("seconds_to_best"),
        report.get("bound", {}).get("lower_bound"),
    )
