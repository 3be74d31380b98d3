"""Reads and fairness while 20 clients submit solves to a server on loopback."""

import http.client
import json
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import quantiles

from bench.lab import BINARY, Json, Lab, print_table

CLIENTS = 20
SECONDS_A_SOLVE = 0.25
SECONDS_OF_LOAD = 20


class Client:
    """The server tells clients apart by address, so each has its own in 127.0.0.0/8."""

    def __init__(self, port: int, number: int) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, 30, (f"127.0.0.{2 + number}", 0))

    def ask(self, path: str, body: Json = None) -> Json:
        self.connection.request("POST" if body else "GET", f"/api/v1{path}", json.dumps(body) if body else None)
        response = self.connection.getresponse()
        if response.status >= 300:
            raise RuntimeError(f"{path}: {response.status} {response.read()!r}")
        return json.load(response)


def _p99_milliseconds(client: Client, path: str, seconds: float) -> float:
    times = []
    end = time.monotonic() + seconds
    while (began := time.monotonic()) < end:
        client.ask(path)
        times.append(time.monotonic() - began)
        time.sleep(0.005)
    return 1000 * quantiles(times, n=100)[98]


def _solves_finished(client: Client, request: Json, waiting: int) -> int:
    """Keeps `waiting` jobs in the queue until the load ends."""
    jobs: list[str] = []
    finished = 0
    end = time.monotonic() + SECONDS_OF_LOAD
    while time.monotonic() < end:
        jobs += [client.ask("/jobs", request)["id"] for _ in range(waiting - len(jobs))]
        time.sleep(0.5)
        if client.ask(f"/jobs/{jobs[0]}")["state"] == "done":
            finished += 1
            jobs = jobs[1:]
    return finished


def load(lab: Lab) -> None:
    scenario = json.loads(lab.generate("served", "--riders", 250, "--groups", 150, "--teams", 1).read_text())
    request = {"scenario": scenario, "options": {"seconds": SECONDS_A_SOLVE}}
    with tempfile.TemporaryDirectory() as data:
        command = [BINARY, "serve", "--port", "0", "--data", data, "--tiles", "none", "--map-index", "none"]
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        try:
            port = int(next(iter(server.stdout or [])).rsplit(":", 1)[1])
            reader = Client(port, CLIENTS)
            path = f"/scenarios/{reader.ask('/scenarios', scenario)['id']}"
            idle = _p99_milliseconds(reader, path, 5)
            with ThreadPoolExecutor(CLIENTS) as pool:
                # The first client is greedy.
                waiting = [8] + [2] * (CLIENTS - 1)
                work = [pool.submit(_solves_finished, Client(port, n), request, waiting[n]) for n in range(CLIENTS)]
                busy = _p99_milliseconds(reader, path, SECONDS_OF_LOAD)
                greedy, *others = (future.result() for future in work)
        finally:
            server.terminate()
            server.wait()
    print_table(
        ["read p99 idle, ms", "under load, ms", "ratio", "solves for the greedy client", "for each other"],
        [[f"{idle:.1f}", f"{busy:.1f}", f"{busy / idle:.1f}", greedy, f"{min(others)} to {max(others)}"]],
    )
