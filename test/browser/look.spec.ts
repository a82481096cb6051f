import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme, and the page fits its window`, async ({
    editor,
    page,
  }) => {
    const check = async (): Promise<void> => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect
        .soft(serious.flatMap(({ nodes }) => nodes.map((node) => `${node.html}: ${node.failureSummary}`)))
        .toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await editor.startWith(
      "DEF a = 2; % slider 1..9 %\nDEF parts = AA:CUBE:<a, 1>; DEF whole = STRUCT:parts; whole",
    );
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await editor.ready();
    await check();
    await editor.title("whole").click();
    await editor.tab("Inspector");
    await check();
    await editor.tab("Code");
    await editor.button("Add node").click();
    await page.getByRole("combobox").fill("cube");
    await check();
    await page.keyboard.press("Escape");
    await editor.menu("Your graphs");
    await check();
    expect(await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight])).toEqual([
      1280, 720,
    ]);
  });
}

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
