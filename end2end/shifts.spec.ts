import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page, type TestInfo } from "@playwright/test";
import { shortenSearch, test } from "./fixtures.ts";

const PHONE = { width: 390, height: 844 };
const LAPTOP = { width: 1280, height: 720 };

/** Checks a view on a light laptop and on a dark phone, and keeps a picture of each. */
async function inspect(page: Page, info: TestInfo, view: string, part: Locator): Promise<void> {
  for (const [colorScheme, size] of [
    ["dark", PHONE],
    ["light", LAPTOP],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await part.scrollIntoViewIfNeeded();
    const { violations } = await new AxeBuilder({ page }).analyze();
    const faults = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
    expect.soft(faults, view).toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(size.width);
    await page.screenshot({ path: info.outputPath(`${view}-${colorScheme}.png`) });
  }
}

/** Two crews live 20 km from work, on opposite sides. One bus needs 80 minutes between their starts, and has 70. */
function plantAndOffice(): object {
  const east = { lat: 0, lon: 0.18 };
  return {
    version: 1,
    name: "Plant and office",
    workplace: { lat: 0, lon: 0 },
    schedule: {
      workdays: 20,
      shifts_per_day: 2,
      teams: ["Plant", "Office"],
      shifts: [
        { name: "Early", start: "08:00", end: "16:00" },
        { name: "Late", start: "09:10", end: "18:00" },
      ],
    },
    groups: [
      { id: "east", name: "East", riders: { Plant: 10 }, stops: [east] },
      { id: "east-gate", name: "East gate", riders: { Plant: 10 }, stops: [east] },
      { id: "west", name: "West", riders: { Office: 20 }, stops: [{ lat: 0, lon: -0.18 }] },
    ],
    contracts: [{ id: "bus", name: "Bus", passengers: 44, kind: "per_km", fixed_cost: 10000, km_cost: 0 }],
    travel: { source: "estimate", speed_kmh: 30, circuity: 1 },
  };
}

test("a list with an office shift and two fixed shifts gives a timeline on which one bus serves two", async ({
  planner,
  page,
}, info) => {
  const stops = [
    "Larvotto;43.7465;7.4345",
    "Casino;43.7399;7.4272",
    "Moneghetti;43.7372;7.4165",
    "Saint-Roman;43.7497;7.4371",
  ];
  const rows = ["Stop;Latitude;Longitude;Riders;Shift"];
  for (const [index, stop] of stops.entries()) {
    rows.push(`${stop};3;${index % 2 ? "06h às 14h" : "06:00-14:00"}`, `${stop};2;2:00 PM - 10:00 PM`);
    rows.push(`${stop};${index + 4};08:00-17:00`);
  }
  await planner.drop("staff.csv", rows.join("\n"));
  const listed = page.getByRole("region", { name: "Shifts in the list" });
  const hours = [/06:00–14:00/, /08:00–17:00/, /14:00–22:00/];
  for (const times of hours) await expect(listed.locator(".shift-row", { hasText: times })).toHaveCount(1);
  await expect(listed).toContainText(/06h às 14h.* taken as one team/);
  await expect(page.getByRole("heading", { name: "42 riders at 4 places, in 3 teams" })).toBeVisible();
  await inspect(page, info, "Import", listed);
  await planner.importAt("43.7272, 7.4147");

  await planner.press("Rules");
  await expect(page.locator(".rota")).toHaveCount(3);
  await planner.press("Plan", "Plan the routes");
  await planner.planned();
  await planner.press("Timeline");
  await expect(page.getByText(/vehicles? serves? more than one shift/)).toHaveText(/^(The one|[1-9])/);
  const arrivingAt = (time: string): Locator => page.getByRole("button", { name: new RegExp(`to work, .*–${time}`) });
  const shared = page.locator(".lane", { has: arrivingAt("05:50") }).filter({ has: arrivingAt("07:50") });
  await expect(
    shared
      .first()
      .getByRole("img", { name: /^Empty drive/ })
      .first(),
  ).toBeVisible();
  await expect(
    shared
      .first()
      .getByRole("img", { name: /^Idle for/ })
      .first(),
  ).toBeVisible();
  await expect(page.locator(".lane .late")).toHaveCount(0);
  await inspect(page, info, "Timeline", page.locator(".timeline"));

  // A trip opens its route, with the times of that route's own shift.
  await arrivingAt("07:50").first().press("Enter");
  await expect(page.locator(".drawer .call").last()).toContainText("07:50 · 17:10");
  await expect(page.locator("button.trip[aria-pressed=true]")).toHaveCount(2);
  await planner.sees("calls");
  await page.screenshot({ path: info.outputPath("Route.png") });
  await planner.press("Close the route", "Riders");
  for (const back of [/at Casino, back 14:/, /at Casino, back 17:/, /at Casino, back 22:/]) {
    await expect(page.locator(".rider-row", { hasText: back })).toHaveCount(1);
  }
});

test("a clash is shown, fixed shifts end it, and a later start saves a bus", async ({
  visitor,
  page,
  server,
}, info) => {
  await page.route("**/api/v1/jobs", shortenSearch);
  await server.call("/scenarios", plantAndOffice());
  await page.goto(server.url);
  await visitor.press("Merge them");
  await expect(visitor.button("Merge them")).toBeHidden();
  await visitor.press("Plan the routes");
  await visitor.planned();
  await page.getByText("1 vehicle can't make every trip in time").click();
  await visitor.press("Show on the timeline");
  await expect(page.getByRole("button", { name: /to work, .*09:10, not in time/ })).toBeVisible();
  await inspect(page, info, "Clash", page.locator(".timeline"));

  await visitor.press("Go to the shifts");
  await page.getByText("Add a shift or a rotation").click();
  await page.getByRole("checkbox", { name: "Plant" }).check();
  await page.getByRole("checkbox", { name: "Office" }).check();
  await page.screenshot({ path: info.outputPath("New shift.png") });
  await visitor.press("Add");
  const office = page.locator(".rota", { has: page.locator("summary", { hasText: "Office" }) });
  await expect(office.locator("summary")).toBeFocused();
  await page.keyboard.press("Enter");
  const enter = async (label: string, text: string): Promise<void> => {
    await office.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Tab");
  };
  await enter("Starts", "9:70");
  await expect(office.getByRole("alert")).toContainText("is not a time of day");
  await enter("Starts", "9:10");
  await enter("Ends", "19:00");
  for (const day of ["Mon", "Tue", "Wed", "Thu", "Fri"]) await office.getByRole("button", { name: day }).click();
  await expect(office.locator("summary")).toHaveText(/Office 09:10–19:00 Office Mon–Fri/);
  await enter("Speed, × the usual", "9");
  await expect(office.getByRole("alert")).toContainText("from 0.1 to 3");
  await inspect(page, info, "Shifts", office);
  await enter("Speed, × the usual", "");

  await visitor.press("Plan", "Re-plan gently");
  await visitor.planned();
  expect(await visitor.cost()).toBe(20000);
  await expect(page.getByText(/^Staying put costs nothing/)).toBeVisible();
  await page.getByLabel("Shift to move").selectOption("Office");
  await visitor.press("Try");
  const trials = page.getByRole("table", { name: "What each time saves" });
  await expect(trials.locator("tbody tr")).toHaveText([
    /08:40–18:30 −30\s*2\s*the same/,
    /08:55–18:45 −15\s*2\s*the same/,
    /09:10–19:00 now\s*2\s*20,000/,
    /09:25–19:15 \+15\s*1 \(−1\)\s*saves 10,000/,
    /09:40–19:30 \+30\s*1 \(−1\)\s*saves 10,000/,
  ]);
  await inspect(page, info, "What if", trials);
  await visitor.press("Adopt Office at 09:25");
  await expect(page.locator(".lane")).toHaveCount(1);
  await visitor.saved();
  await page.reload();
  await visitor.planned();
  expect(await visitor.cost()).toBe(10000);

  // Both trips are a little over 20 km, and are made on 22 days by each of two teams.
  await visitor.press("Fleet");
  await page.locator("summary", { hasText: "44 places" }).click();
  await page.getByLabel("How trips are charged").selectOption("Each trip is priced by its length");
  await visitor.enter("Band 3, price a trip", "1");
  await expect(page.getByRole("alert")).toBeVisible();
  await inspect(page, info, "Trip prices", page.getByRole("alert"));
  await visitor.enter("Band 3, price a trip", "300");
  await visitor.press("Plan");
  await page.getByText(/^A rider moves only to save/).click();
  await page.screenshot({ path: info.outputPath("Out of date.png") });
  await visitor.press("Re-plan gently");
  await visitor.planned();
  await visitor.press("Bill");
  await expect(page.getByRole("row", { name: "88 trips over 20 km × 300.00 26,400.00" })).toBeVisible();
  expect(await visitor.cost()).toBe(36400);
  await page.screenshot({ path: info.outputPath("Bill.png") });
});
