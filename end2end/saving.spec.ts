import { expect, type Page } from "@playwright/test";
import { test } from "./fixtures.ts";
import { Planner } from "./planner.ts";

/** Opens the tools of the first stop of the first route, and gives that route's stops. */
async function openFirstStop(planner: Planner, page: Page): Promise<string[]> {
  await page.locator(".route-row").first().click();
  await page.locator("button.call-head").first().click();
  return planner.stops();
}

test("a hand edit that can't be saved says so, outlasts a reload, and is saved later", async ({
  planner,
  page,
  server,
}) => {
  const [first, second, ...rest] = await openFirstStop(planner, page);
  await page.route("**/api/v1/scenarios/*/plans", (route) => route.fulfill({ status: 503 }));
  await planner.press("Pick up later");
  await expect(page.locator(".saved")).toHaveText("Not saved");
  await expect(page.getByText("Not saved yet, still trying.")).toBeVisible();

  const questions: string[] = [];
  page.on("dialog", (question) => {
    questions.push(question.type());
    return question.accept();
  });
  await page.reload();
  expect(questions).toEqual(["beforeunload"]);
  await expect(page.locator(".saved")).toHaveText("Not saved");
  await page.unrouteAll();
  await planner.saved();

  // Another tab has only what the server has.
  const other = new Planner(await page.context().newPage());
  await page.close();
  await other.page.goto(server.url);
  expect(await openFirstStop(other, other.page)).toEqual([second, first, ...rest]);
});

test("two quick hand edits make one edited plan, with both in it", async ({ planner, page }) => {
  const [first, second, ...rest] = await openFirstStop(planner, page);
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/api/v1/**/plans", (route) => released.then(() => route.fallback()));
  const firstSave = page.waitForRequest("**/api/v1/**/plans");
  await planner.press("Pick up later");
  await firstSave;
  await planner.press("Pin route");
  release();
  await planner.saved();

  await page.reload();
  await expect(page.getByLabel("Plan shown").locator("option")).toHaveText([/^Edited by hand/, /^Plan/]);
  expect(await openFirstStop(planner, page)).toEqual([second, first, ...rest]);
  await expect(planner.button("Pin route")).toHaveAttribute("aria-pressed", "true");
});

test("an edit made while the server is down is saved when it is back", async ({ planner, page, server }) => {
  await planner.press("Rules");
  await server.stop();
  await planner.enter("Minutes at each stop", "3");
  await expect(page.locator(".saved")).toHaveText("Not saved");
  await server.start();
  await planner.saved();
  await page.reload();
  await planner.press("Rules");
  await expect(page.getByLabel("Minutes at each stop")).toHaveValue("3");
});

test("an export that fails says why, and leaves the page in place", async ({ planner, page }) => {
  const address = page.url();
  await page.route("**/export?*", (route) => route.fulfill({ status: 500, json: { message: "the disk is full" } }));
  await planner.press("Hand out", /^GeoJSON/);
  await expect(page.getByRole("alert")).toHaveText("The disk is full.");
  expect(page.url()).toBe(address);
});

test("two tabs never overwrite each other, and a deleted scenario comes back", async ({ planner, page, context }) => {
  const other = new Planner(await context.newPage());
  await other.page.goto(page.url());
  await other.planned();
  const rename = async (tab: Planner, name: string): Promise<void> => {
    await tab.page.locator("button.scenario").click();
    await tab.enter("Name of this scenario", name);
    await tab.press("Close");
  };
  await rename(planner, "First");
  await planner.saved();
  await rename(other, "Second");
  await other.press("Keep mine as a copy");
  await other.saved();
  await other.page.close();

  await page.locator("button.scenario").click();
  const names = page.locator(".library a");
  await expect(names).toHaveText([/Second/, "First"]);
  await planner.press(/Delete Second/);
  await expect(names).toHaveText(["First"]);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(names).toHaveCount(2);

  // Each scenario has an address, so the back button leads to the one before.
  await names.filter({ hasText: "Second" }).click();
  await expect(page).toHaveTitle(/^Second/);
  await page.goBack();
  await expect(page).toHaveTitle(/^First/);
});
