import { expect } from "@playwright/test";
import type { Feature, LineString, Position } from "geojson";
import { test } from "./fixtures.ts";

/** In the sea, several hundred metres off the harbour. */
const AT_SEA = "43.7335, 7.4345";

function tripLines(features: Feature[]): Position[][] {
  const trips = features.filter(({ geometry }) => geometry.type === "LineString");
  return trips.map(({ geometry }) => (geometry as LineString).coordinates);
}

test("a bus keeps off a closed street, goes home in its own order, and gets its sheet in Portuguese", async ({
  planner,
  page,
}) => {
  await planner.press("Rules");
  await page.getByLabel("Go home in the best order").check();
  await page.getByLabel("Vehicle whose roads are driven").selectOption("Roads for a bus");
  await page.getByLabel("Halt only with the doors to the curb").check();
  await planner.placed();
  await planner.press("Plan", "Plan afresh");
  await planner.planned();
  await expect(page.getByText(/own order saves these routes/)).toBeVisible();

  const [firstTrip] = tripLines(await planner.geojson());
  const [lon, lat] = firstTrip[Math.floor(firstTrip.length / 3)];
  await planner.press("Rules");
  await page.getByText("Closed streets").click();
  await planner.search("Or close it at an address", `${lat}, ${lon}`);
  await page.locator("ol.picks button").click();
  await planner.sees("closures");
  await planner.placed();
  await planner.press("Plan", "Plan afresh");
  await planner.planned();
  await planner.saved();
  const { scenario } = await (await page.request.get(page.url().replace("/s/", "/api/v1/scenarios/"))).json();
  const [{ line: closed }] = scenario.travel.closed_streets;
  const isAt = (one: Position, other: Position): boolean => Math.hypot(one[0] - other[0], one[1] - other[1]) < 2e-6;
  const isOnClosed = (position: Position): boolean => closed.some((other: Position) => isAt(position, other));
  const drivesAlong = (trip: Position[]): boolean =>
    trip.slice(1).some((position, index) => isOnClosed(position) && isOnClosed(trip[index]));
  expect(drivesAlong(firstTrip)).toBe(true);
  expect(tripLines(await planner.geojson()).filter(drivesAlong)).toEqual([]);

  await page.locator(".route-row").first().click();
  await expect(page.locator("button.call-head").first()).toBeVisible();
  const toWork = await planner.stops();
  await planner.press("Trip home");
  await expect(page.locator(".call").first()).not.toHaveAttribute("draggable");
  const [first, second, ...rest] = await planner.stops();
  await page.locator("button.call-head").first().click();
  await planner.press("Drop off later");
  await expect.poll(() => planner.stops()).toEqual([second, first, ...rest]);
  await planner.press("Trip to work");
  await expect.poll(() => planner.stops()).toEqual(toWork);

  await planner.press("Hand out", "Português");
  const opened = page.waitForEvent("popup");
  await planner.press(/^Drivers' sheets/);
  const sheet = await opened;
  await expect(sheet.locator("html")).toHaveAttribute("lang", /^pt/);
  await expect(sheet.getByText(/Vire à (direita|esquerda)/).first()).toBeVisible();
});

test("a stop far from any road is flagged, and moves only when the planner says so", async ({ planner, page }) => {
  await planner.press("Stops");
  await page.locator("button.stop-row").first().click();
  const name = await page.locator(".group-form input").first().inputValue();
  await planner.enter("Latitude, longitude", AT_SEA);
  await planner.press("Plan", "Plan afresh");
  await planner.planned();
  await planner.sees("hazards");
  await page.getByText(/hazards? to check on the road/).click();
  await page
    .locator(".hazards button", { hasText: "Stop far from the road" })
    .filter({ hasText: name })
    .first()
    .click();
  await expect(page.locator(".call", { hasText: name })).toContainText("Stop far from the road");

  await planner.press("Rules");
  await page.getByLabel("Vehicle whose roads are driven").selectOption("Roads for a bus");
  await page.getByLabel("Halt only with the doors to the curb").check();
  await planner.placed();
  await planner.press("Stops");
  await page.locator(".moves button.gap", { hasText: name }).click();
  const position = page.locator(".group-form").getByLabel("Latitude, longitude");
  await expect(position).toHaveValue(AT_SEA);
  await planner.sees("move-ends");
  await planner.press(`Move ${name}`);
  await expect(position).not.toHaveValue(AT_SEA);
  await expect(page.locator(".group-form")).toContainText(new RegExp(`Moved \\d{3} m from ${AT_SEA}`));
  await planner.press(`Put back ${name}`);
  await expect(position).toHaveValue(AT_SEA);
});
