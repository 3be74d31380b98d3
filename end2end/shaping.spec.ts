import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";

test("a sweep prices radiality, and its plans can be shown and compared", async ({ planner, page }) => {
  await planner.press("Radiality", "Price every setting");
  await expect(planner.button("Stop")).toBeVisible();
  await planner.planned();
  const points = page.locator(".point:not(.short)");
  const labels = await points.evaluateAll((all) => all.map((point) => point.ariaLabel ?? ""));
  const costs = labels.map((label) => Number(label.split(":")[1].replace(/\D/g, "")));
  expect(costs).toEqual([...costs].sort((a, b) => a - b));
  expect(costs[0]).toBeLessThan(costs[costs.length - 1]);

  await points.last().press("Enter");
  await expect.poll(() => planner.cost()).toBe(costs[costs.length - 1]);
  await planner.sees("rings");
  await planner.press("Compare");
  await expect(page.getByRole("heading", { name: /^The second plan costs .* more$/ })).toBeVisible();
  await expect(page.locator("dialog canvas")).toHaveCount(2);
});

test("a hand edit is priced at once, and a broken rule is flagged in the export", async ({ planner, page }) => {
  const cost = await planner.cost();
  await page.locator(".vehicle", { hasNotText: "Minivan" }).locator(".route-row").first().click();
  await expect(page.locator("button.call-head").first()).toBeVisible();
  const [first, second, ...rest] = await planner.stops();
  await page.locator("button.call-head").first().press("Enter");
  await planner.button("Pick up later").press("Enter");
  await expect.poll(() => planner.stops()).toEqual([second, first, ...rest]);
  await page
    .locator("li.call")
    .nth(1)
    .dragTo(page.locator("li.call").first(), { sourcePosition: { x: 60, y: 10 } });
  await expect.poll(() => planner.stops()).toEqual([first, second, ...rest]);

  await page.getByLabel("Contract", { exact: true }).selectOption("Minivan, 9 seats (takes 8)");
  await expect(page.getByText(/This plan breaks \d+ rule/)).toBeVisible();
  expect(await planner.cost()).toBeLessThan(cost);
  await planner.saved();
  expect((await planner.geojson()).some((feature) => feature.properties?.warning)).toBe(true);
});

test("a pinned route stays as it is while the rest is optimised", async ({ planner, page }) => {
  await page.locator(".route-row").first().click();
  await page.locator("button.call-head").first().click();
  const unedited = await planner.stops();
  // An order that the search would undo.
  await planner.press("Pick up later");
  await expect.poll(() => planner.stops()).not.toEqual(unedited);
  await planner.press("Pin route");
  const pinned = await planner.stops();
  await planner.press("Close the route", "Optimise the rest");
  await expect(page.locator(".changes")).toBeVisible();
  await page.locator(".route-row", { has: page.getByLabel("pinned") }).click();
  await expect.poll(() => planner.stops()).toEqual(pinned);
});

test("a gentle re-plan says who is affected", async ({ planner, page }) => {
  await planner.press("Stops");
  await page.locator("button.stop-row").first().click();
  const name = await page.locator(".group-form input").first().inputValue();
  await planner.press("Delete this stop", "Plan", "Re-plan gently");
  await planner.planned();
  await expect(page.locator(".changes summary >> nth=0")).toContainText(/\d+ change vehicle/);
  await expect(page.locator(".changes li", { hasText: name })).toHaveCount(1);
});

test("an express line is drawn, and becomes a pinned route", async ({ planner, page }) => {
  await planner.press("Express");
  await planner.enter("Minutes of driving a rider is worth", "0.2");
  await planner.press("Find the line");
  await expect(page.getByRole("heading", { name: "Calls at" })).toBeVisible();
  await planner.sees("express");
  await planner.press(/^Pin it as a route/);
  await expect(planner.button("Optimise the rest")).toBeVisible();
  await expect(page.locator(".route-row").getByLabel("pinned")).toHaveCount(1);
});

test("the demo ends on a price that is the difference of its two plans", async ({ planner, page }) => {
  await planner.press("What is a radial route?", "Next", "Next");
  const amount = async (text: RegExp): Promise<number> =>
    Number(text.exec(await page.getByRole("dialog").innerText())?.[1].replace(/\D/g, ""));
  const extra = await amount(/Going radial costs (.*?) a month/);
  expect(extra).toBeGreaterThan(0);
  const difference = (await amount(/Radial: (.*?) a month/)) - (await amount(/Cheapest: (.*?) a month/));
  expect(Math.abs(difference - extra)).toBeLessThanOrEqual(1);
});
