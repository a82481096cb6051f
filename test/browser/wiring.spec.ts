import { expect } from "@playwright/test";
import { type EditorPage, test } from "./editor-page.ts";

/** Opens the search for a node that takes the value of another. */
async function searchFrom(editor: EditorPage, title: string, text: string) {
  await editor.title(title).click();
  await editor.page.keyboard.press("a");
  await editor.page.getByRole("combobox", { name: "Search nodes" }).fill(text);
  return editor.page.getByRole("option").first();
}

async function addAfter(editor: EditorPage, title: string, text: string, found: string) {
  const first = await searchFrom(editor, title, text);
  await expect(first.locator("span")).toHaveText(found);
  await first.click();
}

const source = (editor: EditorPage, title: string, port: string) =>
  editor.node(title).locator(`[data-port="${port}"] .source`);

test("from a list of shapes, the search offers what takes a shape, and runs it for each", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF cubes = AA:CUBE:<1, 2, 3>; cubes");
  await expect(editor.result("cubes")).toHaveText("3 shapes");
  await addAfter(editor, "cubes", "volume", "Volume");
  await expect(editor.result("Volume")).toHaveText(/<1, ?8, ?27>/);
  await page.keyboard.press("Control+z");

  await addAfter(editor, "cubes", "linear array", "Array in a row");
  await expect(editor.result("Array in a row")).toHaveText("3 shapes");
  await page.keyboard.press("Control+z");

  await addAfter(editor, "cubes", "translate", "Translate");
  await expect(source(editor, "Translate", "shape")).toHaveText("cubes");
  await expect(editor.result("Translate")).toHaveText("3 shapes");
});

test("a list of points moves a shape once for each", async ({ editor }) => {
  await editor.startWith("DEF places = AA:[ID, K:0, K:0]:<1, 2>; places");
  await editor.ready();
  await addAfter(editor, "places", "translate", "Translate");
  await expect(editor.button("each: by")).toHaveAttribute("aria-pressed", "true");
});

test("walls go into the walls of a node, and edges into its edges", async ({ editor, page }) => {
  await editor.startWith(`DEF plan = CUBOID:<6, 4>; DEF outline = OUTEREDGES:plan;
    DEF shell = MKWALLS:<0.3, 0.1, 2.8, 'brick', 'brick'>:plan; STRUCT:<shell, outline>`);
  await editor.ready();
  await addAfter(editor, "shell", "doors on", "Doors on edges");
  await expect(source(editor, "Doors on edges", "walls")).toHaveText("shell");
  await page.keyboard.press("Control+z");
  await addAfter(editor, "outline", "place along", "Place along edges");
  await expect(source(editor, "Place along edges", "edges")).toHaveText("outline");
});

test("after Load plan, rooms means Find rooms", async ({ editor }) => {
  await editor.startWith("DEF sheet = LOADPLAN:100:'sample:svg'; sheet");
  await editor.ready();
  await addAfter(editor, "sheet", "rooms", "Find rooms");
});

test("a typed list that fails offers to run for each item", async ({ editor }) => {
  await editor.startEmpty();
  await editor.add("cylinder", { x: 200, y: 200 });
  const radius = editor.node("Cylinder").getByRole("textbox", { name: "radius" });
  for (const [text, result] of [
    ["1, 2", "2 shapes"],
    ["<1, 2, 3>", "3 shapes"],
    ["INTSTO:4", "4 shapes"],
  ]) {
    await editor.enter(radius, text);
    await editor.button("Run for each item").click();
    await expect(editor.result("Cylinder")).toHaveText(result);
    await editor.button("each: radius").click();
    await editor.enter(radius, "1");
  }
  await editor.enter(radius, "<'a', 'b'>");
  await expect(editor.result("Cylinder")).toContainText("expected a number");
  await expect(editor.button("Run for each item")).toHaveCount(0);
});

test("the switch for each is on the node, beside a typed list too", async ({ editor }) => {
  await editor.startWith("DEF block = CUBOID:<1, 2, 3>; block");
  await editor.node("block").getByRole("textbox").hover();
  await editor.node("block").getByRole("button", { name: "each: sides" }).click();
  await expect(editor.result("block")).toHaveText("3 shapes");
});

test("after Ctrl+G, typing replaces the function's first name", async ({ editor, page }) => {
  await editor.startWith("DEF a = 3; DEF b = SQR:a; DEF c = SQR:b; DEF d = c + 1; d");
  for (const [title, name] of [
    ["b", "square"],
    ["c", "again"],
  ]) {
    await editor.title(title).click();
    await page.keyboard.press("Control+g");
    await expect(editor.canvas.getByRole("textbox", { name: "Name" })).toBeFocused();
    await editor.ready();
    await page.keyboard.type(`${name}\n`);
    expect(await editor.code()).toContain(`DEF ${name} (`);
  }
});

test("endless recursion says that the function may lack an end", async ({ editor }) => {
  await editor.startWith("DEF down (n) = 1 + down:(n - 1); DEF total = down:3; total");
  await expect(editor.result("total")).toContainText("may lack an end");
});

test("an error's callout is whole at the foot of the window", async ({ editor, page }) => {
  await editor.startWith("DEF broken = SQRT:'a text, which has no root, and is rather long'; broken");
  const { x, y } = (await editor.title("broken").boundingBox())!;
  await editor.drag({ x: x + 5, y: y + 5 }, { x: 300, y: page.viewportSize()!.height - 90 });
  const callout = editor.node("broken").locator(".callout");
  await expect(callout).toBeInViewport({ ratio: 1 });
  await editor.drag(editor.title("broken"), { x: 300, y: 110 });
  await expect(callout).toBeInViewport({ ratio: 1 });
});
