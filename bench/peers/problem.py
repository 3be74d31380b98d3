"""One team's routing as an open-route, mixed-fleet problem with integer costs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.lab import Json

# Every route leaves START at no cost, and ends at WORKPLACE. Visits are the nodes after them.
START = 0
WORKPLACE = 1
FIRST_VISIT = 2

COST_UNITS = 10


@dataclass(frozen=True)
class VehicleType:
    contract: str
    count: int
    passengers: int
    fixed_cost: int
    metre_cost: float


@dataclass(frozen=True)
class Problem:
    # Group and boarding stop.
    visits: list[tuple[str, int]]
    riders: list[int]
    # A leg's metres are those of the outward trip and of its mirror in the return trip.
    metres: NDArray[np.int64]
    seconds: NDArray[np.int64]
    most_seconds: int

    def costs(self, vehicle: VehicleType) -> NDArray[np.int64]:
        costs: NDArray[np.int64] = np.rint(self.metres * vehicle.metre_cost).astype(np.int64)
        return costs

    def choices(self) -> list[list[int]]:
        """For each group, its visits, of which exactly one is made."""
        by_group: dict[str, list[int]] = {}
        for visit, (group, _) in enumerate(self.visits):
            by_group.setdefault(group, []).append(visit)
        return list(by_group.values())


# A vehicle type's contract, and its visits in outward order.
Route = tuple[str, list[int]]


def problem_of(scenario: Json, team: str, *, can_choose_side: bool) -> Problem:
    """`scenario` has a matrix, and no rules but a time limit on the outward trip."""
    visits = []
    riders = []
    boarding = [0, 0]
    alighting = [0, 0]
    point = 1
    for group in scenario["groups"]:
        points = list(range(point, point + len(group["stops"])))
        point += len(points)
        if not group["riders"].get(team):
            continue
        for side in range(len(points) if can_choose_side else 1):
            visits.append((group["id"], side))
            riders.append(group["riders"][team])
            boarding.append(points[side])
            alighting.append(points[-1 - side])
    table = scenario["travel"]
    rules = scenario.get("rules", {})
    distances = np.array(table["metres"], dtype=np.int64)
    metres = distances[np.ix_(boarding, boarding)] + distances[np.ix_(alighting, alighting)].T
    seconds = np.array(table["seconds"], dtype=np.int64)[np.ix_(boarding, boarding)]
    seconds[FIRST_VISIT:, FIRST_VISIT:] += round(60 * rules.get("stop_minutes", 0))
    for matrix in (metres, seconds):
        matrix[START] = 0
        np.fill_diagonal(matrix, 0)
    return Problem(visits, riders, metres, seconds, int(60 * rules.get("outward", {}).get("max_minutes", 10**6)))
