import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { middleOf, test } from "./editor-page.ts";

function measureOf(path: string, content: string): number {
  writeFileSync(path, content);
  return JSON.parse(execFileSync("node", ["dist/lib/cli.js", "run", path, "--json"], { encoding: "utf8" }))
    .measure;
}

test("a model is built with the mouse, tweaked, reloaded and exported", async ({ editor, page }, info) => {
  await editor.startEmpty();
  await editor.add("cube", { x: 40, y: 130 });
  await editor.add("side = 1 < 2 < 5", { x: 40, y: 330 });
  await editor.add("translate", { x: 290, y: 260 });
  await editor.add("struct", { x: 540, y: 130 });
  await editor.drag(editor.output("side"), editor.node("Cube").locator(".socket.input"));
  await editor.drag(editor.output("Cube"), editor.input("Translate", "shape"));
  await editor.enter(editor.node("Translate").getByLabel("by", { exact: true }), "<6, 0, 0>");
  await editor.drag(editor.output("Cube"), editor.input("Assemble", "items"));
  await editor.drag(editor.output("Translate"), editor.input("Assemble", "items"));
  await editor.drag(editor.output("Assemble"), { x: 540, y: 400 });
  await editor.choose("output");
  await expect(editor.result("Output")).toHaveText("2 cells · 3D");
  await editor.ready();

  const before = await editor.picture();
  const slider = editor.panel.getByRole("slider", { name: "side" });
  await editor.drag(slider, { ...(await middleOf(slider)), x: 1270 });
  await expect(page.getByRole("spinbutton", { name: "side" })).toHaveValue("5");
  await editor.ready();
  await expect.poll(async () => (await editor.picture()).equals(before)).toBe(false);

  await editor.reload();
  await expect(page.getByRole("spinbutton", { name: "side" })).toHaveValue("5");
  await expect(editor.wires).toHaveCount(5);

  const file = await editor.download(() => editor.menu("Export .graph.json"));
  expect(measureOf(info.outputPath("model.graph.json"), file)).toBeCloseTo(2 * 5 ** 3);
  expect(measureOf(info.outputPath("model.psm"), await editor.code("PLaSM"))).toBeCloseTo(2 * 5 ** 3);
  expect(await editor.code("TypeScript")).toMatch(
    /from "plasmflow"[^]*side: 5[^]*export default function design/,
  );
});

test("a first visit shows the refectory, with nothing in the way", async ({ editor, page }) => {
  await page.goto("/");
  await expect(editor.status).toHaveText(/Ready.*\d/);
  await expect(page.getByRole("tab")).toHaveText(["Parameters", "Inspector", "Code"]);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Parameters");
  for (const role of ["slider", "spinbutton"] as const) {
    for (const name of ["rows", "columns"]) await expect(page.getByRole(role, { name })).toBeVisible();
  }
  for (const name of ["Undo", "Redo", "Stop"]) await expect(page.getByRole("button", { name })).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an example opens as a copy that keeps its changes, and the gallery gives a fresh one", async ({
  editor,
  page,
}) => {
  const rows = page.getByRole("spinbutton", { name: "rows" });
  await page.goto("/?example=refectory");
  const original = await rows.inputValue();
  await editor.enter(rows, "1");
  await editor.reload();
  await expect(rows).toHaveValue("1");
  await page.goto("/?example=refectory");
  await expect(rows).toHaveValue("1");
  await editor.button("Examples").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^refectory/i })
    .click();
  await expect(rows).toHaveValue(original);
});

test("a run that never ends can be stopped, and reopens without running", async ({ editor, page }) => {
  await editor.startWith(`DEF depth = 60; % slider 1..60 step 1 %
    DEF slow (k) = IF:<C:EQ:0, ID, slow ~ (ID - 1) + slow ~ (ID - 1)>:k;
    slow:depth`);
  await expect(editor.status).toHaveText("Computing");
  await editor.button("Stop").click();
  await expect(editor.status).toHaveText("Stopped");
  await editor.reload();
  await expect(editor.status).toHaveText("Stopped");
  await editor.enter(page.getByRole("spinbutton", { name: "depth" }), "3");
  await editor.ready();
});
