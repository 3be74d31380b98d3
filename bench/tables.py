"""How long a planner waits for travel tables: at first, after a restart, and after closing a street."""

import json
import os
import random
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from bench.lab import BINARY, Json, Lab, print_table

MANY_STOPS = 5000
CITY_STOPS = 750
SCATTER = 0.002  # degrees
EMPTY_PLAN = {"version": 1, "monthly_cost": 0, "vehicles": []}


@dataclass(frozen=True)
class Server:
    pid: int
    address: str

    def call(self, path: str, body: Json = None) -> Json:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(f"{self.address}/api/v1{path}", data, {"Content-Type": "application/json"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return json.load(reply)

    def cpu_seconds(self) -> float:
        """Of the server, its running OSRM, and the programs that it has waited for. It needs Linux."""
        ticks = 0
        for path in Path("/proc").glob("[0-9]*/stat"):
            try:
                fields = path.read_text().rpartition(")")[2].split()
            except OSError:
                continue
            if self.pid in (int(path.parent.name), int(fields[1])):
                ticks += sum(map(int, fields[11:15]))
        return ticks / os.sysconf("SC_CLK_TCK")

    def timed_table(self, label: str, scenario: Json) -> list[str]:
        """A row of the results. Pricing a plan with no vehicles needs the table and little else."""
        cpu_before = self.cpu_seconds()
        began = time.monotonic()
        self.call("/reports?quick=true", {"scenario": scenario, "plan": EMPTY_PLAN})
        return [label, f"{time.monotonic() - began:.1f}", f"{self.cpu_seconds() - cpu_before:.1f}"]


@contextmanager
def _serving(binary: str | Path, city: Path, data: Path) -> Iterator[Server]:
    command = [str(binary), "serve", "--port", "0", "--data", str(data), "--map", str(city), "--tiles", "none"]
    # As variables, since a baseline may lack these flags. A process that makes way would take its CPU time with it.
    settings = {"SHUTTLEPLAN_MAP_INDEX": "none", "SHUTTLEPLAN_OSRM_PROCESSES": "8"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | settings) as process:
        try:
            assert process.stdout is not None
            yield Server(process.pid, process.stdout.readline().split()[-1])
        finally:
            process.terminate()


def _closing_streets(server: Server, scenario: Json) -> list[list[str]]:
    """Each run closes other streets, so that it finds no network that an earlier one has left."""
    groups = scenario["groups"][:CITY_STOPS]
    travel: Json = {"source": "roads", "vehicle": "bus", "closed_streets": []}
    site = scenario | {"groups": groups, "travel": travel}
    server.call("/snaps", {"scenario": site})
    rows = [server.timed_table(f"{CITY_STOPS} stops for a bus", site)]
    for label in ("a street closed", "one more closed"):
        stop = random.choice(groups)["stops"][0]
        travel["closed_streets"].append(server.call(f"/street-section?lat={stop['lat']}&lon={stop['lon']}"))
        rows.append(server.timed_table(f"the same, with {label}", site))
    return rows


def _many_stops(lab: Lab, city: Path) -> Json:
    """A generated scenario whose stops, which are on streets, are followed by others scattered round them."""
    shape = ["--riders", CITY_STOPS, "--groups", CITY_STOPS, "--teams", 1, "--layout", "uniform"]
    path = lab.generate("city-stops", *shape, "--on-map", "--map", city, "--map-index", "none")
    scenario = json.loads(path.read_text())
    groups = [group | {"stops": group["stops"][:1]} for group in scenario["groups"]]
    draw = random.Random(0)
    for number, group in enumerate(draw.choices(groups, k=MANY_STOPS - len(groups))):
        stop = {axis: group["stops"][0][axis] + draw.uniform(-SCATTER, SCATTER) for axis in ("lat", "lon")}
        groups.append(group | {"id": f"near-{number}", "stops": [stop]})
    return scenario | {"groups": groups}


def travel_tables(lab: Lab) -> None:
    if lab.city is None:
        raise SystemExit("this suite needs --city FILE.osm.pbf")
    scenario = _many_stops(lab, lab.city)
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        if lab.baseline is not None:
            with _serving(lab.baseline, lab.city, Path(folder, "baseline")) as server:
                rows.append(server.timed_table(f"{MANY_STOPS:,} stops, by the baseline", scenario))
        with _serving(BINARY, lab.city, Path(folder, "data")) as server:
            rows.append(server.timed_table(f"{MANY_STOPS:,} stops", scenario))
        with _serving(BINARY, lab.city, Path(folder, "data")) as server:
            rows.append(server.timed_table("the same, after a restart", scenario))
            rows += _closing_streets(server, scenario)
    print_table(["table", "seconds", "CPU seconds"], rows)
