import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { areAll, test } from "./viewport-page.ts";

test("an orthographic side view is measured corner to corner, and saved as a PNG", async ({
  editor,
  page,
  view,
}) => {
  await view.show("T:<1,2>:<500000,4649776>:(CUBOID:<3, 12, 4>)");
  await view.press("Orthographic");
  await view.press("Standard views");
  await page.getByRole("menuitem", { name: "Right" }).click();
  await view.press("Measure");
  // The 12 by 4 side is fitted to four fifths of the width.
  const { width, height } = (await view.canvas.boundingBox())!;
  const rise = (0.4 * width) / 3;
  await view.canvas.click({ position: { x: 0.1 * width + 3, y: height / 2 + rise - 3 } });
  await view.canvas.click({ position: { x: 0.9 * width - 3, y: height / 2 - rise + 3 } });
  await expect(page.getByRole("group", { name: "Measurement" })).toHaveText(/12\.649\s+Δx 0 · Δy 12 · Δz 4/);

  const downloading = page.waitForEvent("download");
  await editor.button("Save a PNG").click();
  const png = await readFile(await (await downloading).path());
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Math.round(width));
});

test("a walk steps up onto a floor and changes storey", async ({ editor, page, view }) => {
  await view.show("DEF slab = CUBOID:<40, 40, 0.2>; STRUCT:<slab, T:3:3, slab>");
  await view.press("Look along y, from the front");
  await view.press("Walk at eye level");
  const walking = page.getByRole("group", { name: "Walking" });
  await expect(walking).toContainText(/Floor at 0\s/);
  await page.keyboard.down("w");
  await expect(walking).toContainText("Floor at 0.2");
  await page.keyboard.up("w");
  await editor.button("Go up a floor").click();
  await expect(walking).toContainText("Floor at 3.2");
  await view.canvas.press("Escape");
  await expect(walking).toBeHidden();
});

test("the model comes back after its graphics context is lost, restored or not", async ({ view }) => {
  await view.show("COLOR:RED:(CUBE:1)");
  for (const isRestored of [true, false]) {
    await view.canvas.evaluate(async (canvas: HTMLCanvasElement, restores) => {
      const switches = canvas.getContext("webgl2")!.getExtension("WEBGL_lose_context")!;
      const lost = new Promise((resolve) =>
        canvas.addEventListener("webglcontextlost", () => setTimeout(resolve)),
      );
      switches.loseContext();
      await lost;
      if (restores) switches.restoreContext();
    }, isRestored);
    await expect.poll(async () => areAll("red", await view.coloursAt(0.45, 0.55))).toBe(true);
  }
});
