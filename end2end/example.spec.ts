import { expect } from "@playwright/test";
import type { LineString } from "geojson";
import { test } from "./fixtures.ts";
import { kilometres } from "./planner.ts";
import { TILES } from "./server.ts";

test("a first visit plans the example on real roads, and it is drawn and downloaded", async ({
  visitor: planner,
  page,
  server,
}) => {
  await page.goto(server.url);
  await planner.planned();
  for (const layer of ["outward", "return", "stops", "workplace", "streets"]) await planner.sees(layer);
  await planner.press("To work");
  await expect.poll(() => planner.drawn("return")).toEqual([]);
  await planner.sees("outward");

  const features = await planner.geojson();
  const trips = features.filter((feature) => feature.geometry.type === "LineString");
  expect(trips).toHaveLength(2 * (await page.locator(".route-row").count()));
  for (const trip of trips) {
    const line = trip.geometry as LineString;
    expect(line.coordinates.length).toBeGreaterThan(50);
    expect(kilometres(line) / trip.properties?.km).toBeCloseTo(1, 1);
  }
  expect(features.filter((feature) => feature.properties?.kind === "workplace")).toHaveLength(1);
});

test("tiles are told the site, and nothing of the scenario", async ({ planner, page, server }) => {
  const tile = page.waitForRequest(`${TILES}/**`);
  await page.reload();
  expect((await tile).headers().referer).toBe(`${server.url}/`);
  await planner.planned();
});

test("tiles that answer 404 give way to the server's own streets", async ({ planner, page }) => {
  await page.route(`${TILES}/**`, (route) =>
    route.fulfill({ status: 404, headers: { "access-control-allow-origin": "*" } }),
  );
  await page.reload();
  await planner.sees("streets");
});

test("five teams share the fleet, and the map shows one at a time", async ({ planner, page }) => {
  await page.locator("button.scenario").click();
  await planner.press("Example: Five teams");
  await planner.press("All teams");
  await planner.planned();
  const ofAllTeams = await page.locator(".route-row").count();
  await expect.poll(async () => (await planner.drawn("outward")).length).toBeGreaterThanOrEqual(ofAllTeams);
  await planner.press("B");
  await expect.poll(async () => (await planner.drawn("outward")).length).toBeLessThan(ofAllTeams / 2);
  expect(new Set(await page.locator(".route-row .team").allInnerTexts())).toEqual(new Set(["B"]));
});

test("a dropped progress stream is opened again", async ({ planner, page }) => {
  let attempts = 0;
  await page.route("**/events", (route) => {
    attempts += 1;
    if (attempts === 1) return route.abort();
    return attempts === 2 ? route.fulfill({ status: 502 }) : route.continue();
  });
  await planner.press("Plan afresh");
  await expect.poll(() => attempts).toBe(3);
  await planner.planned();
  await expect(page.getByLabel("Plan shown").locator("option")).toHaveCount(2);
});
