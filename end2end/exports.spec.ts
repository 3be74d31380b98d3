// Exports, as a GTFS validator and a printer take them.

import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";
import { ROOT, type Server } from "./server.ts";

type Archive = { scenario: object; plans: { plan: object }[] };
type Notice = { code: string; severity: string };

/** A scenario names no contact, and its names are written in the case that they were given in. */
const EXPECTED_NOTICES: string[] = ["missing_feed_contact_email_and_url", "mixed_case_recommended_field"];

/** Copies a feed, with one text replaced in all its files. */
const DAMAGE_FEED = `
import sys, zipfile
source, copy, old, new = sys.argv[1:]
with zipfile.ZipFile(source) as feed, zipfile.ZipFile(copy, "w") as damaged:
    for name in feed.namelist():
        damaged.writestr(name, feed.read(name).decode().replace(old, new))`;

async function exported(server: Server, query: string, scenario: object, plan: object | undefined): Promise<Buffer> {
  const response = await fetch(`${server.url}/api/v1/exports?${query}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ scenario, plan }),
  });
  const file = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(`${query}: ${file}`);
  return file;
}

/** The errors and warnings of a Python port of MobilityData's validator. Given a file, it uses no network. */
function validate(feed: string): string[] {
  const report = execFileSync("gtfs-validator", ["--input", feed, "--stdout"], { encoding: "utf8" });
  const notices: Notice[] = JSON.parse(report).notices;
  return notices.filter(({ severity }) => severity !== "INFO").map(({ code }) => code);
}

test("a validator accepts the feeds of roads and of rotas, and refuses a damaged one", async ({
  server,
  plannedExample,
}, info) => {
  const example = plannedExample as Archive;
  const onRoads = info.outputPath("roads.zip");
  await writeFile(onRoads, await exported(server, "format=gtfs", example.scenario, example.plans[0]?.plan));
  expect(validate(onRoads)).toEqual(EXPECTED_NOTICES);

  // It has a night shift. Added here: a pick-up before midnight, alternate days, and an old name of a time zone.
  const fixture = join(ROOT, "fixtures/features/rotas-prices");
  const scenario = JSON.parse(await readFile(`${fixture}.json`, "utf8"));
  const plan = JSON.parse(await readFile(`${fixture}.plan.json`, "utf8"));
  scenario.schedule.timezone = "asia/calcutta";
  scenario.schedule.shifts[0].start = "00:15";
  scenario.schedule.rotas[0].teams.push("Stores");
  scenario.schedule.rotas.pop();
  const withRotas = info.outputPath("rotas.zip");
  await writeFile(withRotas, await exported(server, "format=gtfs&language=pt", scenario, plan));
  expect(validate(withRotas)).toEqual(EXPECTED_NOTICES);

  const damaged = info.outputPath("damaged.zip");
  execFileSync("python3", ["-c", DAMAGE_FEED, withRotas, damaged, "Asia/Kolkata", "asia/calcutta"]);
  expect(validate(damaged)).toContain("invalid_timezone");
});

test("a sheet on real roads has street names and directions, and prints", async ({ server, plannedExample, page }) => {
  const { scenario, plans } = plannedExample as Archive;
  const plan = plans[0]?.plan as { vehicles: { id: string }[] };
  const query = `format=sheets&language=es&vehicle=${encodeURIComponent(plan.vehicles[0]?.id ?? "")}`;
  await page.setContent(String(await exported(server, query, scenario, plan)));

  const sheets = page.locator("article");
  await expect(sheets.locator("h1 b")).toHaveText(["Ida", "Vuelta"]);
  for (const sheet of await sheets.all()) {
    await expect(sheet.locator(".steps li", { hasText: /Gire a la \w+ hacia \w+/ }).first()).toBeVisible();
    await expect(sheet.locator("svg text.driven").first()).toBeVisible();
    await expect(sheet.getByRole("link")).toHaveCount(await sheet.locator("tr.halt").count());
  }
  await expect(page.locator(".lack")).toHaveCount(0);

  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  // The links must survive printing, for a driver who gets the PDF on a phone.
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  expect(pdf).toContain("/URI (https://www.google.com/maps/search/");
});
