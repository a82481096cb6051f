import { readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { BUDGET, scriptBeforeReady } from "../../bench/first-load.ts";
import { test } from "./editor-page.ts";

test("a first visit loads at most 500 kB of compressed script before Ready", async ({ browser }) => {
  // The second reads its plan from a file, and so needs a reader too.
  for (const address of ["/", "/?example=apartment-block"]) {
    const page = await browser.newPage({ serviceWorkers: "allow" });
    const bytes = await scriptBeforeReady(page, address);
    await page.close();
    expect(bytes, address).toBeLessThanOrEqual(BUDGET);
    expect(bytes, "three alone is more").toBeGreaterThan(100_000);
  }
  expect(readdirSync("dist/editor/assets").filter((name) => /^web-ifc.*js$/.test(name))).toHaveLength(1);
});

test("a part that does not load is reported, and no edit is lost", async ({ page, context, editor }) => {
  await context.route(/assets\/(graph-list|samples)-/, (route) => route.abort());
  await editor.startWith(
    "DEF a = 1; % slider 1..9 step 1 %\nDEF b = SQR:a; DEF c = LOADCLOUD:'sample:las'; b",
  );
  await expect(editor.result("c")).toContainText("a part of PlasmFlow did not load");
  await editor.enter(editor.panel.getByRole("spinbutton"), "7");
  await editor.menu("Your graphs");
  await expect(page.getByText(/Could not open “Your graphs.*Check the connection and reload/)).toBeVisible();
  await editor.saved();

  await context.route(/assets\/index-.*js/, (route) => route.abort());
  await page.reload();
  await expect(page.getByText("check the connection and reload")).toBeVisible();
  await context.unrouteAll();
  await page.reload();
  await expect(editor.result("b")).toHaveText("49");
  await expect(page.getByText("check the connection and reload")).toHaveCount(0);
});
