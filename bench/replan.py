"""Gentle re-plans with the default prices, against fresh plans."""

import copy
import json
import random
from pathlib import Path

from bench.lab import Json, Lab, gap, print_table
from bench.solving import saved, solve

SHARE_CHANGED = 0.05

# Riders, groups and teams.
GENERATED = ((500, 250, 1), (1000, 700, 1), (1500, 700, 1), (1500, 700, 5), (1500, 1200, 1))


def replan(lab: Lab) -> None:
    paths = [path for path in lab.scenarios() if path.stem == "single-750"]
    for seed, (riders, groups, teams) in enumerate(GENERATED):
        shape = ["--riders", riders, "--groups", groups, "--teams", teams, "--seed", seed]
        paths.append(lab.generate(f"r{riders}-g{groups}-t{teams}", *shape))
    rows = [row for path in paths for row in _replans(lab, path)]
    print_table(["scenario", "change", "other riders who keep their vehicle", "cost against a fresh plan"], rows)


def _replans(lab: Lab, path: Path) -> list[list[object]]:
    seconds = lab.seconds / 10
    scenario = json.loads(path.read_text())
    earlier = solve(lab, path, seconds)
    rows: list[list[object]] = []
    for seed in range(lab.seeds):
        changed = _with_changed_riders(scenario, seed)
        changed_path = saved(lab, "changed", changed)
        gentle = solve(lab, changed_path, seconds, "--from", saved(lab, "earlier", earlier))
        fresh = solve(lab, changed_path, seconds)
        kept = _share_kept(scenario, earlier, changed, gentle)
        rows.append([path.stem, seed, f"{kept:.1%}", f"{gap(gentle['monthly_cost'], fresh['monthly_cost']):+.2f}%"])
    return rows


def _with_changed_riders(scenario: Json, seed: int) -> Json:
    """By turns a rider leaves, joins and moves to another stop."""
    changed = copy.deepcopy(scenario)
    draw = random.Random(seed)
    groups = changed["groups"]
    for turn in range(round(SHARE_CHANGED * sum(_riders(scenario).values()))):
        team = draw.choice(changed["schedule"]["teams"])
        for step in ((-1,), (1,), (-1, 1))[turn % 3]:
            riders = draw.choice([group for group in groups if group["riders"].get(team, 0) + step >= 0])["riders"]
            riders[team] = riders.get(team, 0) + step
    return changed


def _share_kept(scenario: Json, earlier: Json, changed: Json, plan: Json) -> float:
    """Of the riders who are at the same stop in both scenarios."""
    riders_now = _riders(changed)
    stayers = {key: min(riders, riders_now[key]) for key, riders in _riders(scenario).items()}
    before = _vehicles(earlier)
    after = _vehicles(plan)
    return sum(riders for key, riders in stayers.items() if before.get(key) == after.get(key)) / sum(stayers.values())


def _riders(scenario: Json) -> dict[tuple[str, str], int]:
    """By group and team."""
    return {(group["id"], team): riders for group in scenario["groups"] for team, riders in group["riders"].items()}


def _vehicles(plan: Json) -> dict[tuple[str, str], str]:
    """By group and team."""
    routes = ((vehicle["id"], route) for vehicle in plan["vehicles"] for route in vehicle["routes"])
    return {(visit["group"], route["team"]): vehicle for vehicle, route in routes for visit in route["visits"]}
