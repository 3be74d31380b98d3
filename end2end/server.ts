// The real binary, with the real OSRM, and a data folder of its own.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";

export const ROOT: string = resolve(import.meta.dirname, "..");
const BINARY: string = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "release", "shuttleplan");

/** No tile server is asked: a test that wants tiles answers this address itself. */
export const TILES = "http://127.0.0.1:9/tiles";

/** The example map, and no way to download another. */
export const EXAMPLE_MAP_ONLY: string[] = ["--map", "example", "--map-index", "none"];

export class Server {
  url = "";
  private child: ChildProcess | undefined;

  constructor(
    private readonly data: string,
    private readonly mapFlags: string[],
  ) {}

  /** Starting again keeps the port, so that an open page finds it. */
  async start(): Promise<void> {
    const port = this.url ? new URL(this.url).port : "0";
    const flags = ["--port", port, "--data", this.data, "--tiles", `${TILES}/{z}/{x}/{y}.png`, ...this.mapFlags];
    const child = spawn(BINARY, ["serve", ...flags]);
    this.child = child;
    let log = "";
    child.stderr.on("data", (text: Buffer) => {
      log += text;
    });
    this.url = await new Promise<string>((found, failed) => {
      child.stdout.on("data", (text: Buffer) => found(/http:[^\s]*[^\s/]/.exec(String(text))?.[0] ?? ""));
      child.on("exit", () => failed(new Error(`The server ended: ${log}`)));
    });
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    if (this.child?.kill(signal)) await once(this.child, "exit");
  }

  /** Gets a route of the API, or posts to it if there is a body. */
  async call<Reply>(path: string, body?: object): Promise<Reply> {
    const post = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(`${this.url}/api/v1${path}`, body && post);
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return (await response.json()) as Reply;
  }
}
