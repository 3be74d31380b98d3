"""How cheap the plans are: against peers, proven optima, the thesis's algorithm and published instances."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, pstdev

from bench.lab import COST_TOLERANCE, PEERS, ROOT, Lab, Result, Trial, best_known, gap, print_table
from bench.plot import plot_cost_against_time

SIZES = (100, 250, 500, 750, 1000, 1500)

# By the name of a scenario: one result for each seed.
Runs = dict[str, list[Result]]


def _runs(lab: Lab, scenarios: Sequence[Path], solver: str, seconds: float) -> Runs:
    seeds = range(lab.long_seeds if seconds >= lab.seconds else lab.seeds)
    results = lab.run(Trial(scenario, solver, seconds, seed) for scenario in scenarios for seed in seeds)
    return {path.stem: [results[Trial(path, solver, seconds, seed)] for seed in seeds] for path in scenarios}


def _mean_cost(results: list[Result]) -> float:
    return mean(result.cost for result in results)


def _gaps(runs: Runs, reference: dict[str, float]) -> list[float]:
    return [gap(_mean_cost(results), reference[name]) for name, results in runs.items()]


def _print_thesis_table(runs: Runs, reference: dict[str, float]) -> None:
    rows = []
    for name, results in runs.items():
        costs = [result.cost for result in results]
        figures = [f"{figure:,.0f}" for figure in (reference[name], min(costs), mean(costs), pstdev(costs))]
        seconds = mean(result.seconds_to_best or 0 for result in results)
        rows.append([name, *figures, f"{gap(mean(costs), reference[name]):+.2f}%", f"{seconds:.1f}"])
    rows.append(["mean", "", "", "", "", f"{mean(_gaps(runs, reference)):+.2f}%", ""])
    print_table(["scenario", "best known", "best", "mean", "deviation", "gap", "time to best, s"], rows)


def _print_gaps(columns: dict[str, Runs], names: Sequence[str], reference: dict[str, float]) -> None:
    gaps = [_gaps(runs, reference) for runs in columns.values()]
    rows = [[name, *(f"{column[row]:+.2f}%" for column in gaps)] for row, name in enumerate(names)]
    rows.append(["mean", *(f"{mean(column):+.2f}%" for column in gaps)])
    print_table(["gap to best known", *columns], rows)


def _print_bounds(by_seconds: dict[float, Runs], names: Sequence[str], reference: dict[str, float]) -> None:
    rows = []
    for name in names:
        bounds = [runs[name][0].lower_bound for runs in by_seconds.values()]
        rows.append([name, *(f"{gap(reference[name], bound):.1f}%" if bound else "no bound" for bound in bounds)])
    print_table(["best known above the bound", *(f"{seconds:g} s solve" for seconds in by_seconds)], rows)


def peers(lab: Lab) -> None:
    scenarios = lab.scenarios()
    names = [path.stem for path in scenarios]
    reference = best_known()
    longer_budgets = (lab.seconds / 10, lab.seconds)
    theirs = {peer: _runs(lab, scenarios, peer, lab.seconds) for peer in PEERS}
    # The shortest is only for the plot.
    ours = {seconds: _runs(lab, scenarios, "auto", seconds) for seconds in (0.3, 1, *longer_budgets)}

    columns = {f"auto {seconds:g} s": ours[seconds] for seconds in (1, *longer_budgets)}
    columns |= {f"{peer} {lab.seconds:g} s": runs for peer, runs in theirs.items()}
    _print_gaps(columns, names, reference)
    for seconds in longer_budgets:
        print(f"auto at {seconds:g} s:\n")
        _print_thesis_table(ours[seconds], reference)
    _print_bounds({seconds: ours[seconds] for seconds in longer_budgets}, names, reference)
    plot_cost_against_time(
        lab.folder / "cost-against-time.svg",
        {seconds: mean(_gaps(runs, reference)) for seconds, runs in ours.items()},
        {peer: (lab.seconds, mean(_gaps(runs, reference))) for peer, runs in theirs.items()},
    )


def optimal(lab: Lab) -> None:
    plans = sorted((ROOT / "fixtures/optimal").glob("*.plan.json"))
    optima = {path.name.removesuffix(".plan.json"): json.loads(path.read_text())["monthly_cost"] for path in plans}
    runs = _runs(lab, [plans[0].with_name(f"{name}.json") for name in optima], "auto", 2)
    hits = [result.cost <= optima[name] + COST_TOLERANCE for name, results in runs.items() for result in results]
    print(f"{sum(hits)} of {len(hits)} runs of 2 s reach the proven optimum.")
    print(*(f"missed: {name}" for name in runs if _mean_cost(runs[name]) > optima[name] + COST_TOLERANCE), sep="\n")


def vrplib(lab: Lab) -> None:
    if lab.vrplib is None:
        raise SystemExit("this suite needs --vrplib DIR")
    reference = best_known()
    instances = [lab.vrplib / f"{name}.vrp" for name in reference if name.startswith("X")]
    _print_thesis_table(_runs(lab, instances, "auto", lab.seconds), reference)


def generated(lab: Lab) -> None:
    """One scenario of each size, by turns with one team and five, and both kinds at the largest size."""
    kinds = [(riders, (1, 5)[turn % 2]) for turn, riders in enumerate(SIZES)] + [(SIZES[-1], 1)]
    for flags in ([], ["--radial"]):
        scenarios = [
            lab.generate(f"i{riders}-t{teams}{''.join(flags)}", "--riders", riders, "--teams", teams, *flags)
            for riders, teams in kinds
        ]
        mils = _runs(lab, scenarios, "mils-rvnd", lab.seconds)
        quick = _runs(lab, scenarios, "auto", 1)
        slow = _runs(lab, scenarios[-2:], "auto", lab.seconds)
        long = f"{lab.seconds:g} s"
        _print_gaps_to_best_run({f"mils-rvnd {long}": mils, "auto 1 s": quick, f"auto {long}": slow})


def _print_gaps_to_best_run(columns: dict[str, Runs]) -> None:
    """A column need not have every scenario."""
    best: dict[str, float] = {}
    for runs in columns.values():
        for name, results in runs.items():
            best[name] = min(best.get(name, math.inf), *(result.cost for result in results))
    rows = []
    for name, cost in best.items():
        cells = [f"{gap(_mean_cost(runs[name]), cost):.2f}%" if name in runs else "" for runs in columns.values()]
        rows.append([name, f"{cost:,.0f}", *cells])
    rows.append(["mean", "", *(f"{mean(_gaps(runs, best)):.2f}%" for runs in columns.values())])
    print_table(["scenario", "best of all runs", *columns], rows)
