// What a new user tries first, in the words of other editors.
import { expect } from "@playwright/test";
import { describe, evaluate } from "../../src/index.ts";
import { type EditorPage, middleOf, test } from "./editor-page.ts";

const field = (editor: EditorPage, node: string, port: string) =>
  editor.node(node).last().getByLabel(port, { exact: true });

/** Drops a node's wire on the canvas, and picks a node for it. */
async function follow(editor: EditorPage, node: string, search: string, made: string): Promise<void> {
  const { y } = await middleOf(editor.output(node).last());
  await editor.drag(editor.output(node).last(), { x: 760, y: y - 24 });
  await editor.choose(search);
  await expect(editor.result(made).last()).toContainText("3D");
}

async function volumeOfCode(editor: EditorPage): Promise<number> {
  return describe(await evaluate(await editor.code()))["measure"];
}

test("a table gets a slider for its legs, is arrayed around a circle, and leaves as code", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  await editor.add("box", { x: 300, y: 150 });
  await editor.enter(field(editor, "Cuboid", "sides"), "0.1, 0.1, legs");
  await editor.enter(editor.panel.getByRole("spinbutton", { name: "legs" }), "0,7");
  await follow(editor, "Cuboid", "rectangular array", "Array in a grid");
  await editor.enter(field(editor, "Array in a grid", "counts"), "2, 2");
  await editor.add("box", { x: 100, y: 400 });
  await editor.enter(field(editor, "Cuboid", "sides"), "2.1 2.1 0.05");
  await follow(editor, "Cuboid", "move", "Translate");
  await expect(field(editor, "Translate", "axes")).toHaveValue("<x, y, z>");
  await editor.enter(field(editor, "Translate", "by"), "{0,0,legs}");

  // The first leg and the unmoved top are selected too, but are only steps on the way.
  await editor.ready();
  for (const key of ["Control+a", "Shift+A"]) await editor.canvas.press(key);
  await expect(editor.result("Assemble")).toHaveText("5 cells · 3D");
  await editor.button("Undo").click();
  await expect(editor.node("Assemble")).toHaveCount(0);

  await editor.menu("Export the code");
  await editor.button("Assemble them").click();
  await expect(editor.result("Assemble")).toHaveText("5 cells · 3D");
  await page.keyboard.press("a");
  await editor.choose("polar array");
  await expect(editor.result("Array around a circle")).toHaveText("30 cells · 3D");
  expect(await volumeOfCode(editor)).toBeCloseTo(6 * (4 * 0.1 * 0.1 * 0.7 + 2.1 * 2.1 * 0.05));
});

test("a window is cut in a box, and set in the wall of a room", async ({ editor, page }) => {
  await editor.startEmpty();
  await editor.add("box", { x: 100, y: 150 });
  await field(editor, "Cuboid", "sides").fill("4, 0.3,");
  await page.mouse.click(300, 500);
  await expect(page.getByRole("alert")).toContainText("sides did not take “4, 0.3,”");
  await editor.enter(field(editor, "Cuboid", "sides"), "4; 0,3; 3");
  await follow(editor, "Cuboid", "window", "cutOpening");
  expect(await volumeOfCode(editor)).toBeCloseTo(0.3 * (4 * 3 - 1.2 * 1.4));

  await editor.menu("New graph");
  await expect(editor.nodes).toHaveCount(0);
  await editor.add("window", { x: 500, y: 150 });
  await expect(page.getByText("Window › walls needs a wire")).toBeVisible();
  await editor.drag(editor.input("Window", "walls"), { x: 440, y: 300 });
  await editor.choose("wall");
  await expect(editor.result("Window")).toContainText("3D");
});
