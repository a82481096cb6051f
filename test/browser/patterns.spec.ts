import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("the pattern, query and meshing kernels arrive when a node first needs them", async ({ editor }) => {
  await editor.startWith(`
    DEF plate = CUBOID:<6,4>;
    DEF cells = AA:(OFFSET2D:<-0.05,'mitre'>):(VORONOI:plate:(SCATTER:<20,1>:plate));
    DEF g (x,y,z) = SIN:x * COS:y + SIN:y * COS:z + SIN:z * COS:x;
    DEF gyroid = T:1:7:(ISOSOLID:<<<0,0,0>,<6,6,6>>,0.3>:g);
    DEF saddle (u,v) = <6*u, -1 - 5*v, 1 + 6*(u-0.5)*(v-0.5)>;
    DEF pebble = T:<1,2>:<7,-5>:(SUBDIVIDE:3:(CUBE:4 - CUBE:2));
    DEF all = STRUCT:<STRUCT:cells, gyroid, STRUCT:(PANELS:<6,6,'hexagon'>:saddle), pebble, MK:(CLOSESTPOINT:pebble:<0,0,9>)>; all`);
  await expect(editor.result("all")).toHaveText(/cells · 3D/);
});

test("MAP says when a shape is too coarse to bend", async ({ editor }) => {
  await editor.startWith(
    "DEF it = MAP:[(3+S2)*(COS~S1), (3+S2)*(SIN~S1), S3]:(CUBOID:<2,1,1> - CUBE:0.5); it",
  );
  const badge = editor.node("it").locator(".badges").getByText("warning");
  await expect(badge).toHaveAttribute("title", /too few subdivisions.*REFINE/);
  await editor.title("it").click();
  await editor.node("it").getByRole("button", { name: "Refine the shape" }).click();
  await expect(editor.node("Refine for bending")).toBeVisible();
  await editor.ready();
  await expect(badge).toHaveCount(0);
});

test("the enclosure example fetches its font and its kernels, and follows a slider", async ({
  editor,
  page,
}) => {
  await page.goto("/?example=enclosure");
  await editor.ready();
  await editor.enter(editor.panel.getByRole("spinbutton", { name: "width" }), "120");
  await editor.ready();
  await editor.button("Examples").click();
  await expect(page.getByRole("heading", { name: "Things to make" })).toBeVisible();
});
