// What a planner does and sees.

import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Feature, LineString, Point } from "geojson";
import type { Map as MapLibre } from "maplibre-gl";

type Canvas = HTMLElement & { map?: MapLibre };
type Properties = Record<string, unknown>;

export type Pixel = { x: number; y: number };

export function kilometres({ coordinates }: LineString): number {
  const legs = coordinates.slice(1).map(([lon, lat], index) => {
    const [lastLon, lastLat] = coordinates[index];
    return 111.195 * Math.hypot((lon - lastLon) * Math.cos((lat * Math.PI) / 180), lat - lastLat);
  });
  return legs.reduce((sum, leg) => sum + leg, 0);
}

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

  /** Waits until the stops stand where the vehicle can halt. */
  async placed(): Promise<void> {
    await expect(this.page.getByLabel("Placing the stops")).toBeHidden();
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

  /** Drops a file on the page, as from a file manager. */
  async drop(name: string, contents: Buffer | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        return transfer;
      },
      [name, Buffer.from(contents).toString("base64")],
    );
    await this.page.dispatchEvent("body", "drop", { dataTransfer });
  }

  async search(label: string | RegExp, words: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(words);
    await field.press("Enter");
  }

  /** Takes an import from its first stage to the end, for a list that has positions. */
  async importAt(workplace: string): Promise<void> {
    await this.press("Next");
    await this.search(/^The workplace's address/, workplace);
    await this.page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
    await expect(this.page.getByRole("dialog")).toBeHidden();
  }

  /** Presses a format of the open "Hand out" dialog. */
  async download(format: string): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.page.locator(".formats").getByRole("button", { name: format }).click();
    return (await download).path();
  }

  async geojson(): Promise<Feature[]> {
    await this.press("Hand out");
    const text = await readFile(await this.download("GeoJSON"), "utf8");
    await this.press("Close");
    return JSON.parse(text).features;
  }

  /** The open dialog's map, or else the main one. */
  private canvas(): Locator {
    return this.page.locator(".canvas").last();
  }

  /** What the map has really painted in one of its layers. */
  drawn(layer: string): Promise<Properties[]> {
    return this.canvas().evaluate((canvas: Canvas, name: string) => {
      const features = canvas.map?.getLayer(name) ? canvas.map.queryRenderedFeatures({ layers: [name] }) : [];
      return features.map((feature) => feature.properties);
    }, layer);
  }

  /** Where in the window the map has painted the point with this property, once it has come to rest. */
  async pixelOf(layer: string, property: string, value: unknown): Promise<Pixel> {
    const find = (canvas: Canvas, [layer, property, value]: [string, string, unknown]): Pixel | undefined => {
      if (!canvas.map?.loaded() || canvas.map.isMoving()) return undefined;
      const features = canvas.map.queryRenderedFeatures({ layers: [layer] });
      const feature = features.find((feature) => feature.properties[property] === value);
      if (!feature) return undefined;
      const [lon, lat] = (feature.geometry as Point).coordinates;
      const { x, y } = canvas.map.project([lon, lat]);
      const corner = canvas.getBoundingClientRect();
      return { x: corner.x + x, y: corner.y + y };
    };
    let pixel: Pixel | undefined;
    const look = async (): Promise<Pixel | undefined> => {
      pixel = await this.canvas().evaluate(find, [layer, property, value] as [string, string, unknown]);
      return pixel;
    };
    await expect.poll(look, { message: `${layer} with ${property} ${value}` }).toBeDefined();
    return pixel as Pixel;
  }

  async drag(from: Pixel, to: Pixel): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 2 });
    await this.page.mouse.up();
  }

  async sees(layer: string): Promise<void> {
    await expect.poll(async () => (await this.drawn(layer)).length, { message: layer }).toBeGreaterThan(0);
  }

  /** The stops of the chosen route, in order. */
  stops(): Promise<string[]> {
    return this.page.locator("button.call-head .clipped").allInnerTexts();
  }
}
