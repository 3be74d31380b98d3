// A server that starts with no map at all, and a download site on loopback.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { LineString } from "geojson";
import { test as base, shortenSearch } from "./fixtures.ts";
import { EXAMPLE_MAP, Mirror } from "./mirror.ts";
import { kilometres } from "./planner.ts";
import { ROOT } from "./server.ts";

const ADDRESS_LIST: string = join(ROOT, "fixtures/rosters/monaco-addresses.csv");

const test = base.extend<{ mirror: Mirror }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  mirror: async ({}, use) => {
    const mirror = new Mirror();
    await mirror.start();
    await use(mirror);
    mirror.stop();
  },
  // The small example map is cropped too, as a real region would be.
  mapFlags: ({ mirror }, use) => use(["--map-index", mirror.index, "--crop-above", "0"]),
  planner: async ({ visitor, page, server }, use) => {
    await page.route("**/api/v1/jobs", shortenSearch);
    await page.goto(server.url);
    await visitor.planned();
    await use(visitor);
  },
});

test("a list of addresses becomes routes on real roads, with no terminal", async ({ planner, page, mirror }) => {
  await planner.drop("staff.csv", await readFile(ADDRESS_LIST));
  await expect(page.getByRole("heading", { name: "12 riders with addresses" })).toBeVisible();
  await planner.press("Next");
  await planner.search("Download a region", "monaco");
  await planner.press("Monaco, Europe");
  await expect(page.getByText(/monaco-latest.osm.pbf \(1\.\d MB\) from 127.0.0.1/)).toBeVisible();
  expect(mirror.hasSentExtract).toBe(false);
  await planner.press("Download Monaco");
  await page.locator(".picks button").first().click();
  await expect(page.getByText("covers this site")).toBeVisible();
  await planner.search(/^The workplace's address/, "Stade Louis II");
  await planner.sees("workplace");
  await planner.press("Next");

  // The one address that is on no map comes first.
  const chosen = page.getByRole("region", { name: "The chosen address" });
  await expect(chosen).toContainText("Behind the old lighthouse");
  await expect(page.getByRole("heading", { name: /1 not found/ })).toBeVisible();
  await planner.search("Search in other words", "Place d'Armes");
  await chosen.locator(".picks button").first().click();
  await expect(page.getByRole("heading", { name: /1 placed by hand/ })).toBeVisible();
  await planner.press("Import");
  await expect(page.getByRole("heading", { name: /^12 riders at/ })).toBeVisible();

  await planner.press("Choose stops");
  await expect(page.getByText(/\d stops chosen. Walks are measured along the map's streets/)).toBeVisible();
  await planner.press("Plan", "Plan the routes");
  await planner.planned();
  const trips = (await planner.geojson()).filter((feature) => feature.geometry.type === "LineString");
  expect(trips.length).toBeGreaterThanOrEqual(2);
  for (const trip of trips) {
    const line = trip.geometry as LineString;
    expect(line.coordinates.length).toBeGreaterThan(20);
    expect(kilometres(line) / trip.properties?.km).toBeCloseTo(1, 1);
  }

  // Next month's list needs no correction.
  await planner.bring(ADDRESS_LIST);
  await page.getByLabel("What to do with the list").selectOption("Replace this scenario's staff list");
  await planner.press("Next", "Next");
  await expect(page.getByRole("heading", { name: /1 placed by hand/ })).not.toContainText("not found");
});

test("a site off the maps is offered its region, whose download can be cancelled", async ({
  planner,
  page,
  mirror,
}) => {
  await planner.press("Rules");
  await page.getByLabel("Distances and times").selectOption("Real roads");
  await planner.press("Stops", "Get a map");
  await expect(planner.button("Find a map")).toBeVisible();
  expect(mirror.requests).toEqual([]);
  mirror.stalls = true;
  await planner.press("Find a map", "Download Monaco");
  const card = page.locator(".map-card");
  await expect(card.getByRole("progressbar")).toHaveAttribute("value", /^0\.[45]/);
  await planner.press("Cancel");
  await expect(card).toContainText("Cancelled");
  mirror.stalls = false;
  await planner.press("Go on");
  await expect(page.getByText("covers this site")).toBeVisible();
  await expect(card).toContainText(/Ready · .* MB/);

  await planner.press("Delete the map Monaco", "Delete for good");
  await expect(page.getByText("There is no map yet.")).toBeVisible();
  await planner.press("Close");
  await planner.drop("riviera.osm.pbf", await readFile(EXAMPLE_MAP));
  await expect(page.getByText(/The map riviera.* covers this site/)).toBeVisible();
  await planner.press("Close", "Plan", "Plan afresh");
  await planner.planned();
  await expect(page.getByText(/estimated from straight lines/)).toBeHidden();
});
