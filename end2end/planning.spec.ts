import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { Planner, test } from "./planner.ts";
import { ROOT } from "./server.ts";

const READ_WORKBOOK = `
import json, openpyxl, sys
print(json.dumps({sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(open(sys.argv[1], "rb"))}, default=str))`;

test("a Brazilian spreadsheet becomes a printed sheet and a workbook, across a restart", async ({
  planner,
  page,
  server,
}) => {
  await planner.bring(join(ROOT, "fixtures/rosters/excel-brazil.csv"));
  await expect(page.getByRole("cell", { name: "São Francisco" })).toBeVisible();
  await planner.enter(/^Workplace:/, "-22.8832, -43.1034");
  await planner.press("Import");
  await expect(page.getByText("Imported, with a starter fleet")).toBeVisible();

  // The server has the map of Monaco, so this site can only be estimated.
  await planner.press("Plan on estimates");
  await planner.planned();
  await expect(page.locator(".notice.warn", { hasText: /estimate/i })).toBeVisible();
  await planner.saved();
  const cost = await planner.cost();

  await server.stop("SIGKILL");
  await server.start();
  await page.reload();
  await planner.planned();
  expect(await planner.cost()).toBe(cost);

  await planner.press("All teams", "Hand out");
  const file = await planner.download("Excel workbook");
  const sheets = JSON.parse(execFileSync("python3", ["-c", READ_WORKBOOK, file], { encoding: "utf8" }));
  expect(Object.keys(sheets)).toEqual(expect.arrayContaining(["Bill", "Vehicles", "Timetable", "Riders"]));
  expect(sheets.Timetable.flat()).toContain("Icaraí");

  const opened = page.waitForEvent("popup");
  await page.getByRole("link", { name: "Drivers' sheets" }).click();
  const sheet = await opened;
  await expect(sheet.getByRole("row", { name: /Icaraí.*\d\d:\d\d/ }).first()).toBeVisible();
  const printedPages = (await sheet.pdf()).toString("latin1").match(/\/Type \/Page\b/g);
  expect(printedPages).toHaveLength(await page.locator(".route-row").count());
});

test("pasted homes become stops, and their names stay text", async ({ planner, page }, info) => {
  const name = "<img src=x onerror=alert(1)>";
  const rows = [
    `name,lat,lon`,
    `${name},43.7392,7.4277`,
    "Bea,43.7396,7.4280",
    "Caio,43.7399,7.4272",
    "Dora,north,7.42",
  ];
  await writeFile(info.outputPath("homes.csv"), rows.join("\n"));
  await planner.bring(info.outputPath("homes.csv"));
  await expect(page.getByText("Row 5:")).toBeVisible();
  await planner.enter(/^Workplace:/, "43.7272, 7.4147");
  await planner.press("Import");
  await expect(page.getByRole("heading", { name: "3 riders at 3 stops" })).toBeVisible();
  await page.getByText("Homes to stops").click();
  await planner.press("Choose stops");
  await expect(page.getByText("1 stop chosen. Walks are measured along the map's streets")).toBeVisible();
  await planner.press("Plan", "Plan the routes");
  await planner.planned();
  await planner.press("Riders");
  await expect(page.locator(".rider-row b").first()).toHaveText(name);
});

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

test("two tabs never overwrite each other, and a deleted scenario comes back", async ({ planner, page, context }) => {
  const other = new Planner(await context.newPage());
  await other.page.goto(page.url());
  await other.planned();
  for (const [tab, name] of [
    [planner, "First"],
    [other, "Second"],
  ] as const) {
    await tab.page.locator("button.scenario").click();
    await tab.enter("Name of this scenario", name);
    await tab.press("Close");
    if (tab === planner) await tab.saved();
  }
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
});
