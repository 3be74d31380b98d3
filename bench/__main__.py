"""Runs benchmark suites and prints their tables as Markdown."""

import argparse
from collections.abc import Callable
from pathlib import Path

from bench import addresses, driving, engineering, exact, features, maps, quality, replan, server, tables
from bench.lab import ROOT, Lab

SUITES: dict[str, Callable[[Lab], None]] = {
    "peers": quality.peers,
    "optimal": quality.optimal,
    "generated": quality.generated,
    "vrplib": quality.vrplib,
    "threads": engineering.threads,
    "scale": engineering.scale,
    "own-order": features.own_order,
    "rotas": features.rotas,
    "replan": replan.replan,
    "exact": exact.exact,
    "proofs": exact.features,
    "path-model": exact.path_model,
    "prize-path": exact.prize_path,
    "server": server.load,
    "tables": tables.travel_tables,
    "maps": maps.large_extract,
    "addresses": addresses.geocode,
    "driving": driving.drive,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; default: peers")
    parser.add_argument("--seconds", type=float, default=60, help="the length of a long run (default 60)")
    parser.add_argument("--seeds", type=int, default=3, help="runs for each short measurement (default 3)")
    parser.add_argument("--long-seeds", type=int, default=1, help="runs for each long measurement (default 1)")
    parser.add_argument("--jobs", type=int, default=1, help="one-thread runs at once; at most one for each core")
    parser.add_argument("--vrplib", type=Path, metavar="DIR", help="the HFVRP folder of PyVRP/Instances")
    parser.add_argument("--city", type=Path, metavar="FILE", help="a city's .osm.pbf, for maps, addresses, driving")
    parser.add_argument("--scenario", type=Path, metavar="FILE", help="a scenario with stops in it, for driving")
    parser.add_argument("--addresses", type=Path, metavar="FILE", help="a CSV of addresses in it, with lat and lon")
    parser.add_argument("--baseline", type=Path, metavar="FILE", help="an earlier shuttleplan to compare with")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/bench", help="for results and the plot")
    parser.add_argument("--resume", action="store_true", help="reuse the runs already recorded in the folder")
    parser.add_argument("--cpu-time", action="store_true", help="on a busy machine, for own-order, rotas and replan")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"unknown suite: {', '.join(unknown)}")
    suites = options.suites or ["peers"]
    del options.suites
    lab = Lab(**vars(options))
    for suite in suites:
        print(f"\n## {suite}\n", flush=True)
        SUITES[suite](lab)


if __name__ == "__main__":
    main()
