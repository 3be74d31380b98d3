import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";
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
  await planner.importAt("-22.8832, -43.1034");
  await expect(page.getByText("Imported, with sample shifts")).toBeVisible();

  // The server has the map of Monaco, so this site can only be estimated.
  await planner.press("Plan on estimates");
  await planner.planned();
  await expect(page.locator(".notice.warn", { hasText: /estimate/i })).toBeVisible();
  await expect(page.getByText("The cost rests on sample prices")).toBeVisible();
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
  await planner.press(/^Drivers' sheets/);
  const sheet = await opened;
  await expect(sheet.getByRole("row", { name: /Icaraí.*\d\d:\d\d/ }).first()).toBeVisible();
  const printedPages = (await sheet.pdf()).toString("latin1").match(/\/Type \/Page\b/g);
  const trips = 2 * (await page.locator(".route-row").count());
  await expect(sheet.locator("article")).toHaveCount(trips);
  expect(printedPages?.length).toBeGreaterThanOrEqual(trips);
});

test("pasted homes become stops, and their names stay text", async ({ planner, page, context }) => {
  const name = "<img src=x onerror=alert(1)>";
  const rows = [
    "name\tlat\tlon",
    `${name}\t43.7392\t7.4277`,
    "Bea\t43.7396\t7.4280",
    "Caio\t43.7399\t7.4272",
    "Dora\tnorth\t7.42",
  ];
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), rows.join("\r\n"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(page.getByText("Row 5:")).toBeVisible();

  // The dialog's own box takes them too.
  await planner.press("Another file");
  await page.getByLabel("Paste rows").press("ControlOrMeta+V");
  await planner.importAt("43.7272, 7.4147");
  await expect(page.getByRole("heading", { name: "3 riders at 3 stops" })).toBeVisible();
  await planner.press("Choose stops");
  await expect(page.getByText("1 stop chosen. Walks are measured along the map's streets")).toBeVisible();
  await planner.press("Plan", "Plan the routes");
  await planner.planned();
  await planner.press("Riders");
  await expect(page.locator(".rider-row b").first()).toHaveText(name);
});

test("leavers are left out until the planner says otherwise, and each column's role is shown", async ({
  planner,
  page,
}) => {
  const rows = [
    "Staff No,Name,Department,Status,Lat,Lon",
    "31,Rider A,Paint,Active,43.7392,7.4277",
    "44,Rider B,Stores,Active,43.7396,7.4280",
    "58,Rider C,Paint,Terminated,43.7399,7.4272",
  ];
  await planner.drop("staff.csv", rows.join("\n"));
  await expect(page.getByRole("heading", { name: "2 riders at 2 places, in 1 team" })).toBeVisible();
  await expect(page.getByText(/Staff No as badge.*Not used: Department/)).toBeVisible();
  await page.getByText("Leavers").click();
  await page.getByLabel(/Row 4: Rider C/).check();
  await expect(page.getByRole("heading", { name: "3 riders at 3 places, in 1 team" })).toBeVisible();
  await page.getByLabel("Role of Department").selectOption("Team");
  await expect(page.getByRole("heading", { name: "3 riders at 3 places, in 2 teams" })).toBeVisible();
});

test("a scenario file that is dropped on the page is opened", async ({ planner, page }) => {
  await planner.drop("site.json", await readFile(join(ROOT, "examples/five-teams.json")));
  await expect(page.locator("button.scenario")).toHaveText(/five teams/i);
  await expect(page.getByRole("dialog")).toBeHidden();
});
