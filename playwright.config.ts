import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.mjs";

const port = Number(process.env.PLASMFLOW_TEST_PORT ?? 4817);

export default defineConfig({
  testDir: "test/browser",
  testMatch: "*.spec.ts",
  // Without a GPU the viewport is drawn in software, which takes every core that there is.
  workers: 1,
  timeout: 180_000,
  // A test that passes only when tried again is listed as flaky. Outside CI it fails, so that it gets mended.
  retries: process.env.CI ? 1 : 0,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1280, height: 720 },
    // Each test would fill a cache of its own. The test of working offline allows it.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: await findBrowser(),
      args: [
        "--enable-unsafe-swiftshader",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`,
    url: `http://127.0.0.1:${port}`,
    timeout: 120_000,
  },
});
