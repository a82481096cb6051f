import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

const fileOf = (name: string, nodes: object): string =>
  JSON.stringify({ format: "plasmflow-graph", version: 1, name, nodes, functions: {}, layout: {} });

test("a damaged file says what is wrong, and replaces nothing", async ({ editor, page }) => {
  await editor.startWith("DEF kept = SQR:3; kept");
  await editor.import("cut.graph.json", fileOf("test", {}).slice(0, 40));
  await expect(page.getByRole("alert")).toContainText("Could not open cut.graph.json");
  await editor.import("typo.psm", "\nCUBIOD:<1>");
  await expect(page.getByRole("alert").last()).toContainText(/line 2, column 1.*CUBOID/);
  await editor.reload();
  await expect(editor.result("kept")).toHaveText("9");
});

test("a file with a lost port and an unknown node opens, says what was dropped, and keeps the node", async ({
  editor,
  page,
}) => {
  await page.goto("/");
  const future = { type: "hologram", beams: 3, inputs: { power: { from: "n1" } } };
  await editor.import(
    "old.graph.json",
    fileOf("Old", {
      n1: { type: "number", value: 2 },
      n2: { type: "operation", name: "SQR", inputs: { gone: { from: "n1" } } },
      n3: future,
    }),
  );
  await expect(page.getByRole("alert")).toContainText(/Dropped.*"gone"/);
  await editor.reload();
  await expect(editor.node("hologram")).toBeVisible();
  expect(JSON.parse(await editor.download(() => editor.menu("Export .graph.json"))).nodes.n3).toEqual(future);
});

test("PLaSM opens when dropped, in UTF-16 too, and joins the graph when pasted", async ({ editor, page }) => {
  await editor.startEmpty();
  const bytes = [...Buffer.from("\ufeffDEF dropped = SQR:4;\r\ndropped", "utf16le")];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "dropped.psm"));
    return transfer;
  }, bytes);
  await editor.canvas.dispatchEvent("drop", { dataTransfer });
  await expect(editor.result("dropped")).toHaveText("16");

  await page.evaluate(() => navigator.clipboard.writeText("DEF twice (x) = 2 * x; DEF pasted = twice:21;"));
  await page.keyboard.press("Control+v");
  await expect(editor.result("pasted")).toHaveText("42");
  await expect(editor.result("dropped")).toHaveText("16");
});

test("graphs are renamed, duplicated, deleted and restored", async ({ editor, page }) => {
  await editor.startWith("DEF kept = SQR:3; kept");
  await editor.menu("Your graphs");
  await editor.button("Rename test").click();
  await editor.enter(page.getByRole("dialog").getByRole("textbox"), "Shed");
  await editor.button("Duplicate Shed").click();
  await editor.button("Delete Shed copy").click();
  await editor.button("Restore Shed copy").click();
  await editor.button("Delete Shed").click();
  await page.getByRole("button", { name: /^Shed copy/ }).click();
  await expect(editor.result("kept")).toHaveText("9");
  await editor.reload();
  await editor.menu("Your graphs");
  await expect(page.getByRole("button", { name: /^Shed/ })).toHaveText([/Shed copy/]);
});

test("two tabs on one graph keep both their changes", async ({ editor, page, context }) => {
  await editor.startWith("DEF a = 1; % slider 1..9 step 1 %\na");
  await editor.saved();
  const other = await context.newPage();
  await other.goto(page.url());
  await editor.enter(other.getByRole("spinbutton"), "2");
  await expect(other.getByText("Saved", { exact: true })).toBeVisible();
  await editor.enter(page.getByRole("spinbutton"), "3");
  await expect(page.getByRole("alert")).toContainText("another tab");
  await editor.saved();
  await Promise.all([page.reload(), other.reload()]);
  await expect(other.getByRole("spinbutton")).toHaveValue("2");
  await expect(page.getByRole("spinbutton")).toHaveValue("3");
});

test("with storage blocked the editor works, says so, and offers a download", async ({ editor, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
  });
  await page.goto("/");
  await editor.ready();
  await expect(page.getByRole("alert")).toContainText("Not saved");
  expect(await editor.download(() => editor.button("Download").click())).toContain("plasmflow-graph");
});

test("hundreds of nodes open and evaluate, and only those near the view are drawn", async ({ editor }) => {
  const nodes: Record<string, object> = { n0: { type: "number", value: 0 } };
  for (let at = 1; at <= 400; at++)
    nodes[`n${at}`] = { type: "formula", code: "a + 1", inputs: { a: { from: `n${at - 1}` } } };
  nodes.end = { type: "output", label: "total", inputs: { value: { from: "n400" } } };
  await editor.startEmpty();
  await editor.import("chain.graph.json", fileOf("Chain", nodes));
  await expect(editor.panel.getByRole("region", { name: "Outputs" })).toContainText("400");
  expect(await editor.nodes.count()).toBeLessThan(20);
  await editor.panel.getByRole("link", { name: "total" }).click();
  await expect(editor.result("total")).toHaveText("400");
});
