"""How cheap the plans are: against peers, proven optima, the thesis's algorithm and published instances."""

import json
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, pstdev

from bench.lab import PEERS, ROOT, Lab, Result, Trial, best_known, gap, print_table
from bench.plot import plot_cost_against_time

SIZES = (100, 250, 500, 750, 1000, 1500)


def _runs(lab: Lab, scenarios: Sequence[Path], solver: str, seconds: float) -> dict[str, list[Result]]:
    seeds = range(lab.long_seeds if seconds >= lab.seconds else lab.seeds)
    results = lab.run(Trial(scenario, solver, seconds, seed) for scenario in scenarios for seed in seeds)
    return {path.stem: [results[Trial(path, solver, seconds, seed)] for seed in seeds] for path in scenarios}


def _mean_cost(results: list[Result]) -> float:
    return mean(result.cost for result in results)


def _gaps(runs: dict[str, list[Result]], reference: dict[str, float]) -> list[float]:
    return [gap(_mean_cost(results), reference[name]) for name, results in runs.items()]


def _print_thesis_table(runs: dict[str, list[Result]], reference: dict[str, float]) -> None:
    rows = []
    for name, results in runs.items():
        costs = [result.cost for result in results]
        figures = [f"{figure:,.0f}" for figure in (reference[name], min(costs), mean(costs), pstdev(costs))]
        seconds = mean(result.seconds_to_best or 0 for result in results)
        rows.append([name, *figures, f"{gap(mean(costs), reference[name]):+.2f}%", f"{seconds:.1f}"])
    rows.append(["mean", "", "", "", "", f"{mean(_gaps(runs, reference)):+.2f}%", ""])
    print_table(["scenario", "best known", "best", "mean", "deviation", "gap", "time to best, s"], rows)


def peers(lab: Lab) -> None:
    scenarios = lab.scenarios()
    reference = best_known()
    theirs = {peer: _runs(lab, scenarios, peer, lab.seconds) for peer in PEERS}
    ours = {seconds: _runs(lab, scenarios, "auto", seconds) for seconds in (0.3, 1, lab.seconds / 10, lab.seconds)}
    columns = {f"auto {seconds:g} s": _gaps(runs, reference) for seconds, runs in list(ours.items())[1:]}
    columns |= {f"{peer} {lab.seconds:g} s": _gaps(runs, reference) for peer, runs in theirs.items()}
    rows = [[path.stem, *(f"{gaps[row]:+.2f}%" for gaps in columns.values())] for row, path in enumerate(scenarios)]
    print_table(["gap to best known", *columns], [*rows, ["mean", *(f"{mean(g):+.2f}%" for g in columns.values())]])
    for seconds in list(ours)[2:]:
        print(f"auto at {seconds:g} s:\n")
        _print_thesis_table(ours[seconds], reference)
    bounds = [
        [name, *(f"{gap(reference[name], runs[name][0].lower_bound or 1):.1f}%" for runs in list(ours.values())[2:])]
        for name in ours[lab.seconds]
    ]
    print_table(["best known above the bound", *(f"{seconds:g} s solve" for seconds in list(ours)[2:])], bounds)
    plot_cost_against_time(
        lab.folder / "cost-against-time.svg",
        {seconds: mean(_gaps(runs, reference)) for seconds, runs in ours.items()},
        {peer: (lab.seconds, mean(_gaps(runs, reference))) for peer, runs in theirs.items()},
    )


def optimal(lab: Lab) -> None:
    plans = sorted((ROOT / "fixtures/optimal").glob("*.plan.json"))
    optima = {path.name.removesuffix(".plan.json"): json.loads(path.read_text())["monthly_cost"] for path in plans}
    runs = _runs(lab, [plans[0].with_name(f"{name}.json") for name in optima], "auto", 2)
    hits = [result.cost <= optima[name] + 0.011 for name, results in runs.items() for result in results]
    print(f"{sum(hits)} of {len(hits)} runs of 2 s reach the proven optimum.")
    print(*(f"missed: {name}" for name in runs if _mean_cost(runs[name]) > optima[name] + 0.011), sep="\n")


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
        best = {name: min(run.cost for runs in (mils, quick, slow) for run in runs.get(name, [])) for name in mils}

        def cell(runs: dict[str, list[Result]], name: str, best: dict[str, float] = best) -> str:
            return f"{gap(_mean_cost(runs[name]), best[name]):.2f}%" if name in runs else ""

        rows = [[name, f"{best[name]:,.0f}", *(cell(runs, name) for runs in (mils, quick, slow))] for name in mils]
        rows.append(["mean", "", *(f"{mean(_gaps(runs, best)):.2f}%" for runs in (mils, quick, slow))])
        long = f"{lab.seconds:g} s"
        print_table(["scenario", "best of all runs", f"mils-rvnd {long}", "auto 1 s", f"auto {long}"], rows)
