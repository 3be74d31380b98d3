// What a planner does and sees, and the fixtures that give each test its own server and page.

import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Feature } from "geojson";
import type { Map as MapLibre } from "maplibre-gl";
import { Server, TILES } from "./server.ts";

type Canvas = HTMLElement & { map?: MapLibre };
type Properties = Record<string, unknown>;

export class Planner {
  constructor(readonly page: Page) {}

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true }).first();
  }

  async press(...names: (string | RegExp)[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  /** Types into a field and leaves it, which is when it takes effect. */
  async enter(label: string | RegExp, text: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true }).first();
    await field.fill(text);
    await field.press("Tab");
  }

  async planned(): Promise<void> {
    await expect(this.button("Hand out")).toBeVisible({ timeout: 150_000 });
  }

  async saved(): Promise<void> {
    await expect(this.page.locator(".saved")).toHaveText("Saved");
  }

  async cost(): Promise<number> {
    return Number((await this.page.locator(".headline .cost").innerText()).replace(/\D/g, ""));
  }

  async bring(file: string): Promise<void> {
    await this.press("Bring your staff list");
    await this.page.locator("dialog input[type=file]").setInputFiles(file);
  }

  /** Follows a link of the open "Hand out" dialog. */
  async download(format: string): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("link", { name: format }).click();
    return (await download).path();
  }

  async geojson(): Promise<Feature[]> {
    await this.press("Hand out");
    const text = await readFile(await this.download("GeoJSON"), "utf8");
    await this.press("Close");
    return JSON.parse(text).features;
  }

  /** What the map has really painted in one of its layers. */
  drawn(layer: string): Promise<Properties[]> {
    return this.page.locator("main .canvas").evaluate((canvas: Canvas, name: string) => {
      const features = canvas.map?.getLayer(name) ? canvas.map.queryRenderedFeatures({ layers: [name] }) : [];
      return features.map((feature) => feature.properties);
    }, layer);
  }

  async sees(layer: string): Promise<void> {
    await expect.poll(async () => (await this.drawn(layer)).length, { message: layer }).toBeGreaterThan(0);
  }

  /** The stops of the chosen route, in order. */
  stops(): Promise<string[]> {
    return this.page.locator("button.call-head .clipped").allInnerTexts();
  }
}

export const test = base.extend<{ server: Server; planner: Planner }>({
  server: async ({ context }, use, info) => {
    await context.route(`${TILES}/**`, (route) => route.abort());
    const server = new Server(info.outputPath("data"));
    await server.start();
    await use(server);
    await server.stop();
  },
  // A first visit opens the example and plans it.
  planner: async ({ page, server }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (/Content Security Policy|panicked/.test(message.text())) errors.push(message.text());
    });
    const planner = new Planner(page);
    await page.goto(server.url);
    await planner.planned();
    await use(planner);
    expect(errors).toEqual([]);
  },
});
