import { expect } from "@playwright/test";
import { EditorPage, middleOf, test } from "./editor-page.ts";

const CHAIN = "DEF box = CUBE:1; DEF moved = T:1:2:box; DEF turned = R:<1,2>:1:moved; turned";
const EMPTY_CANVAS = { x: 330, y: 580 };

test("a wire of the wrong kind, or one that closes a cycle, is refused with the reason", async ({
  editor,
  page,
}) => {
  await editor.startWith(CHAIN);
  await editor.drag(editor.output("box"), editor.input("turned", "angle"));
  await expect(page.getByRole("alert")).toContainText("takes a number, but box gives a shape");
  await editor.drag(editor.output("turned"), editor.input("moved", "shape"));
  await expect(page.getByRole("alert").last()).toContainText("cycle");
  await expect(editor.button("Undo")).toBeDisabled();
});

test("a wire is moved or removed by its end, and dashed while it carries a function", async ({
  editor,
  page,
}) => {
  await editor.startWith(CHAIN);
  const dashed = editor.wires.locator("svg.function");
  await expect(dashed).toHaveCount(0);
  await editor.drag(editor.input("moved", "shape"), EMPTY_CANVAS);
  await expect(editor.result("moved")).toHaveText("function of shape");
  await expect(dashed).toHaveCount(1);
  await page.keyboard.press("Control+z");
  await editor.drag(editor.input("moved", "shape"), editor.input("turned", "shape"));
  await expect(editor.node("turned")).toContainText("box");
  await expect(editor.result("moved")).toHaveText("function of shape");
  await page.keyboard.press("Control+z");
  await expect(editor.button("Undo")).toBeDisabled();
});

test("a drag, a paste and a delete of many nodes are one step each", async ({ editor, page }) => {
  await editor.startWith(CHAIN);
  const count = await editor.nodes.count();
  const start = await middleOf(editor.title("turned"));
  await page.keyboard.down("Shift");
  await editor.drag({ x: 5, y: 120 }, { x: 760, y: 640 });
  await page.keyboard.up("Shift");
  await expect(editor.canvas.locator("[aria-current=true]")).toHaveCount(count);

  const grip = await middleOf(editor.title("box"));
  await editor.drag(grip, { x: grip.x, y: grip.y - 120 });
  expect((await middleOf(editor.title("turned"))).y).toBeCloseTo(start.y - 120, -0.5);
  await page.keyboard.press("Control+z");
  expect(await middleOf(editor.title("turned"))).toEqual(start);

  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await expect(editor.nodes).toHaveCount(2 * count);
  await expect(editor.wires).toHaveCount(2 * (count - 1));
  await page.keyboard.press("Delete");
  await expect(editor.nodes).toHaveCount(count);
  await page.keyboard.press("Control+z");
  await expect(editor.nodes).toHaveCount(2 * count);
  await page.keyboard.press("Control+z");
  await expect(editor.nodes).toHaveCount(count);
  await expect(editor.button("Undo")).toBeDisabled();
});

test("a duplicate keeps the wires that come in, and is aligned and copied to another tab", async ({
  editor,
  page,
  context,
}) => {
  await editor.startWith(CHAIN);
  await editor.title("moved").click();
  await page.keyboard.press("Control+d");
  await expect(editor.result("moved")).toHaveText(["1 cell · 3D", "1 cell · 3D"]);

  const levels = () =>
    editor.nodes.evaluateAll((all) => new Set(all.map((each) => each.getBoundingClientRect().top)).size);
  expect(await levels()).toBeGreaterThan(1);
  for (const key of ["Control+a", "Shift+R", "Control+c"]) await page.keyboard.press(key);
  await expect.poll(levels).toBe(1);
  const count = await editor.nodes.count();
  await editor.saved();
  const other = new EditorPage(await context.newPage());
  await other.startEmpty();
  await other.page.keyboard.press("Control+v");
  await expect(other.nodes).toHaveCount(count);
});

test("a slider drags inside its node, which stays put, and undo restores the picture", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF tall = 2; % slider 1..3 step 0.1 %\nCUBOID:<1,1,tall>");
  const steady = async (): Promise<Buffer> => {
    await editor.ready();
    let [last, next] = [Buffer.alloc(0) as Buffer, await editor.picture()];
    while (!next.equals(last)) [last, next] = [next, await editor.picture()];
    return next;
  };
  const [place, picture] = [await middleOf(editor.title("tall")), await steady()];
  const thumb = await middleOf(editor.node("tall").getByRole("slider"));
  await editor.drag(thumb, { x: thumb.x - 20, y: thumb.y + 30 });
  await expect(page.getByRole("spinbutton", { name: "tall" })).toHaveValue(/^1\.\d$/);
  expect(await middleOf(editor.title("tall"))).toEqual(place);
  await expect.poll(async () => (await steady()).equals(picture)).toBe(false);
  await editor.button("Undo").click();
  await expect(page.getByRole("spinbutton", { name: "tall" })).toHaveValue("2");
  await expect.poll(async () => (await steady()).equals(picture)).toBe(true);
});

test("number fields take a comma and arithmetic, and sliders keep to their steps", async ({
  editor,
  page,
}) => {
  await editor.startWith(`DEF free = 1; % slider 0..2 %
    DEF coarse = 45; % slider 45..195 step 25 %
    DEF fine = 0.1; % slider 0..1 step 0.1 %
    <free, coarse, fine>`);
  const field = (name: string) => page.getByRole("spinbutton", { name });
  await editor.enter(field("free"), "0,50");
  await expect(field("free")).toHaveValue("0.5");
  await editor.enter(field("free"), "PI/4");
  await expect(field("free")).toHaveValue(String(Math.PI / 4));
  await page.keyboard.press("Control+z");
  await expect(field("free")).toHaveValue("0.5");
  await editor.enter(field("free"), "two");
  await expect(page.getByRole("alert")).toBeVisible();

  for (const value of [70, 95, 120, 145, 170, 195, 195]) {
    await page.getByRole("slider", { name: "coarse" }).press("ArrowRight");
    await expect(field("coarse")).toHaveValue(String(value));
  }
  await expect(field("free")).toHaveValue("0.5");
  await field("fine").press("ArrowUp");
  await field("fine").press("ArrowUp");
  await expect(field("fine")).toHaveValue("0.3");

  await editor.button("Range of coarse").click();
  await editor.enter(page.getByLabel("Maximum"), "100");
  await expect(field("coarse")).toHaveValue("95");
  await editor.enter(field("coarse"), "245");
  await editor.button("Extend it to 245").click();
  await expect(field("coarse")).toHaveValue("245");
});

test("a sequence runs a node for each item, in pairs or crossed", async ({ editor, page }) => {
  await editor.startEmpty();
  await editor.add("fromto", { x: 40, y: 130 });
  await editor.enter(editor.node("Count from and to").getByRole("textbox").last(), "3");
  await editor.add("cylinder", { x: 300, y: 200 });
  for (const port of ["radius", "height"]) {
    await editor.drag(editor.output("Count from and to"), editor.input("Cylinder", port));
    await editor.button("Run for each item").click();
  }
  await expect(editor.result("Cylinder")).toContainText("3 shapes");
  await editor.node("Cylinder").getByRole("button", { name: "pair" }).click();
  await expect(editor.result("Cylinder")).toContainText("9 shapes");

  await editor.drag(editor.output("Cylinder"), { x: 540, y: 200 });
  await editor.choose("struct");
  await expect(page.getByRole("button", { name: "spread: items 1" })).toHaveAttribute("aria-pressed", "true");
  await expect(editor.result("Assemble")).toHaveText("9 cells · 3D");
});

test("the inputs of a list are reordered by their grips or their wires", async ({ editor }) => {
  await editor.startWith("DEF a = 1; DEF b = 2; DEF all = <a, b, 3>; all");
  const grips = editor.node("all").getByTitle("Drag to reorder");
  await editor.drag(grips.nth(2), grips.nth(0));
  await expect(editor.result("all")).toHaveText("<3, 1, 2>");
  await editor.drag(editor.input("all", "items", 2), editor.input("all", "items", 0));
  await expect(editor.result("all")).toHaveText("<2, 3, 1>");
});

test("a number reaches one item of an inline sequence, by wire or by name", async ({ editor, page }) => {
  await editor.startEmpty();
  await editor.add("wide = 1 < 4 < 9", { x: 40, y: 130 });
  await editor.add("cuboid", { x: 540, y: 130 });
  await editor.drag(editor.output("wide"), editor.input("Cuboid", "sides"));
  await page.getByRole("menuitem", { name: "sides › y" }).click();
  await expect(editor.result("List")).toHaveText("<1, 4, 1>");

  await editor.add("translate", { x: 540, y: 400 });
  await editor.enter(editor.node("Translate").getByLabel("by", { exact: true }), "<0, wide / 2, 0>");
  await expect(editor.result("Formula")).toHaveText("<0, 2, 0>");
});

test("a failed node shows its error, those after it point to it, and the rest go on", async ({
  editor,
  page,
}) => {
  await editor.startWith(
    "DEF bad = CUBOID:<1,'two'>; DEF moved = T:1:1:bad; DEF good = CUBE:1; STRUCT:<moved, good>",
  );
  await expect(editor.status).toHaveText("1 error");
  await expect(editor.result("bad")).toContainText("the text 'two'");
  await expect(editor.result("moved")).toHaveText("Waiting for bad");
  await expect(editor.result("good")).toHaveText("1 cell · 3D");
  await editor.button("Show problems").click();
  await page.getByRole("menuitem", { name: "bad" }).click();
  await expect(editor.node("bad")).toHaveAttribute("aria-current", "true");
});

test("a note keeps its text as text", async ({ editor, page }) => {
  await editor.startEmpty();
  await page.keyboard.type(" note\n<b>50% & more</b>");
  await page.mouse.click(EMPTY_CANVAS.x, EMPTY_CANVAS.y);
  await editor.reload();
  await expect(editor.node("Note")).toHaveText("<b>50% & more</b>");
});
