import { expect } from "@playwright/test";
import { areAll, test } from "./viewport-page.ts";

const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** The lines of an OBJ file for a cube of side 2. */
function cube(low: number[], faces = QUADS): string {
  const corner = (bits: number): string =>
    `v ${low.map((x, axis) => x + 2 * ((bits >> axis) & 1)).join(" ")}\n`;
  return faces.map((quad) => `${quad.map(corner).join("")}f -4 -3 -2 -1\n`).join("");
}

const isRed = (colour: number[]): boolean => areAll("red", [colour]);
const isPurple = ([red, green, blue]: number[]): boolean => green < red / 2 && red < blue;

test("the Inspector says that a mesh is open and crossed itself, and shows where", async ({
  editor,
  page,
  view,
}) => {
  const mesh = page.getByRole("region", { name: "Mesh" });
  const marks = async (): Promise<boolean[]> => {
    const colours = await view.colours();
    return [colours.some(isRed), colours.some(isPurple)];
  };
  await editor.startWith("DEF scan = LOADOBJ:'part.obj'; DEF mended = REPAIR:scan; mended");
  await expect(editor.status).toHaveText("1 error");
  await editor.import("part.obj", cube([0, 0, 0]) + cube([1, 1, 1]) + cube([5, 0, 0], QUADS.slice(1)));
  await expect(editor.result("mended")).toContainText("2 cells");
  await editor.title("scan").click();
  await editor.tab("Inspector");
  await expect(page.getByRole("tabpanel")).toContainText(/shells overlap.*not closed.*REPAIR/s);
  await expect(mesh).toContainText(
    /Closed\s*no\s*Open\s*4 edges in 1 outline.*now fused\s*along a length of 6/s,
  );
  expect(await marks()).toEqual([false, false]);
  await editor.button("Show where").click();
  await expect.poll(marks).toEqual([true, true]);

  await editor.title("mended").click();
  await expect(page.getByRole("tabpanel")).toContainText(/closed 1 hole.*Volume\s*23/s);
  await expect(mesh).toContainText(/Closed\s*yes\s*Crosses itself\s*no/);
  await expect(editor.button("Show where")).toHaveCount(0);
  await expect.poll(marks).toEqual([false, false]);
});

test("a slider that goes back, and an undo, compute nothing", async ({ editor, page, view }) => {
  const computed: string[] = [];
  page.on("console", (message) => void (/^\d+$/.test(message.text()) && computed.push(message.text())));
  await view.show("DEF side = 1; % slider 1..9 step 1 %\nDEF size = VOLUME:(CUBE:(PRINT:side)); size");
  for (const side of [2, 3, 2]) {
    await view.set("side", side);
    await expect(editor.result("size")).toHaveText(String(side ** 3));
  }
  await editor.button("Undo").click();
  await expect(editor.result("size")).not.toHaveText("8");
  await view.set("side", 4);
  await expect.poll(() => computed).toEqual(["1", "2", "3", "4"]);
});
