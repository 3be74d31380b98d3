// A download site on loopback, laid out as Geofabrik's is. Its one extract is the example map.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Feature } from "geojson";

function cacheFolder(): string {
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches");
  return process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
}

/** Where `shuttleplan setup` puts it. */
export const EXAMPLE_MAP: string = join(cacheFolder(), "shuttleplan", "monaco.osm.pbf");

function region(id: string, name: string, parent: string | undefined, box: number[]): Feature {
  const [west, south, east, north] = box;
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const properties = { id, name, parent, urls: { pbf: `${id}-latest.osm.pbf` } };
  return { type: "Feature", properties, geometry: { type: "Polygon", coordinates: [ring] } };
}

const REGIONS: Feature[] = [
  region("europe", "Europe", undefined, [-30, 30, 50, 80]),
  region("monaco", "Monaco", "europe", [7.3, 43.6, 7.6, 43.9]),
];

export class Mirror {
  /** The method and path of each request so far. */
  readonly requests: string[] = [];
  /** While this is set, the extract stops coming halfway. */
  stalls = false;
  private readonly server: Server;

  constructor() {
    const extract = readFileSync(EXAMPLE_MAP);
    const files: Record<string, Buffer | string> = {
      "/index-v1.json": JSON.stringify({ type: "FeatureCollection", features: REGIONS }),
      "/monaco-latest.osm.pbf": extract,
      "/monaco-latest.osm.pbf.md5": `${createHash("md5").update(extract).digest("hex")}  monaco-latest.osm.pbf\n`,
    };
    this.server = createServer((request, response) => {
      this.requests.push(`${request.method} ${request.url}`);
      const file = files[request.url ?? ""];
      response.writeHead(file ? 200 : 404, { "content-length": Buffer.byteLength(file ?? "") });
      if (this.stalls && file === extract && request.method === "GET") {
        response.write(extract.subarray(0, extract.length / 2));
      } else {
        response.end(file);
      }
    });
  }

  get index(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/index-v1.json`;
  }

  get hasSentExtract(): boolean {
    return this.requests.includes("GET /monaco-latest.osm.pbf");
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
  }
}
