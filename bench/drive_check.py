"""Counts what would stop a bus driver in a plan as it is drawn. It reads the map itself, and shares no code with the
product, whose own hazards it is there to judge."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import osmium

from bench.lab import Json

METRES_PER_DEGREE = 111_195
CELL_METRES = 50
BUS_NEEDS = {"maxheight": 3.2, "maxwidth": 2.55, "maxlength": 12.0, "maxweight": 16.0}
NOT_FOR_VEHICLES = {"footway", "path", "pedestrian", "steps", "cycleway", "corridor", "platform", "proposed"}
SHORTEST_STEP_METRES = 1.5
U_TURN_DEGREES = 175
DOORLESS_METRES = 2
FLAG_METRES = 5

# Each kind of fault, with the product's hazards that would warn of it.
FAULTS = {
    "U-turns": {"u_turn"},
    "doorless side": {"doorless_side"},
    "motorway or tunnel": {"motorway", "tunnel"},
    "barred roads": {"barred_road"},
}

# A position is a complex number: metres east, plus i times metres north.
Step = tuple[complex, complex]
Tags = dict[str, str]


class Streets:
    """The roads of a map where traffic keeps right."""

    def __init__(self, path: Path) -> None:
        self.ways: list[tuple[Tags, list[tuple[float, float]]]] = []
        for way in osmium.FileProcessor(path).with_locations():
            if isinstance(way, osmium.osm.Way) and way.tags.get("highway", "path") not in NOT_FOR_VEHICLES:
                line = [(node.lon, node.lat) for node in way.nodes if node.location.valid()]
                if len(line) > 1:
                    self.ways.append(({tag.k: tag.v for tag in way.tags}, line))
        _, first_line = self.ways[0]
        self._east_scale = METRES_PER_DEGREE * math.cos(math.radians(first_line[0][1]))
        self._cells: dict[tuple[int, int], list[tuple[Step, Tags]]] = {}
        for tags, line in self.ways:
            for step in pairwise(self.position(*point) for point in line):
                for cell in _cells_touched(step):
                    self._cells.setdefault(cell, []).append((step, tags))

    def position(self, lon: float, lat: float) -> complex:
        return complex(lon * self._east_scale, lat * METRES_PER_DEGREE)

    def tags_along(self, step: Step) -> Tags:
        middle = sum(step) / 2
        near = self._cells.get(_cell(middle), [])
        return min(near, key=lambda entry: _metres_from(entry[0], middle))[1] if near else {}


def _cell(position: complex) -> tuple[int, int]:
    return math.floor(position.real / CELL_METRES), math.floor(position.imag / CELL_METRES)


def _cells_touched(step: Step) -> Iterator[tuple[int, int]]:
    margin = complex(1, 1)
    west, south = _cell(complex(min(end.real for end in step), min(end.imag for end in step)) - margin)
    east, north = _cell(complex(max(end.real for end in step), max(end.imag for end in step)) + margin)
    return ((column, row) for column in range(west, east + 1) for row in range(south, north + 1))


def _seen_from(step: Step, position: complex) -> complex:
    """Metres ahead of the step's start, plus i times metres to its left."""
    start, end = step
    return (position - start) * abs(end - start) / (end - start) if end != start else position - start


def _metres_from(step: Step, position: complex) -> float:
    seen = _seen_from(step, position)
    return abs(seen - min(max(seen.real, 0), abs(step[1] - step[0])))


def _steps(streets: Streets, line: list[list[float]]) -> list[Step]:
    kept: list[complex] = []
    for lon, lat in line:
        position = streets.position(lon, lat)
        if not kept or abs(position - kept[-1]) >= SHORTEST_STEP_METRES:
            kept.append(position)
    return list(pairwise(kept))


def _bars_buses(tags: Tags) -> bool:
    def is_under(key: str, needed: float) -> bool:
        try:
            return float(tags.get(key, "").rstrip(" mt")) < needed
        except ValueError:
            return False

    return tags.get("bus", tags.get("psv")) == "no" or any(is_under(*need) for need in BUS_NEEDS.items())


def _turns_round(before: Step, after: Step) -> bool:
    turn = (after[1] - after[0]) / (before[1] - before[0])
    return abs(math.degrees(math.atan2(turn.imag, turn.real))) >= U_TURN_DEGREES


def _faults(streets: Streets, trip: Json, is_outward: bool) -> Iterator[tuple[str, complex]]:
    legs = trip["road"]["legs"]
    steps = _steps(streets, [point for leg in legs for point in leg])
    yield from (("U-turns", after[0]) for before, after in pairwise(steps) if _turns_round(before, after))
    was_barred = False
    for step in steps:
        is_barred = _bars_buses(streets.tags_along(step))
        if is_barred and not was_barred:
            yield "barred roads", step[0]
        was_barred = is_barred
    for call, leg in zip(trip["calls"], legs, strict=True):
        if not (leg_steps := _steps(streets, leg)):
            continue
        step = leg_steps[0] if is_outward else leg_steps[-1]
        stop = streets.position(call["lon"], call["lat"])
        tags = streets.tags_along(step)
        if _seen_from(step, stop).imag > DOORLESS_METRES:
            yield "doorless side", stop
        if tags.get("highway", "").startswith("motorway") or tags.get("tunnel", "no") != "no":
            yield "motorway or tunnel", stop


@dataclass
class Tally:
    calls: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    unflagged: int = 0
    drawn_km: float = 0
    billed_km: float = 0


def check(streets: Streets, plan: Json) -> Tally:
    tally = Tally()
    for route in (route for vehicle in plan["report"]["vehicles"] for route in vehicle["routes"]):
        for direction in ("outward", "return"):
            trip = route[direction]
            tally.calls += len(trip["calls"])
            tally.drawn_km += trip["road"]["km"]
            tally.billed_km += trip["km"]
            for fault, position in _faults(streets, trip, direction == "outward"):
                flags = (hazard for hazard in trip["road"].get("hazards", []) if hazard["kind"] in FAULTS[fault])
                gaps = (abs(streets.position(flag["lon"], flag["lat"]) - position) for flag in flags)
                tally.faults[fault] += 1
                tally.unflagged += all(gap > FLAG_METRES for gap in gaps)
    return tally
