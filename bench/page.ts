// The built page in Chromium, for the benchmarks that drive it.
import { type Browser, chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { findBrowser } from "../scripts/browser.mjs";

export const QUIET = { logLevel: "error", preview: { host: "127.0.0.1", port: 0 } } as const;

export async function openBrowser(): Promise<{ browser: Browser; home: string; close: () => Promise<void> }> {
  const server = await preview(QUIET);
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: ["--enable-unsafe-swiftshader"],
  });
  return { browser, home: server.resolvedUrls!.local[0], close: () => browser.close().then(server.close) };
}

export async function visit(
  browser: Browser,
  address: string,
  viewport = { width: 1280, height: 720 },
): Promise<Page> {
  const page = await browser.newPage({ viewport, serviceWorkers: "block" });
  page.setDefaultTimeout(180_000);
  await page.goto(address);
  return page;
}

export function ready(page: Page): Promise<void> {
  return page.getByRole("status").filter({ hasText: "Ready" }).waitFor({ state: "attached" });
}
