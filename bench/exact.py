"""The exact methods, for routes and for the prize-collecting path, and the lower bound."""

import json
import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from bench.lab import BINARY, COST_TOLERANCE, ROOT, Json, Lab, gap, print_table, shuttleplan

FEATURES = {
    "none": [],
    "own order home": ["--own-order"],
    "two rotas": ["--rotas", "2"],
    "trip prices": ["--trip-prices"],
    "all three": ["--own-order", "--rotas", "2", "--trip-prices"],
}


def _cpu_seconds(binary: str | Path, arguments: Sequence[object], lab: Lab) -> tuple[Json, float]:
    """The command's output, and its CPU time with that of its children, among which is HiGHS."""
    output = lab.folder / "output.json"
    with output.open("w") as file:
        process = subprocess.Popen([binary, *map(str, arguments)], stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{binary} {arguments} failed")
    return json.loads(output.read_text()), usage.ru_utime + usage.ru_stime


def _print_cpu_times(lab: Lab, commands: dict[str, list[object]], optima: dict[str, float]) -> None:
    """Runs each command `--seeds` times, by turns with `--baseline` if that is given."""
    binaries: list[str | Path] = [BINARY, *([lab.baseline] if lab.baseline else [])]
    totals = [0.0 for _ in binaries]
    rows: list[list[str]] = []
    for name, arguments in commands.items():
        seconds = [0.0 for _ in binaries]
        proven = [True for _ in binaries]
        for _ in range(lab.seeds):
            for index, binary in enumerate(binaries):
                answer, cpu_seconds = _cpu_seconds(binary, arguments, lab)
                seconds[index] += cpu_seconds / lab.seeds
                proven[index] &= _proves(answer, optima[name])
        totals = [total + mean for total, mean in zip(totals, seconds, strict=True)]
        cells = zip(seconds, proven, strict=True)
        rows.append([name, *(f"{mean:.2f}{'' if is_proven else ', unproven'}" for mean, is_proven in cells)])
    rows.append(["all", *(f"{total:.2f}" for total in totals)])
    print_table(["input", "CPU seconds", "the baseline's"][: 1 + len(binaries)], rows)
    if lab.baseline:
        print(f"It takes {totals[0] / totals[1]:.2f} of the baseline's time.\n")


def _proves(answer: Json, optimum: float) -> bool:
    """`answer` is a plan or a path."""
    is_plan = "report" in answer
    is_optimal: bool = answer["report"]["bound"]["optimal"] if is_plan else answer["optimal"]
    cost: float = answer["monthly_cost"] if is_plan else answer["cost"]
    return is_optimal and abs(cost - optimum) <= COST_TOLERANCE


def exact(lab: Lab) -> None:
    commands: dict[str, list[object]] = {}
    optima: dict[str, float] = {}
    for proof in sorted((ROOT / "fixtures/optimal").glob("*.plan.json")):
        name = proof.name.removesuffix(".plan.json")
        commands[name] = ["solve", proof.with_name(f"{name}.json"), "--algorithm", "exact", "--threads", 1]
        optima[name] = json.loads(proof.read_text())["monthly_cost"]
    _print_cpu_times(lab, commands, optima)


def path_model(lab: Lab) -> None:
    """The integer model on the graphs whose optima are proven."""
    folder = ROOT / "fixtures/prize-path"
    rows = (line.split("\t") for line in (folder / "optima.tsv").read_text().splitlines())
    optima = {name: float(cost) for name, cost in rows}
    options: list[object] = ["--method", "mip", "--seconds", lab.seconds]
    _print_cpu_times(lab, {name: ["prize-path", folder / f"{name}.json", *options] for name in optima}, optima)


def prize_path(lab: Lab) -> None:
    rows: list[list[str]] = []
    graph = lab.folder / "graph.json"
    for nodes in (100, 1000, 10_000, 100_000):
        shuttleplan("prize-graph", "bounded-chordal", "--nodes", nodes, "-o", graph)
        row = [f"{nodes:,}"]
        for method in ("treewidth", "mip"):
            began = time.monotonic()
            answer = json.loads(shuttleplan("prize-path", graph, "--method", method, "--seconds", lab.seconds / 3))
            row.append(f"{time.monotonic() - began:.2f}")
            row.append(f"{answer['cost']:,.0f}{'' if answer['optimal'] else ', unproven'}")
        rows.append(row)
    print_table(["nodes, width 3", "treewidth, s", "its cost", "integer model, s", "its cost"], rows)


def features(lab: Lab) -> None:
    """What each feature does to proofs on small scenarios, and to the bound on larger ones."""
    rows: list[list[str]] = []
    for name, flags in FEATURES.items():
        proofs = 0
        cpu_seconds = 0.0
        gaps: list[float] = []
        for seed in range(lab.seeds):
            shape: list[object] = ["--teams", 3, "--seed", seed, *flags]
            small = lab.generate("small", "--riders", 45, "--groups", 15, *shape)
            options: list[object] = ["--algorithm", "exact", "--threads", 1, "--seconds", lab.seconds]
            plan, seconds = _cpu_seconds(BINARY, ["solve", small, *options], lab)
            proofs += plan["report"]["bound"]["optimal"]
            cpu_seconds += seconds / lab.seeds

            large = lab.generate("large", "--riders", 300, "--groups", 150, *shape)
            plan = json.loads(shuttleplan("solve", large, "--threads", 1, "--seconds", lab.seconds / 10))
            gaps.append(gap(plan["monthly_cost"], plan["report"]["bound"]["lower_bound"]))
        rows.append([name, f"{proofs} of {lab.seeds}", f"{cpu_seconds:.1f}", f"{min(gaps):.0f}% to {max(gaps):.0f}%"])
    print_table(["features", "proven, 15 groups", "its CPU seconds", "plan above its bound, 150 groups"], rows)
