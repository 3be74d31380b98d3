"""From a large extract on a loopback server to a routable city, at several sizes."""

import functools
import hashlib
import http.server
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from bench.lab import BINARY, ROOT, Lab, print_table, shuttleplan

MEGABYTES = (125, 250, 500)
SAMPLE_SECONDS = 0.25
EARTH = [[[-180, -89], [0, -89], [180, -89], [180, 89], [0, 89], [-180, 89], [-180, -89]]]


@dataclass(frozen=True)
class Usage:
    seconds: float
    cpu_seconds: float
    peak_megabytes: float


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def _serving(folder: Path) -> Iterator[str]:
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def _publish(city: Path, megabytes: int, folder: Path) -> Path:
    """Makes the extract unless it is there, with its checksum and an index that lists only it."""
    extract = folder / f"{city.name.split('.')[0]}-{megabytes}.osm.pbf"
    if not extract.exists():
        example = ["cargo", "run", "--release", "--quiet", "-p", "shuttleplan-maps", "--example", "shifted_copies"]
        subprocess.run([*example, city, str(megabytes), extract], cwd=ROOT, check=True)
    with extract.open("rb") as file:
        Path(f"{extract}.md5").write_text(hashlib.file_digest(file, "md5").hexdigest())
    region = {
        "properties": {"id": "copies", "urls": {"pbf": extract.name}},
        "geometry": {"type": "Polygon", "coordinates": EARTH},
    }
    (folder / "index.json").write_text(json.dumps({"features": [region]}))
    return extract


def _resident_kilobytes(pid: int) -> int:
    """Of a process and its children, which are OSRM's programs."""
    listing = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    rows = ([int(field) for field in line.split()] for line in listing.splitlines())
    return sum(resident for own, parent, resident in rows if pid in (own, parent))


def _measure(command: list[str]) -> Usage:
    began = time.monotonic()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    peak_kilobytes = 0
    while True:
        ended, status, resources = os.wait4(process.pid, os.WNOHANG)
        if ended:
            break
        peak_kilobytes = max(peak_kilobytes, _resident_kilobytes(process.pid))
        time.sleep(SAMPLE_SECONDS)
    if status != 0:
        raise RuntimeError(f"{command} failed")
    # The kernel knows the true peak of the largest single process, which sampling may miss.
    largest_kilobytes = resources.ru_maxrss // (1024 if sys.platform == "darwin" else 1)
    cpu_seconds = resources.ru_utime + resources.ru_stime
    return Usage(time.monotonic() - began, cpu_seconds, max(peak_kilobytes, largest_kilobytes) / 1024)


def _osrm_folder() -> Path:
    line = next(line for line in shuttleplan("doctor").splitlines() if line.startswith("osrm-routed"))
    return Path(line.split(maxsplit=1)[1]).parent


def large_extract(lab: Lab) -> None:
    if lab.city is None:
        raise SystemExit("this suite needs --city FILE.osm.pbf")
    city = lab.city.resolve()
    scenario = lab.generate("city", "--riders", 200, "--groups", 100, "--teams", 1, "--on-map", "--map", city)
    osrm = _osrm_folder()
    rows = []
    with _serving(lab.folder) as address:
        for megabytes in MEGABYTES:
            size = _publish(city, megabytes, lab.folder.resolve()).stat().st_size / 2**20
            with tempfile.TemporaryDirectory() as cache:
                roads = ["--map", "auto", "--map-index", f"{address}/index.json", "--osrm-dir", str(osrm)]
                usage = _measure([BINARY, "freeze", str(scenario), "--cache", cache, *roads])
                crop = next(Path(cache).rglob("map.osm.pbf")).stat().st_size / 2**20
            figures = [usage.seconds, usage.cpu_seconds, usage.peak_megabytes]
            rows.append([f"{size:.0f}", f"{crop:.1f}", *(f"{figure:.0f}" for figure in figures)])
    print_table(["extract, MB", "crop, MB", "seconds", "CPU seconds", "peak memory, MB"], rows)
