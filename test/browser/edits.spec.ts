// An edit means what it looks like: deleting, cutting, pasting and applying code.
import { expect } from "@playwright/test";
import { checkBothThemes } from "./accessibility.ts";
import { type EditorPage, middleOf, test } from "./editor-page.ts";

const field = (editor: EditorPage, node: string, port: string) =>
  editor.node(node).last().getByLabel(port, { exact: true });
const notice = (editor: EditorPage) => editor.page.locator("pf-notices").getByRole("alert").last();
const stored = async (editor: EditorPage) =>
  JSON.parse(await editor.download(() => editor.menu("Export .graph.json")));

async function remove(editor: EditorPage, node: string, key = "Delete"): Promise<void> {
  await editor.title(node).click();
  await editor.page.keyboard.press(key);
}

async function replaceInCode(editor: EditorPage, from: string, to: string): Promise<void> {
  const text = await editor.code();
  expect(text).toContain(from);
  await editor.page.getByRole("textbox", { name: "Code", exact: true }).fill(text.replace(from, to));
  await editor.button("Apply").click();
  await expect(editor.button("Apply")).toHaveCount(0);
}

test("a deleted slider leaves its value, in a function too, and the notice undoes it", async ({ editor }) => {
  await editor.startWith(`DEF size = 0.3; % slider 0..1 step 0.1 %
    DEF twice (x) = x * size; DEF box = CUBE:size; DEF total = VOLUME:box + twice:10; total`);
  await remove(editor, "size");
  await expect(field(editor, "box", "side")).toHaveValue("0.3");
  await expect(notice(editor)).toContainText("box › side keeps 0.3.");
  await expect(notice(editor)).toContainText("Formula › size in twice keeps 0.3.");
  await editor.ready();
  await expect(editor.result("total")).toHaveText("3.027");

  const start = await middleOf(editor.title("box"));
  await editor.drag(start, { x: start.x, y: start.y - 60 });
  await notice(editor).getByRole("button", { name: "Undo" }).click();
  await expect(editor.node("box")).toContainText("size");
  await expect(editor.button("Undo")).toBeDisabled();
});

test("a Cuboid whose Formula is deleted waits, through a reload, and has no code until it is filled", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF size = VOLUME:(CUBOID:<1, 2, 1 + h>) WHERE h = 2 END; size");
  await remove(editor, "Formula");
  await expect(notice(editor)).toContainText("Deleted Formula. Cuboid › sides is waiting.");
  await expect(editor.status).toContainText("1 error");
  await checkBothThemes(page);
  await editor.reload();
  await expect(field(editor, "Cuboid", "sides")).toHaveAttribute("placeholder", "waiting");
  await expect(editor.result("size")).toHaveText("Waiting for Cuboid");
  await editor.tab("Code");
  await expect(editor.panel.getByRole("alert")).toContainText("sides is waiting for a wire or a value");
  await editor.enter(field(editor, "Cuboid", "sides"), "2, 3, 4 * h");
  await expect(editor.result("size")).toHaveText("48");
});

test("the holes of a Difference do not become its body, until the user leaves the body out", async ({
  editor,
}) => {
  await editor.startWith(`DEF body = CUBE:3; DEF cut = DIFFERENCE:<body, CUBE:2, CUBE:1>;
    DEF size = VOLUME:cut; size`);
  await remove(editor, "body");
  await expect(editor.result("cut")).toContainText("shapes 1 is waiting");
  await expect(editor.result("size")).toHaveText("Waiting for cut");
  await editor.drag(editor.output("Cube").first(), editor.title("cut"));
  await expect(editor.result("size")).toHaveText("0");
  await editor.button("Undo").click();
  await editor.button("Leave out shapes 1").click();
  await expect(editor.result("size")).toHaveText("7");
});

test("an array whose shape is cut waits, and is a function only once the user opens it", async ({
  editor,
}) => {
  await editor.startWith(`DEF row (shape::ISPOL) = STRUCT:(NN:3:<shape, T:1:2>);
    DEF moved = T:2:2:(CUBE:1); DEF whole = STRUCT:<row:moved, CUBE:1>; whole`);
  await remove(editor, "moved", "Control+x");
  await expect(editor.result("whole")).toHaveText("Waiting for row");
  await editor.page.keyboard.press("Control+v");
  await expect(notice(editor)).toContainText("Pasted. moved › shape is waiting.");
  await editor.drag(editor.output("Cube").first(), editor.input("moved", "shape"));
  await expect(editor.result("moved")).toHaveText("1 cell · 3D");
  await editor.button("Open shape").click();
  await expect(editor.result("row")).toHaveText("function of shape");
});

test("what used a function's input, or the function, waits when that is deleted", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF plate (a, b) = CUBOID:<a, b>; DEF size = MEASURE:(plate:<2, 3>); size");
  await editor.button("Open the function").click();
  await editor.tab("Inspector");
  await editor.button("Remove b").click();
  await expect(notice(editor)).toContainText("List › items 2 in plate is waiting.");
  await expect(editor.result("List")).toContainText("items 2 is waiting");
  await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("button").first().click();
  await expect(editor.result("plate")).toContainText("items 2 is waiting");
  await editor.button("Delete plate and its calls").click();
  await expect(notice(editor)).toContainText("size › shape is waiting.");
});

test("a number changed in the code of a table changes that node alone, and an Output keeps its name", async ({
  editor,
  page,
}) => {
  const follow = async (node: string, search: string): Promise<void> => {
    await editor.title(node).last().click();
    await page.keyboard.press("a");
    await editor.choose(search);
  };
  await editor.startEmpty();
  await editor.add("box", { x: 300, y: 150 });
  await editor.enter(field(editor, "Cuboid", "sides"), "0.05, 0.05, legs");
  await follow("Cuboid", "Array in a grid");
  await expect(editor.result("Array in a grid")).toContainText("3D");
  await editor.add("box", { x: 100, y: 450 });
  await editor.enter(field(editor, "Cuboid", "sides"), "1.05, 0.65, 0.04");
  await follow("Cuboid", "Translate");
  await editor.enter(field(editor, "Translate", "by"), "0, 0, legs");
  await expect(editor.result("Translate")).toContainText("3D");
  await editor.ready();
  for (const key of ["Control+a", "Shift+A", "l", "Control+a", "g"]) await editor.canvas.press(key);
  await page.keyboard.press("Enter");

  const before = await stored(editor);
  await replaceInCode(editor, "1.05", "1.25");
  expect(await stored(editor)).toEqual(JSON.parse(JSON.stringify(before).replace("[1.05,", "[1.25,")));

  await editor.startWith("DEF size = VOLUME:(CUBE:2); % output %\nsize");
  await editor.title("size").dblclick();
  await editor.enter(editor.canvas.getByRole("textbox", { name: "Name" }), "volume");
  await replaceInCode(editor, "CUBE:2", "CUBE:3");
  await expect(editor.result("volume")).toHaveText("27");
});

test("pasted functions show as calls, and keep their opening comment", async ({ editor, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.startEmpty();
  const text = "% Sizes of a disc. %\nDEF disc (r) = PI * r * r;\nDEF rim (r) = 2 * PI * r;";
  await page.evaluate((each) => navigator.clipboard.writeText(each), text);
  await editor.canvas.press("Control+v");
  await expect(notice(editor)).toContainText("Pasted 2 functions: disc, rim.");
  await editor.enter(field(editor, "rim", "r"), "0.5");
  await expect(editor.result("rim")).toContainText("3.14");
  expect(await editor.code()).toContain("% Sizes of a disc. %");
});

test("a Formula taken out of a wire together with its slider leaves no value that the wire never carried", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF size = 4; % slider 1..9 %\nDEF box = CUBE:(size / 2); box");
  await editor.title("size").click();
  await editor.title("Formula").click({ modifiers: ["Shift"] });
  await page.keyboard.press("Shift+Delete");
  await expect(notice(editor)).toContainText("box › side is waiting.");
});
