"""How well and how fast `geocode` finds a list of addresses whose true positions are known."""

import csv
import io
import math
import resource
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from bench.lab import ROOT, Lab, print_table, shuttleplan

METRES_PER_DEGREE = 111_195
# A list's true position may be a building's middle, and the map's its gate.
ALLOWANCE_METRES = 150
ADDRESS_COLUMNS = ("address", "number", "neighbourhood", "city", "postcode")

Row = dict[str, str]


@dataclass(frozen=True)
class Match:
    error_metres: float
    within_metres: float


def _metres_between(first: Row, second: Row) -> float:
    north = float(first["lat"]) - float(second["lat"])
    east = (float(first["lon"]) - float(second["lon"])) * math.cos(math.radians(float(first["lat"])))
    return METRES_PER_DEGREE * math.hypot(east, north)


def _invented_city(folder: Path) -> tuple[Path, Path]:
    city = folder / "invented-city.osm.pbf"
    addresses = folder / "invented-city.csv"
    if not addresses.exists():
        example = ["cargo", "run", "--release", "--quiet", "--example", "invented_city"]
        subprocess.run([*example, city, addresses], cwd=ROOT, check=True)
    return city, addresses


def _write_addresses_only(rows: list[Row], path: Path) -> None:
    """So that neither a position nor an institution's name can help."""
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [name for name in ADDRESS_COLUMNS if name in rows[0]], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


def _percent(flags: list[bool], total: int) -> str:
    return f"{100 * sum(flags) / total:.1f}%"


def _accuracy(matches: list[Match], total: int) -> dict[str, str]:
    errors = [match.error_metres for match in matches]
    excesses = [match.error_metres - match.within_metres for match in matches]
    is_nearly_inside = [excess <= ALLOWANCE_METRES for excess in excesses]
    return {
        "found": _percent([True] * len(matches), total),
        "within 100 m": _percent([error <= 100 for error in errors], total),
        "within 250 m": _percent([error <= 250 for error in errors], total),
        "inside the doubt": _percent([excess <= 0 for excess in excesses], len(matches)),
        f"inside it + {ALLOWANCE_METRES} m": _percent(is_nearly_inside, len(matches)),
        "median error, m": f"{statistics.median(errors):.0f}",
        "median doubt, m": f"{statistics.median(match.within_metres for match in matches):.0f}",
    }


def geocode(lab: Lab) -> None:
    """On --city and --addresses if they are given, and otherwise on a very large invented city."""
    if (lab.city is None) != (lab.addresses is None):
        raise SystemExit("this suite needs both --city and --addresses, or neither")
    city, addresses = (lab.city, lab.addresses) if lab.city and lab.addresses else _invented_city(lab.folder.resolve())
    with addresses.open(newline="", encoding="utf-8") as file:
        truths: list[Row] = list(csv.DictReader(file))
    typed = lab.folder / "addresses.csv"
    _write_addresses_only(truths, typed)

    began = time.monotonic()
    output = shuttleplan("geocode", typed, "--map", city, "--map-index", "none", "--cache", lab.folder / "cache")
    seconds = time.monotonic() - began
    peak_kilobytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // (1024 if sys.platform == "darwin" else 1)

    pairs = zip(truths, csv.DictReader(io.StringIO(output)), strict=True)
    matches = [Match(_metres_between(truth, row), float(row["within_metres"])) for truth, row in pairs if row["lat"]]
    figures = {"list": addresses.stem, "rows": str(len(truths)), **_accuracy(matches, len(truths))}
    figures["seconds"] = f"{seconds:.1f}"
    figures["peak memory, MB"] = f"{peak_kilobytes / 1024:.0f}"
    print_table(list(figures), [list(figures.values())])
