import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";

test("edits are checked beside their field, undone and redone", async ({ planner, page }) => {
  await planner.press("Stops");
  await page.locator("button.stop-row").first().click();
  const riders = page.getByLabel("Riders", { exact: true });
  const before = await riders.inputValue();
  await planner.enter("Riders", "many");
  await expect(page.locator(".group-form .fault")).toBeVisible();
  await planner.enter("Riders", "70");
  await expect(planner.button("Split into groups that fit")).toBeVisible();
  await planner.press("Undo");
  await expect(riders).toHaveValue(before);
  await planner.press("Redo", "Split into groups that fit");
  await expect(planner.button("Split into groups that fit")).toBeHidden();
  await planner.press("Plan");
  await expect(page.getByText("Out of date.")).toBeVisible();
});

test("a price is read as people write it, and one that can be read in two ways is refused", async ({
  planner,
  page,
}) => {
  await planner.press("Fleet");
  await page.locator(".fold summary").first().click();
  for (const [typed, read] of [
    ["15.000", "15000"],
    ["R$ 7.500,50", "7500.5"],
  ]) {
    await planner.enter("Fixed cost a month", typed);
    await expect(page.getByLabel("Fixed cost a month").first()).toHaveValue(read);
  }
  await planner.enter("Cost per km", "4.750");
  await expect(page.getByRole("alert")).toContainText("can be read in two ways");
});

test("a team takes its riders with it when it is renamed or removed", async ({ planner, page }) => {
  await planner.press("Rules", "Add team", "Stops");
  const heading = page.getByRole("heading", { name: /riders? at/ });
  const riders = Number.parseInt(await heading.innerText(), 10);
  await page.locator("button.stop-row").first().click();
  await planner.enter(/^Team [AB]$/, "7");
  await planner.press("Rules");
  const firstName = await page.getByLabel("Team 1", { exact: true }).inputValue();
  await planner.enter("Team 2", firstName);
  await expect(page.getByRole("alert")).toHaveText("Each team needs a name of its own.");
  await planner.enter("Team 2", "Night");
  await planner.press("Stops");
  await expect(page.getByLabel("Team Night")).toHaveValue("7");
  await expect(heading).toContainText(`${riders + 7} riders`);

  await planner.press("Rules", "Remove team 1 and its riders", "Stops");
  await expect(heading).toContainText(/^7 riders/);
});

test("a stop and the workplace are dragged to new places", async ({ planner, page }) => {
  await planner.press("Stops");
  await page.locator(".fold > summary", { hasText: "Workplace" }).click();
  const position = page.getByLabel("Latitude, longitude");
  const longitude = async (): Promise<number> => Number((await position.inputValue()).split(",")[1]);
  const dragEast = async (layer: string): Promise<void> => {
    const before = await longitude();
    const from = await planner.pixelOf(layer, "draggable", true);
    await planner.drag(from, { x: from.x + 40, y: from.y });
    await expect.poll(longitude).toBeGreaterThan(before);
  };
  await dragEast("workplace");
  await page.locator("button.stop-row").first().click();
  await dragEast("stops");
});

test("a stop that is dragged onto another takes its place in the route", async ({ planner, page }) => {
  await page.locator(".route-row").first().click();
  await expect(page.locator("button.call-head").first()).toBeVisible();
  const [first, ...rest] = await planner.stops();
  const last = await planner.pixelOf("calls", "name", String(rest.length + 1));
  await planner.drag(await planner.pixelOf("calls", "name", "1"), last);
  await expect.poll(() => planner.stops()).toEqual([...rest, first]);
});
