// The picture and the export are of what the user means.
import { expect } from "@playwright/test";
import { test } from "./viewport-page.ts";

/** A scan of `count` by `count` points one unit apart, from a corner. */
const scan = (count: number, [x, y, z]: number[]): string =>
  Array.from({ length: count * count }, (_, at) =>
    [x + (at % count), y + Math.floor(at / count), z + (at % count)].join(" "),
  ).join("\n");

const rowsOf = (csv: string): string[] => csv.trim().split(/\r?\n/).slice(1);

for (const measure of ["VOLUME", "QUANTITIES"]) {
  test(`${measure} after the last shape leaves the model in view and in Export`, async ({
    editor,
    page,
    view,
  }) => {
    await editor.startEmpty();
    await editor.add("cuboid", { x: 150, y: 250 });
    await editor.drag(editor.output("Cuboid"), { x: 520, y: 300 });
    await editor.choose(measure);
    await expect(editor.wires).toHaveCount(1);
    await view.settled();
    expect((await view.colours()).length).toBeGreaterThan(1000);
    await expect(view.root).not.toContainText("Nothing to draw");
    await editor.menu("Export model");
    expect(await editor.download(() => page.getByRole("button", { name: /^IFC 4\.3/ }).click())).toContain(
      "IFCEXTRUDEDAREASOLID",
    );
  });
}

test("a result that measures a part shows the finished model, and not the part", async ({ view }) => {
  const parts = "DEF blank = CUBE:2; DEF done = COLOR:BLUE:(S:3:0.5:blank);";
  for (const output of ["", "% output %"]) {
    await view.show(`${parts} ${output}\nVOLUME:blank`);
    const colours = await view.colours();
    expect(colours.length).toBeGreaterThan(1000);
    // The blank is beige, and would stand above the blue part.
    expect(colours.filter(([red, , blue]) => red > blue)).toEqual([]);
  }
});

test("Export writes the selected scan, or both, under names that tell them apart", async ({
  editor,
  page,
  view,
}) => {
  await editor.startEmpty();
  await editor.import("east.xyz", scan(3, [10, 0, 0]));
  await expect(editor.nodes).toHaveCount(1);
  await editor.import("west.xyz", scan(2, [0, 0, 0]));
  await expect(editor.nodes).toHaveCount(2);
  const csv = async (): Promise<[string, number]> => {
    const downloading = page.waitForEvent("download");
    const text = await editor.download(() => page.getByRole("button", { name: /^CSV/ }).click());
    return [(await downloading).suggestedFilename(), rowsOf(text).length];
  };
  await editor.title("Load point cloud").first().click();
  await view.settled();
  await editor.menu("Export model");
  await expect(page.getByLabel("Value of").locator("option")).toHaveText([
    "Load point cloud (east.xyz)",
    "Load point cloud (west.xyz)",
  ]);
  expect(await csv()).toEqual([expect.stringContaining("east"), 9]);

  await editor.canvas.press("Escape");
  await view.settled();
  await editor.menu("Export model");
  expect((await csv())[1]).toBe(9 + 4);
});

test("Export writes every selected shape, and says what a file leaves out", async ({
  editor,
  page,
  view,
}) => {
  await view.show(
    "DEF a = CUBE:1; DEF b = T:1:3:(CUBE:1); DEF dots = CLOUD:<<0,0,5>,<1,1,5>>; <<a, <b>>, dots>",
  );
  await editor.menu("Export model");
  const obj = await editor.download(() => page.getByRole("button", { name: /^OBJ/ }).click());
  expect(obj.match(/^v /gm)).toHaveLength(16);
  await expect(page.getByText("Left out: 1 point cloud")).toBeAttached();
  await editor.title("a").click();
  await editor.title("b").click({ modifiers: ["Shift"] });
  await editor.menu("Export model");
  await expect(page.getByLabel("Value of").locator("option").first()).toHaveText("All that is shown: a, b");
  expect(
    (await editor.download(() => page.getByRole("button", { name: /^OBJ/ }).click())).match(/^v /gm),
  ).toHaveLength(16);
});

test("an empty result is said in the viewport and before it is exported", async ({ editor, page, view }) => {
  for (const program of [
    "INTERSECTION:<CUBE:1, T:1:5:(CUBE:1)>",
    "CROPBOX:<<5,5,5>,<6,6,6>>:(CLOUD:<<0,0,0>,<1,1,1>>)",
  ]) {
    await view.show(program);
    await expect(view.root).toContainText("The result is empty");
    await editor.menu("Export model");
    await expect(page.getByRole("alert")).toContainText("The result is empty");
  }
});

test("the viewport names the rooms, and those picked in it keep their names", async ({ page, view }) => {
  const names = view.root.getByRole("group", { name: "Names" }).locator("span");
  await view.show(`DEF bare = FINDROOMS:(SKELETON:1:(QUOTE:<3,4,5> * QUOTE:<4>));
    DEF plan = NAMEROOMS:<'Bath <b>', <<10,2>>>:(NAMEROOMS:<'Hall', <<1,2>>>:bare); plan`);
  await expect(names).toHaveCount(3);
  await view.press("Number and pick cells");
  const { x, y, width, height } = (await names.getByText("Bath <b>").boundingBox())!;
  await page.mouse.click(x + width / 2, y + height / 2);
  await view.press("Make a node");
  await expect(names).toHaveText(["Bath <b>"]);
  await view.press("Names of parts");
  await expect(names).toHaveCount(0);
});

test("a cloud's colouring has a legend, and survives a reload", async ({ editor, view }) => {
  const legend = view.root.getByRole("list", { name: "Legend" }).getByRole("listitem");
  const colouring = view.root.getByLabel("Colour points by");
  await editor.startEmpty();
  await editor.import("site.csv", "x,y,z,classification,heat\n0,0,10,2,-5\n4,0,12,6,20\n0,4,30,6,35");
  await expect(legend).toHaveText([/^\s*Height\s+10\s+30\s*$/]);
  await colouring.selectOption("heat");
  await expect(legend).toHaveText([/^\s*heat\s+-5\s+35\s*$/]);
  await colouring.selectOption("Class");
  await editor.reload();
  await expect(legend).toHaveText(["2 Ground", "6 Building"]);
  await expect(colouring).toHaveValue("class");
});

test("the keys still walk after Go up a floor", async ({ page, view }) => {
  await view.show("STRUCT:<CUBOID:<6,6,0.2>, T:3:3, CUBOID:<6,6,0.2>>");
  await view.press("Walk at eye level");
  await view.press("Go up a floor");
  const before = await view.canvas.screenshot();
  await page.keyboard.press("w", { delay: 200 });
  await view.settled();
  await expect(view.canvas).toBeFocused();
  expect((await view.canvas.screenshot()).equals(before)).toBe(false);
});

test("a function shows the values of the call that was opened, and says so", async ({ editor, page }) => {
  await editor.startWith(`DEF box (side) = CUBE:twice WHERE twice = 2 * side END;
    DEF nested (n) = inner WHERE inner = box:(n + 1) END;
    DEF small = box:1; DEF large = box:5; DEF other = nested:2; DEF last = nested:20; <small, large, other, last>`);
  const open = async (name: string): Promise<void> => {
    await editor.title(name).click();
    await page.keyboard.press("Enter");
  };
  await open("large");
  await expect(editor.result("twice")).toHaveText("10");
  await page.getByRole("button", { name: /Values from the call by large .*with 5/ }).click();
  await page.getByRole("menuitem", { name: "small" }).click();
  await expect(editor.result("twice")).toHaveText("2");

  await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("button").first().click();
  await open("last");
  await open("inner");
  await expect(editor.result("twice")).toHaveText("42");
});

test("Crop to box and its like start from the box of a survey", async ({ editor, page, view }) => {
  await editor.startEmpty();
  await editor.import("survey.xyz", scan(10, [636800.25, 4600000, 200]));
  await view.settled();
  for (const [title, points] of [
    ["Crop to box", "100 points"],
    ["Filter by attribute", "100 points"],
  ]) {
    await editor.drag(editor.output("Load point cloud"), { x: 700, y: 500 });
    await editor.choose(title);
    await expect(editor.result(title)).toHaveText(points);
    await expect(page.getByText(`${title} starts from the box of its input`)).toBeVisible();
    await page.keyboard.press("ControlOrMeta+z");
    await expect(editor.nodes).toHaveCount(1);
  }
  // Values that were written down stay as they are, even if they are the defaults.
  await view.show("CROPBOX:<<0,0,0>,<1,1,1>>:(CLOUD:<<0.5,0.5,0.5>,<9,9,9>>)");
  await expect(editor.result("Crop to box")).toHaveText("1 point");
});
