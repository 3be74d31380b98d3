import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";
import { ROOT } from "./server.ts";

const SCREENS = [
  { name: "a light laptop", colorScheme: "light", viewport: { width: 1280, height: 720 } },
  { name: "a dark phone", colorScheme: "dark", viewport: { width: 390, height: 844 } },
] as const;

for (const { name, ...screen } of SCREENS) {
  test.describe(name, () => {
    test.use(screen);

    test("has no serious violation, and nothing off its side", async ({ planner, page }, info) => {
      const inspect = async (view: string): Promise<void> => {
        const { violations } = await new AxeBuilder({ page }).analyze();
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect
          .soft(
            serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
            view,
          )
          .toEqual([]);
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(screen.viewport.width);
        await page.screenshot({ path: info.outputPath(`${view}.png`) });
      };
      await page.locator(".route-row").first().click();
      await page.locator("button.call-head").first().click();
      await inspect("Route");
      await planner.press("Close the route", "Hand out");
      await inspect("Hand out");
      await planner.press("Close");
      for (const view of ["Riders", "Radiality", "Bill", "Express", "Stops", "Fleet", "Rules"]) {
        await planner.press(view);
        await inspect(view);
      }
      await page.locator("button.scenario").click();
      await inspect("Scenarios");
      await planner.press("Close");
      await planner.bring(join(ROOT, "fixtures/rosters/bad-rows.csv"));
      await expect(page.getByText("will be left out")).toBeVisible();
      await inspect("Import");
      await planner.press("Close", "Maps");
      await expect(page.getByText("covers this site")).toBeVisible();
      await inspect("Maps");
      await planner.press("Close");
      await planner.bring(join(ROOT, "fixtures/rosters/monaco-addresses.csv"));
      await planner.press("Next", /^Monaco/);
      await planner.search(/^The workplace's address/, "Stade Louis II");
      await inspect("Site");
      await planner.press("Next");
      await expect(page.getByRole("region", { name: "The chosen address" })).toBeVisible();
      await inspect("Addresses");
      await planner.press("Close", "What is a radial route?", "Next");
      await inspect("Demo");
    });
  });
}
