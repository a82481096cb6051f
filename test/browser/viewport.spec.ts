import { expect } from "@playwright/test";
import { areAll, test } from "./viewport-page.ts";

test("the refectory at 100 × 100 draws whole in at most 10 calls", async ({ page, view }) => {
  await page.goto("/?example=refectory");
  await view.settled();
  const { uploadedBuffers } = await view.traffic();
  await view.set("rows", 100);
  await view.set("columns", 100);
  const traffic = await view.traffic();
  // A setting has 9 boxes of 12 triangles, and 16 eight-sided legs of 28.
  expect(traffic.frames.at(-1).triangles).toBeGreaterThanOrEqual(10_000 * (9 * 12 + 16 * 28));
  expect(traffic.frames.at(-1).calls).toBeLessThanOrEqual(10);
  expect(traffic.uploadedBuffers).toBe(uploadedBuffers);
});

test("it draws only after a change, and frees what it no longer shows", async ({ page, view }) => {
  await view.show("DEF sides = 3; % slider 3..20 step 1 %\nCYLINDER:<1,1>:sides");
  const first = await view.traffic();
  await page.waitForTimeout(500);
  expect((await view.traffic()).frames).toEqual(first.frames);
  for (const sides of [4, 9, 20]) await view.set("sides", sides);
  const last = await view.traffic();
  expect(last.uploadedBuffers).toBeGreaterThan(first.uploadedBuffers);
  expect(last.live).toBe(first.live);
});

test("a mirrored copy is lit as its original is, and at survey coordinates too", async ({ view }) => {
  await view.show(`
    DEF side = 1; % slider -1..1 step 2 %
    DEF far = 0; % slider 0..5000000 step 1 %
    T:<1,2>:<far,far>:(S:1:side:(T:1:-0.005:(CUBE:0.01)))`);
  const brightness = async () => {
    const colours = await view.colours();
    return [colours.length / 1000, colours.reduce((sum, [red]) => sum + red, 0) / colours.length];
  };
  const original = (await brightness()).map((figure) => expect.closeTo(figure, 0));
  await view.set("side", -1);
  expect(await brightness()).toEqual(original);
  await view.set("far", 5_000_000);
  expect(await brightness()).toEqual(original);
});

test("it says what to do when there is nothing to draw, and when there is an error", async ({
  editor,
  view,
}) => {
  await editor.startEmpty();
  await expect(view.root).toContainText("Add a node that makes a shape");
  await editor.import("sum.psm", "1 + 2");
  await expect(view.root).toContainText("Select a node that gives a shape");
  await editor.import("wrong.psm", "CUBE:(FIRST:<>)");
  await expect(view.root).toContainText("An error is in the way");
});

test("a section shows cut solids as solid, mirrored or not, and hollows as hollow", async ({ view }) => {
  await view.show(`
    DEF block (side) = T:<1,2,3>:<-side/2,-side/2,-side/2>:(CUBE:side);
    STRUCT:<COLOR:RED:(block:6 - block:4), S:1:-1, COLOR:BLUE:(block:2)>`);
  await view.press(/from the front/);
  expect(areAll("red", await view.coloursAt(0.5, 0.5))).toBe(true);
  await view.press("Section plane");
  const shades = (colours) => new Set(colours.map(String)).size;
  const [core, hollow, wall] = await Promise.all([0.5, 0.655, 0.77].map((y) => view.coloursAt(0.5, y)));
  expect([areAll("blue", core), areAll("red", hollow), areAll("red", wall)]).toEqual([true, true, true]);
  // Cut faces are hatched, and the far side of the hollow is plain.
  expect([core, hollow, wall].map((colours) => shades(colours) > 1)).toEqual([true, false, true]);
});

test("the exploded view opens gaps between cells", async ({ view }) => {
  await view.show("CUBOIDGRID:<2,2>");
  const whole = (await view.colours()).length;
  await view.press("Exploded view");
  await view.root.getByRole("slider", { name: "Gap" }).fill("1");
  await view.settled();
  expect((await view.colours()).length / whole).toBeCloseTo(1 / 4, 1);
  expect(await view.coloursAt(0.5, 0.5)).toEqual([]);
});

test("picked cells are the ones that SUBCOMPLEX takes", async ({ editor, view }) => {
  await view.show("QUOTE:<1,2,4> * QUOTE:<3>");
  await view.press("Number and pick cells");
  await expect(view.labels).toHaveText(["1", "2", "3"]);
  const lefts = await Promise.all(
    (await view.labels.all()).map(async (label) => (await label.boundingBox()).x),
  );
  const [narrow, , wide] = [1, 2, 3].sort((a, b) => lefts[a - 1] - lefts[b - 1]);
  for (const cell of [1, 2, 3, 6 - narrow - wide]) await view.clickLabel(cell);
  await expect(view.root.getByRole("group", { name: "Picked cells" })).toContainText(
    `SUBCOMPLEX:2:<${[narrow, wide].sort().join(", ")}>`,
  );
  await view.press("Make a node");
  await editor.tab("Inspector");
  await expect(editor.panel.getByRole("row", { name: /^Area/ })).toContainText(String((1 + 4) * 3));
});

test("vertices, edges and faces are numbered too, and an inner solid is picked through a section", async ({
  view,
}) => {
  await view.show("SIMPLEX:3");
  await view.press("Number and pick cells");
  await view.press("Vertices");
  await expect(view.labels).toHaveText(["1", "2", "3", "4"]);
  await view.press("Edges");
  await expect(view.labels).toHaveCount(6);

  await view.show("CUBOIDGRID:<3,3,3>");
  await view.press("Number and pick cells");
  await view.press(/from the front/);
  // The middle of 27 cells is the 14th, whichever axis varies fastest.
  await expect(view.labels).toHaveCount(9);
  await expect(view.labels.getByText("14")).toHaveCount(0);
  await view.press("Section plane");
  await view.canvas.click();
  await expect(view.root).toContainText("SUBCOMPLEX:3:<14>");
});

test("the Inspector shows a shape's topology, and pages a long list", async ({ editor, view }) => {
  await view.show("DEF ring = TORUS:<1,2>:<6,4>;\nDEF both = <ring, 1..100>;\nboth");
  await editor.title("both").click();
  await editor.tab("Inspector");
  await editor.panel.getByRole("button", { name: /shape/ }).click();
  await expect(editor.panel.getByRole("region", { name: "Betti numbers" }).getByRole("cell")).toHaveText([
    "1",
    "2",
    "1",
    "0",
  ]);
  await expect(editor.panel.getByRole("img", { name: /Matrix ∂₁ 24 × 48/ })).toBeVisible();
  await editor.panel.getByRole("button", { name: /<1, 2, 3/ }).click();
  await editor.panel.getByRole("button", { name: "Last page" }).click();
  await expect(editor.panel.getByText("76–100 of 100 items")).toBeVisible();
});

test("a cloud streams within its budget, and keeps its form at survey coordinates", async ({
  page,
  view,
}) => {
  await view.show(`
    DEF far = 0; % slider 0..5000000 step 1 %
    DEF scan = RANDOMCLOUD:<600000, 0, 1>:(SPHERE:0.5:<12,24>);
    TRANSFORMCLOUD:(T:<1,2>:<far,far>):scan`);
  const drawn = async () =>
    Number((await view.root.getByText(/points drawn/).innerText()).split(" ")[0].replaceAll(",", ""));
  const near = await view.colours();
  await view.set("far", 5_000_000);
  const far = await view.colours();
  // In float32 the sphere would collapse to a few planes half a unit apart.
  expect(far.length / near.length).toBeCloseTo(1, 1);
  expect(new Set(far.map(String)).size).toBeGreaterThan(500);

  const fine = await drawn();
  await view.root.getByLabel("Point budget").selectOption({ label: "Up to 0.25 M" });
  await expect.poll(drawn).toBeLessThanOrEqual(250_000);
  expect(fine).toBeGreaterThan(250_000);
  await view.canvas.hover();
  for (let turn = 0; turn < 6; turn++) await page.mouse.wheel(0, 1000);
  await expect.poll(drawn).toBeLessThan(100_000);
});

test("a cloud is coloured by RGB, height, intensity, class or another attribute", async ({ view }) => {
  await view.show("LOADCLOUD:'sample:las'");
  const colourings = view.root.getByLabel("Colour points by");
  const pictures = new Map<string, number[][]>();
  for (const label of ["RGB", "Height", "Intensity", "Class"]) {
    await colourings.selectOption({ label });
    await view.settled();
    pictures.set(label, await view.colours());
  }
  expect(new Set([...pictures.values()].map(String)).size).toBe(4);
  expect(pictures.get("Intensity").filter(([red, green, blue]) => red !== green || green !== blue)).toEqual(
    [],
  );

  await view.show("CLOUDDISTANCE:(MK:<0,0,0>):(RANDOMCLOUD:<50000,0,1>:(CUBOID:<4,1>))");
  await expect(colourings).toHaveValue("attribute distance");
  const [[near], [far]] = await Promise.all([0.15, 0.85].map((x) => view.coloursAt(x, 0.5)));
  expect([near[2] > near[0], far[0] > far[2]]).toEqual([true, true]);
});

test("of two overlapping parts of a plan, the later covers the earlier", async ({ view }) => {
  await view.show(`
    DEF lift = 0; % slider 0..1 step 0.01 %
    STRUCT:<COLOR:RED:(T:<1,2>:<-2,-2>:(SQUARE:4)), T:3:lift, COLOR:GREEN:(CIRCLE:1.5:<7,1>)>`);
  const greens = async () => (await view.colours()).filter((colour) => areAll("green", [colour])).length;
  await view.press(/from the top/);
  const flush = await greens();
  await view.set("lift", 0.01);
  expect(flush / (await greens())).toBeCloseTo(1, 1);
});
