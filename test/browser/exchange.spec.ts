import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("a model that is exported as IFC loads again as a node", async ({ editor, page }) => {
  await editor.startWith("CUBOID:<1,2,3>");
  await editor.menu("Export model");
  const ifc = await editor.download(() => page.getByRole("button", { name: /^IFC 4\.3/ }).click());
  expect(ifc).toContain("IFCEXTRUDEDAREASOLID");
  await editor.import("box.ifc", ifc);
  await expect(editor.result("Load IFC")).toHaveText("1 cell · 3D", { timeout: 60_000 });
});

test("the report has the graph's parameters and outputs, and a bad option is explained", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF side = 3; % slider 1..9 %\nDEF area = side * side; % output %\nCUBE:side");
  await editor.menu("Export model");
  await page.getByLabel("Cut drawings at").fill("z=7");
  await page.getByRole("button", { name: /^SVG/ }).click();
  await expect(page.getByRole("alert")).toContainText("nothing lies in the plane z = 7");
  const report = await editor.download(() => page.getByRole("button", { name: /^Design report/ }).click());
  expect(report).toContain("<td>side</td><td>3</td>");
  expect(report).toContain("<td>area</td><td>9</td>");
});

test("SAVE writes nothing by itself, and offers its file", async ({ editor, page }) => {
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await editor.startWith("DEF saved = SAVE:(CUBE:1):'cube.xml'; saved");
  await editor.title("saved").click();
  await editor.tab("Inspector");
  await expect(editor.button("Download cube.xml")).toBeVisible();
  expect(downloads).toEqual([]);
  expect(await editor.download(() => editor.button("Download cube.xml").click())).toContain("<hpc");
});
