import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "results",
  reporter: "list",
  forbidOnly: true,
  // A map drawn without a graphics card takes a core, so more would only wait for each other.
  workers: 2,
  fullyParallel: true,
  timeout: 480_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1280, height: 720 },
    // The layout is the same, and the map has a quarter of the pixels to draw without a graphics card.
    deviceScaleFactor: 0.5,
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.CHROMIUM || undefined, args: ["--enable-unsafe-swiftshader"] },
  },
});
