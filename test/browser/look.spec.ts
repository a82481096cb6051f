import { expect } from "@playwright/test";
import { checkBothThemes } from "./accessibility.ts";
import { test } from "./editor-page.ts";

test("axe finds nothing serious in either theme, and the page fits its window", async ({ editor, page }) => {
  await editor.startWith(
    "DEF a = 2; % slider 1..9 %\nDEF parts = AA:CUBE:<a, 1>; DEF whole = STRUCT:parts; whole",
  );
  await editor.ready();
  await editor.button("Measure").click();
  await page.locator("pf-viewport canvas").press("Enter");
  await expect(page.getByRole("group", { name: "Measurement" })).toContainText("From");
  await checkBothThemes(page);

  await editor.title("whole").click();
  await page.keyboard.press("g");
  await editor.enter(page.getByLabel("Name of the group"), "Whole");
  await editor.button("Walk at eye level").click();
  await editor.tab("Inspector");
  await editor.button("Try it").click();
  await expect(page.getByRole("group", { name: "Result of the example" })).toContainText("→");
  await expect(page.getByRole("group", { name: "Walking" })).toBeVisible();
  await checkBothThemes(page);

  await editor.tab("Code");
  await expect(page.locator(".of-selection").first()).toBeVisible();
  await editor.button("Add node").click();
  await page.getByRole("combobox").fill("cube");
  await checkBothThemes(page);
  await page.keyboard.press("Escape");

  await editor.menu("Your graphs");
  await editor.button("Delete Refectory").click();
  await expect(page.getByRole("heading", { name: "Deleted" })).toBeVisible();
  await checkBothThemes(page, "pf-sheets");
  // The button that had the focus is gone, and keys still belong to the sheet.
  await page.keyboard.press("Delete");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(editor.node("whole")).toBeVisible();
  expect(await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight])).toEqual([
    1280, 720,
  ]);
});

test("the panes resize, and the theme and the sizes are remembered", async ({ editor, page }) => {
  await editor.startEmpty();
  await editor.button("Switch theme").click();
  await editor.drag(page.getByRole("separator", { name: "Width of the canvas" }), { x: 500, y: 300 });
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect((await editor.canvas.boundingBox())!.width).toBeCloseTo(500, -1);
  await editor.button("Enlarge the panel").click();
  await expect.poll(async () => (await editor.panel.boundingBox())!.height).toBeGreaterThan(450);
});
