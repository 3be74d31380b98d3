"""Plans a frozen scenario with a peer: python -m bench.peers PEER SCENARIO SECONDS SEED PLAN.

No peer has a shared fleet or allowances. Teams are therefore solved one by one, the fullest first and all of them
twice, with the vehicles that the others use already paid for. An allowance becomes a discount on the fixed cost.
"""

import json
import sys
import warnings
from collections import Counter
from pathlib import Path

from bench.lab import Json
from bench.peers import solvers
from bench.peers.problem import COST_UNITS, Problem, Route, VehicleType, problem_of

# A vehicle whose allowance is worth more than its fixed cost must still not look free.
MIN_SHARE_OF_FIXED_COST = 0.1


def vehicle_types(scenario: Json, other_teams: list[list[Route]]) -> list[VehicleType]:
    schedule = scenario["schedule"]
    teams = len(schedule["teams"])
    round_trips = schedule["workdays"] * schedule["shifts_per_day"] / teams
    types = []
    for contract in scenario["contracts"]:
        discounted = contract["fixed_cost"] - contract["km_cost"] * contract.get("included_km", 0)
        fixed = max(discounted, MIN_SHARE_OF_FIXED_COST * contract["fixed_cost"])
        # The first team chooses a fleet for all, so it bears only its share.
        fixed /= 1 if other_teams else teams
        hired = max((sum(name == contract["id"] for name, _ in routes) for routes in other_teams), default=0)
        metre_cost = COST_UNITS * contract["km_cost"] * round_trips / 1000
        for count, cost in ((hired, 0), (contract["available"] - hired, round(COST_UNITS * fixed))):
            if count > 0:
                types.append(VehicleType(contract["id"], count, contract["passengers"], cost, metre_cost))
    return types


def to_plan(problems: dict[str, Problem], solved: dict[str, list[Route]]) -> Json:
    vehicles: dict[str, Json] = {}
    for team, routes in solved.items():
        taken: Counter[str] = Counter()
        for contract, visits in routes:
            taken[contract] += 1
            name = f"{contract}/{taken[contract]}"
            calls = [dict(zip(("group", "board"), problems[team].visits[visit], strict=True)) for visit in visits]
            vehicle = vehicles.setdefault(name, {"id": name, "contract": contract, "routes": []})
            vehicle["routes"].append({"team": team, "visits": calls})
    return {"version": 1, "monthly_cost": 0, "vehicles": list(vehicles.values())}


def main(peer: str, scenario_path: str, seconds: str, seed: str, plan_path: str) -> None:
    scenario = json.loads(Path(scenario_path).read_text())
    teams = scenario["schedule"]["teams"]
    problems = {team: problem_of(scenario, team, can_choose_side=peer != "vroom") for team in teams}
    turns = sorted(teams, key=lambda team: sum(problems[team].riders), reverse=True) * min(len(teams), 2)
    solved: dict[str, list[Route]] = {}
    for team in turns:
        types = vehicle_types(scenario, [routes for other, routes in solved.items() if other != team])
        solved[team] = getattr(solvers, peer)(problems[team], types, float(seconds) / len(turns), int(seed))
    Path(plan_path).write_text(json.dumps(to_plan(problems, solved)))


if __name__ == "__main__":
    # PyVRP warns of its penalty ceiling on the way to plans that are valid.
    warnings.simplefilter("ignore")
    main(*sys.argv[1:])
