"""Whether a bus could drive the plans made on a city's map, and what the trip home's own order saves there."""

import json
import random
import statistics
from pathlib import Path

from bench import drive_check
from bench.lab import Json, Lab, print_table, shuttleplan

HOMES = 500
WALK_METRES = 400
# Homes lie up to this far north or south, and east or west, of a residential street's node: about 20 m.
SCATTER_DEGREES = 0.0002
ITERATIONS = 60_000

HEADERS = [
    "stops",
    "plan",
    "waiting moves",
    "unserved",
    "calls",
    *drive_check.FAULTS,
    "faults, % of calls",
    "not flagged",
    "km",
    "cost",
    "drawn − billed, %",
]


def _invented_homes(streets: drive_check.Streets) -> Json:
    """One bus contract, and a workplace on the main road nearest to the middle of the homes."""
    chance = random.Random(1)

    def nodes_of(*kinds: str) -> list[tuple[float, float]]:
        return [
            node for tags, line in streets.ways if tags["highway"] in kinds and "tunnel" not in tags for node in line
        ]

    def scattered(degrees: float) -> float:
        return round(degrees + chance.uniform(-SCATTER_DEGREES, SCATTER_DEGREES), 6)

    homes = [(scattered(lon), scattered(lat)) for lon, lat in chance.sample(nodes_of("residential"), HOMES)]
    middle = streets.position(*(statistics.median(degrees) for degrees in zip(*homes, strict=True)))
    lon, lat = min(nodes_of("primary", "secondary"), key=lambda node: abs(streets.position(*node) - middle))
    groups = [{"riders": {"A": 1}, "stops": [{"lat": home[1], "lon": home[0]}]} for home in homes]
    return {
        "version": 1,
        "workplace": {"lat": lat, "lon": lon},
        "schedule": {"workdays": 22, "shifts_per_day": 1, "teams": ["A"]},
        "groups": [{"id": f"h{number}", **group} for number, group in enumerate(groups)],
        "contracts": [{"id": "bus", "passengers": 44, "kind": "per_km", "fixed_cost": 12000, "km_cost": 5}],
        "rules": {"outward": {"max_minutes": 90}, "stop_minutes": 0.5, "return_order": "own"},
        "travel": {"source": "roads", "vehicle": "bus"},
    }


class _City:
    def __init__(self, extract: Path, folder: Path) -> None:
        self.extract = extract
        self.streets = drive_check.Streets(extract)
        self.folder = folder / f"driving-{extract.name.split('.')[0]}"
        self.folder.mkdir(exist_ok=True)

    def run(self, command: str, scenario: Json, *options: object) -> Json:
        path = self.folder / "scenario.json"
        path.write_text(json.dumps(scenario))
        return json.loads(shuttleplan(command, path, *options, "--map", self.extract, "--map-index", "none"))

    def row(self, stops: str, variant: str, scenario: Json) -> list[object]:
        plan = self.run("solve", scenario, "--iterations", ITERATIONS, "--threads", 1)
        (self.folder / f"{stops} {variant}.plan.json").write_text(json.dumps(plan))
        tally = drive_check.check(self.streets, plan)
        return [
            stops,
            variant,
            sum("proposed_move" in group for group in scenario["groups"]),
            plan["report"]["summary"]["riders_unserved"],
            tally.calls,
            *(tally.faults[fault] for fault in drive_check.FAULTS),
            f"{100 * tally.faults.total() / tally.calls:.1f}",
            tally.unflagged,
            f"{tally.billed_km:,.0f}",
            f"{plan['monthly_cost']:,.0f}",
            f"{100 * (tally.drawn_km / tally.billed_km - 1):+.3f}",
        ]

    def rows(self, stops: str, placed: Json) -> list[list[object]]:
        mirrored = {**placed, "rules": {**placed.get("rules", {}), "return_order": "mirrored"}}
        rows = [self.row(stops, "own order", placed), self.row(stops, "mirrored", mirrored)]
        if any("proposed_move" in group for group in placed["groups"]):
            rows.append(self.row(stops, "moves accepted", self.run("stops", placed, "--accept-moves")))
        return rows


def _print_walks(gathered: Json) -> None:
    walks = [person["walk_metres"] for group in gathered["groups"] for person in group["people"]]
    too_long = sum(walk > WALK_METRES for walk in walks)
    figures = [len(gathered["groups"]), f"{statistics.median(walks):.0f}", too_long, max(walks)]
    print_table(["stops for the homes", "median walk, m", f"walks over {WALK_METRES} m", "longest, m"], [figures])


def drive(lab: Lab) -> None:
    """On --city, with invented homes, and with the stops of --scenario if that is given."""
    if lab.city is None:
        raise SystemExit("this suite needs --city")
    city = _City(lab.city, lab.folder)
    rows: list[list[object]] = []
    if lab.scenario is not None:
        given = json.loads(lab.scenario.read_text())
        given["travel"] = {**given["travel"], "vehicle": "bus"}
        given["rules"] = {**given.get("rules", {}), "return_order": "own"}
        rows += city.rows("given", city.run("stops", given, "--curb-side"))
    gathered = city.run("stops", _invented_homes(city.streets), "--walk", WALK_METRES)
    print_table(HEADERS, rows + city.rows("homes", gathered))
    _print_walks(gathered)
