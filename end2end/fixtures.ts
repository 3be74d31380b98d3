// Gives each test a server and a page of its own.

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test as base, expect, type Route } from "@playwright/test";
import { Planner } from "./planner.ts";
import { EXAMPLE_MAP_ONLY, Server, TILES } from "./server.ts";

type Job = { id: string; state: string; plans: string[] };
type TestFixtures = {
  mapFlags: string[];
  server: Server;
  /** Has not opened the page yet, and waits for each search to end by itself. */
  visitor: Planner;
  /** Has the planned example open. */
  planner: Planner;
};

/** The example with a plan, as an archive. */
async function planExample(server: Server): Promise<object> {
  const scenario = await server.call<object>("/examples/single-shift");
  let job = await server.call<Job>("/jobs", { scenario, options: { seconds: 2 } });
  while (["queued", "measuring", "searching"].includes(job.state)) {
    await sleep(100);
    job = await server.call<Job>(`/jobs/${job.id}`);
  }
  expect(job.state).toBe("done");
  const { plan } = await server.call<{ plan: object }>(`/plans/${job.plans[0]}`);
  return { version: 1, scenario, plans: [{ name: "Plan", plan }] };
}

/** The page lets a search run until more time is unlikely to pay. These tests need a plan, and not the cheapest. */
export function shortenSearch(route: Route): Promise<void> {
  const request = route.request().postDataJSON();
  request.options.seconds ??= 1;
  return route.fallback({ postData: JSON.stringify(request) });
}

export const test = base.extend<TestFixtures, { plannedExample: object }>({
  plannedExample: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const data = await mkdtemp(join(tmpdir(), "shuttleplan-"));
      const server = new Server(data, EXAMPLE_MAP_ONLY);
      await server.start();
      const archive = await planExample(server).finally(() => server.stop());
      await rm(data, { recursive: true });
      await use(archive);
    },
    { scope: "worker" },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  mapFlags: ({}, use) => use(EXAMPLE_MAP_ONLY),
  server: async ({ context, mapFlags }, use, info) => {
    await context.route(`${TILES}/**`, (route) => route.abort());
    const server = new Server(info.outputPath("data"), mapFlags);
    await server.start();
    await use(server);
    await server.stop();
  },
  visitor: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (/Content Security Policy|panicked|^Error: layers/.test(message.text())) errors.push(message.text());
    });
    await use(new Planner(page));
    expect(errors).toEqual([]);
  },
  planner: async ({ visitor, page, server, plannedExample }, use) => {
    await page.route("**/api/v1/jobs", shortenSearch);
    await server.call("/scenarios", plannedExample);
    await page.goto(server.url);
    await visitor.planned();
    await use(visitor);
  },
});
