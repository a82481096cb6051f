import { expect } from "@playwright/test";
import { areAll, test } from "./viewport-page.ts";

test("previews are pinned and hidden, and F8 goes round the problems", async ({ editor, page, view }) => {
  const shown = async (): Promise<string[]> => {
    const colours = await view.colours();
    return (["red", "blue"] as const).filter((hue) => colours.some((colour) => areAll(hue, [colour])));
  };
  await view.show(
    "DEF hot = COLOR:RED:(CUBE:1); DEF cold = COLOR:BLUE:(T:1:2:(CUBE:1)); DEF sides = <1, 2>; STRUCT:<hot, cold>",
  );
  await editor.title("hot").click();
  await expect.poll(shown).toEqual(["red"]);
  await page.keyboard.press("p");
  await editor.title("cold").click();
  await expect.poll(shown).toEqual(["red", "blue"]);
  await editor.title("Output").click();
  await page.keyboard.press("h");
  await expect.poll(shown).toEqual(["red"]);
  await page.keyboard.press("h");
  // Numbers cannot be drawn, so the model stays.
  await editor.title("sides").click();
  await expect.poll(shown).toEqual(["red", "blue"]);

  await editor.import("faults.psm", "DEF one = S1:<>; DEF part (x) = S2:x; <one, part:<1>>");
  await expect(editor.status).toHaveText("2 errors");
  for (const isInside of [false, true, false]) {
    await page.keyboard.press("F8");
    await expect(page.getByRole("navigation", { name: "Breadcrumb" })).toHaveCount(Number(isInside));
    await expect(editor.canvas.locator("[aria-current=true] .callout")).toBeVisible();
  }
});

test("a click finds the node of a cloud, and its code in another language", async ({
  editor,
  page,
  view,
}) => {
  await view.show("DEF dots = CLOUD:(CART:<0..99, 0..99, <0>>); dots");
  await view.canvas.click();
  await expect(editor.node("dots")).toHaveAttribute("aria-current", "true");
  await editor.tab("Code");
  await editor.button("TypeScript").click();
  await expect(page.locator(".of-selection").first()).toContainText("const");
  await editor.canvas.press("Escape");
  await expect(page.locator(".of-selection")).toHaveCount(0);
  await page.locator(".cm-line", { hasText: "const dots" }).getByText("dots").click();
  await expect(editor.node("dots")).toHaveAttribute("aria-current", "true");
});

test("the nearer glass is drawn over the further, from either side", async ({ view }) => {
  await view.show(
    "DEF pane = CUBOID:<1, 0.1, 1>; STRUCT:<COLOR:<1,0,0,0.7>:pane, T:2:1, COLOR:<0,0,1,0.7>:pane>",
  );
  const tint = () =>
    view.canvas.evaluate((canvas: HTMLCanvasElement) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d")!;
      copy.drawImage(canvas, 0, 0);
      const [red, , blue] = copy.getImageData(canvas.width * 0.52, canvas.height * 0.45, 1, 1).data;
      return red > blue ? "red" : "blue";
    });
  for (const [side, colour] of [
    ["Front", "red"],
    ["Back", "blue"],
  ]) {
    await view.press("Standard views");
    await view.root.page().getByRole("menuitem", { name: side }).click();
    await expect.poll(tint).toBe(colour);
  }
});
