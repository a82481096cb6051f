// What is typed is kept or questioned.
import { deflateSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { type EditorPage, test } from "./editor-page.ts";

const field = (editor: EditorPage, node: string, port: string) =>
  editor.node(node).getByLabel(port, { exact: true });
const parameter = (page: Page, name: string) => page.getByRole("spinbutton", { name, exact: true });
const told = (page: Page, text: string | RegExp) =>
  expect(page.getByRole("alert").filter({ hasText: text })).toBeVisible();
const sliders = (editor: EditorPage) => editor.panel.getByRole("slider");

/** A program whose node `volume` measures its node `shape`. */
const measured = (shape: string, before = "") =>
  `${before}\nDEF shape = ${shape}; DEF volume = MEASURE:shape; volume`;
const HEIGHT = "DEF height = 3; % slider 0..10 step 0.1 %";

test("a slider keeps what is typed, and refines its step in the same undo step", async ({ editor, page }) => {
  await editor.startWith(measured("CUBOID:<1, 1, height>", HEIGHT));
  for (const value of ["0.25", "0.04"]) {
    await editor.enter(parameter(page, "height"), value);
    await expect(editor.result("volume")).toHaveText(value);
    await expect(sliders(editor)).toHaveAttribute("step", "0.01");
    if (value === "0.25") await told(page, "height now steps by 0.01");
  }
  for (const _ of [1, 2]) await editor.button("Undo").click();
  await expect(sliders(editor)).toHaveAttribute("step", "0.1");
  await editor.enter(parameter(page, "height"), "60");
  await told(page, "height goes from 0 to 10, so 60 became 10");
});

test("a count rounds and says so, and steps by 1 through a Formula", async ({ editor, page }) => {
  await editor.startWith(measured("CYLINDER:<1,2>:8", HEIGHT));
  const segments = editor.node("shape").getByRole("textbox").last();
  await editor.enter(segments, "3.6");
  await told(page, "so 3.6 became 4");
  await expect(editor.result("volume")).toHaveText("4");

  await editor.enter(segments, "2 * pairs + 2");
  await expect(editor.panel.getByRole("slider", { name: "pairs" })).toHaveAttribute("step", "1");
  await editor.enter(parameter(page, "pairs"), "2.6");
  await told(page, "pairs is a count, so 2.6 became 3");
  await expect(parameter(page, "pairs")).toHaveValue("3");

  await editor.enter(field(editor, "Formula", "Formula"), "2 * pairs + height");
  await told(page, "height is a count now");
  await expect(editor.panel.getByRole("slider", { name: "height" })).toHaveAttribute("step", "1");
  await editor.ready();
});

test("an ambiguous comma is asked about in a slider, a list and the search", async ({ editor, page }) => {
  await editor.startWith(measured("CUBOID:<1,1,1>", "DEF budget = 5; % slider 0..9000 %"));
  await editor.enter(parameter(page, "budget"), "7,500");
  await expect(page.getByRole("alert").getByRole("button")).toHaveText(["7500", "7.5"]);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(parameter(page, "budget")).toHaveValue("7500");
  await expect(parameter(page, "budget")).toBeFocused();

  await editor.enter(field(editor, "shape", "sides"), "6,4");
  await expect(page.getByRole("alert").getByRole("button")).toHaveText(["6.4", "6 and 4"]);
  await editor.button("6 and 4").click();
  await expect(editor.result("volume")).toHaveText("24");
  await editor.enter(field(editor, "shape", "sides"), "0,5");
  await expect(editor.result("volume")).toHaveText("0.5");

  await editor.canvas.press("Space");
  await page.getByRole("combobox", { name: "Search nodes" }).fill("1,000");
  await expect(page.getByRole("option")).toContainText(["1000", "1.000"]);
});

test("Explore asks about a limit with a comma, and says where a range is cut", async ({ editor, page }) => {
  await editor.startWith(`${HEIGHT}\nDEF cost = 1000 * height; % output %\ncost`);
  await editor.button("Explore").click();
  const limit = page.getByLabel("cost at most");
  await editor.enter(limit, "7,500");
  await editor.button("7500").click();
  await expect(limit).toHaveValue("7500");
  // A field that is left asks in a notice.
  await page.getByLabel("cost at least").fill("1,000");
  await limit.focus();
  await editor.button("1000").click();
  await expect(page.getByLabel("cost at least")).toHaveValue("1000");
  await editor.enter(page.getByLabel("height to"), "60");
  await told(page, "so 60 became 10");
});

test("a near name is offered, and a new slider is announced", async ({ editor, page }) => {
  await editor.startWith(measured("CYLINDER:<1,2>:4", HEIGHT));
  await editor.enter(field(editor, "shape", "height"), "hieght / 2");
  await expect(sliders(editor)).toHaveCount(1);
  await editor.button("Use height").click();
  await expect(editor.result("volume")).toHaveText("3");
  await editor.enter(field(editor, "shape", "radius"), "weight");
  await editor.button("Make a slider weight").click();
  await told(page, "Made the slider weight = 1");
  await expect(sliders(editor)).toHaveCount(2);

  await editor.enter(field(editor, "Formula", "Formula"), "heigth * 2");
  await editor.button("Use height").click();
  await expect(editor.result("volume")).toHaveText("12");
});

test("one name is one slider, in any case and in any function", async ({ editor, page }) => {
  await editor.startWith(
    `DEF row (count::ISNAT; step::ISNUM) = STRUCT:(NN:count:<CUBE:1, T:1:step>); row:<4, 2>`,
  );
  await editor.enter(field(editor, "row", "count"), "count");
  await editor.enter(field(editor, "row", "step"), "Count");
  await expect(sliders(editor)).toHaveCount(1);
  await editor.enter(parameter(page, "count"), "3");
  await expect(editor.result("row")).toHaveText("3 cells · 3D");

  await editor.button("Open the function").click();
  await editor.enter(field(editor, "Cube", "side"), "edge");
  await editor.enter(parameter(page, "edge"), "2");
  expect(await editor.code()).toMatch(/DEF edge = 2; % slider[^]*CUBE:edge/);
});

test("in a number field, a name of the library means a parameter", async ({ editor, page }) => {
  await editor.startWith(
    "DEF rod = CYLINDER:<1,2>:4; DEF box = CUBOID:<2,3,1>; DEF total = MEASURE:rod + MEASURE:box; total",
  );
  await editor.enter(field(editor, "rod", "radius"), "Radius");
  await editor.enter(field(editor, "rod", "height"), "size");
  await editor.enter(editor.node("rod").getByRole("textbox"), "N");
  await editor.enter(field(editor, "box", "sides"), "top, 2 * size, SQRT:4");
  for (const [name, value] of Object.entries({ Radius: "1", size: "2", N: "4", top: "2" }))
    await expect(parameter(page, name)).toHaveValue(value);
  await expect(sliders(editor)).toHaveCount(4);
  await expect(editor.result("total")).toHaveText("20");
});

test("a slider in degrees is in degrees wherever it is typed as an angle", async ({ editor, page }) => {
  await editor.startWith("DEF a = SIN:0; DEF b = SIN:1; DEF c = COS:0; <a, b, c>");
  await editor.enter(field(editor, "a", "angle"), "turn");
  await editor.enter(parameter(page, "turn"), "90");
  await editor.enter(field(editor, "b", "angle"), "turn / 3");
  await expect(editor.result("b")).toHaveText("0.5");
  await editor.enter(field(editor, "c", "angle"), "turn - 30°");
  await expect(editor.result("c")).toHaveText("0.5");
});

test("a name that would close a cycle adds nothing", async ({ editor, page }) => {
  await editor.startWith(measured("CUBE:2"));
  await editor.enter(field(editor, "shape", "side"), "volume / 2");
  await told(page, "cycle");
  await expect(editor.node("Formula")).toHaveCount(0);
  await expect(editor.button("Undo")).toBeDisabled();
});

test("two sliders do not share a name in silence", async ({ editor, page }) => {
  await editor.startWith(`${HEIGHT}\nDEF width = 1; % slider 0..2 %\n<height, width>`);
  await editor.title("width").dblclick();
  await editor.enter(editor.canvas.getByLabel("Name", { exact: true }), "Height");
  await editor.button("Name it Height2").click();
  await expect(parameter(page, "Height2")).toBeVisible();

  const twin = { type: "slider", label: "gap", value: 1, min: 0, max: 2 };
  const graph = { format: "plasmflow-graph", version: 1, name: "Twins", nodes: { a: twin, b: twin } };
  await editor.import("twins.graph.json", JSON.stringify(graph));
  await expect(editor.panel).toContainText("Several parameters are named gap");
});

test("a field for rooms takes bare names and room numbers", async ({ editor }) => {
  // Five rooms in a row. The point (4, 5) is in the second, and each area is 6 times a width.
  const rooms = "DEF rooms = NAMEROOMS:<'Hall', 1>:(QUOTE:<3,2,7,11,13> * QUOTE:<6>);";
  await editor.startWith(measured("PICKROOMS:<2>:rooms", rooms));
  for (const [text, area] of [
    ["Hall", 18],
    ["4, 5", 144],
    ["hall", 18],
    ["(4, 5)", 12],
    ["hall, 3", 60],
  ]) {
    await editor.enter(field(editor, "shape", "which"), text);
    await expect(editor.result("volume")).toHaveText(String(area));
  }
  await expect(sliders(editor)).toHaveCount(0);
});

test("a slider for a survey coordinate stays near it", async ({ editor }) => {
  await editor.startWith("T:1:636800:(CUBE:1)");
  await editor.enter(field(editor, "Translate", "by"), "east");
  await expect(sliders(editor)).toHaveAttribute("min", "636300");
  await expect(sliders(editor)).toHaveAttribute("max", "637300");
});

test("a slider for a survey coordinate runs across the data", async ({ editor, page }) => {
  await editor.startWith(`DEF scan = CLOUD:<<636770, 849010, 5>, <636835, 849090, 9>>;
    DEF crop = CROPBOX:<<636800, 849000, 0>, <636900, 849100, 10>>:scan; crop`);
  await editor.ready();
  await editor.enter(field(editor, "crop", "min"), "west, 849000, 0");
  await expect(parameter(page, "west")).toHaveValue("636800");
  await expect(sliders(editor)).toHaveAttribute("min", "636770");
  await expect(sliders(editor)).toHaveAttribute("max", "636835");
  await editor.button("Undo").click();
  await expect(editor.button("Undo")).toBeDisabled();

  await field(editor, "crop", "min").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Make a slider for min › y" }).click();
  await expect(sliders(editor)).toHaveAttribute("min", "849000");
  await expect(sliders(editor)).toHaveAttribute("max", "849090");
});

test.describe("the configurator", () => {
  const headings = [
    "Element",
    "Material",
    "Storey",
    "Count",
    "Length",
    "Area",
    "Volume",
    "Unit price",
    "Total cost",
  ];
  const table = [
    headings,
    ["External wall", "Reinforced concrete", "Ground floor", 12, 140.5, 393.4, 118.02, 420, 49568.4],
  ];
  const slider = (label: string) => ({ type: "slider", label, value: 30, min: 0, max: 45, step: 1 });
  const nodes = {
    ...Object.fromEntries(["pitch", "a", "b", "c", "d", "e", "f"].map((name) => [name, slider(name)])),
    table: { type: "output", label: "costs", inputs: { value: { value: table } } },
  };
  const file = JSON.stringify({ format: "plasmflow-graph", version: 1, name: "Shed", nodes });
  const link = `/#view=1.${deflateSync(file).toString("base64url")}`;

  test("says what it does to a value, and keeps its sliders through a reload", async ({ editor, page }) => {
    await page.goto(link);
    await editor.enter(parameter(page, "pitch"), "60");
    await told(page, "pitch goes from 0 to 45, so 60 became 45");
    await editor.enter(parameter(page, "a"), "12.5");
    await page.reload();
    await expect(parameter(page, "pitch")).toHaveValue("45");
    await expect(parameter(page, "a")).toHaveValue("12.5");
    await editor.button("Reset").click();
    await expect(parameter(page, "a")).toHaveValue("30");
  });

  test("shows the whole of a wide table, and Download on a phone", async ({ editor, page }) => {
    await page.goto(link);
    const last = page.getByRole("columnheader", { name: "Total cost" });
    await expect(last).toBeInViewport({ ratio: 0.99 });
    await page.setViewportSize({ width: 375, height: 667 });
    await expect(editor.button("Download")).toBeInViewport({ ratio: 1 });
    await editor.button("Download").click();
    await expect(page.getByRole("menuitem", { name: "Graph" })).toBeInViewport();
  });
});
