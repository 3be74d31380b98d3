"""What the search makes of an own order home, and of rotas."""

import csv
import json
from statistics import mean

from bench.lab import ROOT, Json, Lab, gap, print_table
from bench.solving import saved, solve


def own_order(lab: Lab) -> None:
    """Against the best known mirrored plans with each trip reordered afterwards."""
    with (ROOT / "bench/own-order.tsv").open() as table:
        reordered = {row["scenario"]: float(row["cost"]) for row in csv.DictReader(table, delimiter="\t")}
    rows = []
    gaps = []
    for original in (path for path in lab.scenarios() if path.stem in reordered):
        scenario = json.loads(original.read_text())
        scenario.setdefault("rules", {})["return_order"] = "own"
        path = saved(lab, f"{original.stem}-own", scenario)
        cost = mean(solve(lab, path, lab.seconds / 6, "--seed", seed)["monthly_cost"] for seed in range(lab.seeds))
        gaps.append(gap(cost, reordered[original.stem]))
        rows.append([original.stem, f"{reordered[original.stem]:,.0f}", f"{cost:,.0f}", f"{gaps[-1]:+.2f}%"])
    rows.append(["mean", "", "", f"{mean(gaps):+.2f}%"])
    print_table(["scenario", "reordered afterwards", "own order", "gap"], rows)


def rotas(lab: Lab) -> None:
    """Three fixed shifts on one fleet, by how far apart they start. With no time between them, none can share."""
    shape = ["--riders", 600, "--groups", 300, "--teams", 3, "--layout", "uniform", "--workplace", "centre"]
    scenario = json.loads(lab.generate("three-shifts", *shape, "--size-km", 20).read_text())
    for contract in scenario["contracts"]:
        contract.pop("available", None)
    rows = []
    for minutes in (0, 30, 45, 60, 90, 180):
        path = saved(lab, "staggered", scenario | {"schedule": _staggered(scenario["schedule"]["teams"], minutes)})
        plan = solve(lab, path, lab.seconds / 20)
        routes = sum(len(vehicle["routes"]) for vehicle in plan["vehicles"])
        rows.append([minutes, routes, len(plan["vehicles"]), f"{plan['monthly_cost']:,.0f}"])
    print_table(["minutes between shifts", "routes", "vehicles", "cost"], rows)


def _staggered(teams: list[str], minutes: int) -> Json:
    """Each team has a nine-hour shift of its own, which starts so many minutes after the one before."""

    def rota(turn: int, team: str) -> Json:
        start = 6 * 60 + turn * minutes
        shift = {"name": team, "start": _clock(start), "end": _clock(start + 9 * 60)}
        return {"teams": [team], "workdays": 22, "shifts": [shift]}

    own_rotas = [rota(turn, team) for turn, team in enumerate(teams)]
    return {"workdays": 22, "shifts_per_day": 1, "teams": teams, "rotas": own_rotas}


def _clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"
