import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("the tower opens with its plan, and plays its construction as one step of undo", async ({
  editor,
  page,
}) => {
  await page.goto("/?example=tower");
  await editor.ready();
  const chart = page.getByRole("figure", { name: "Gantt chart" });
  await expect(chart.getByRole("img", { name: /^Walls, Storey/ })).toHaveCount(12);
  await editor.enter(page.getByRole("spinbutton", { name: "storeys" }), "3");
  await expect(chart.getByRole("img", { name: /^Walls, Storey/ })).toHaveCount(3);

  const time = page.getByRole("spinbutton", { name: "time" });
  await page.getByRole("button", { name: "Play time" }).click();
  await expect.poll(async () => Number(await time.inputValue()) % 100).toBeGreaterThan(3);
  await page.getByRole("button", { name: "Pause time" }).click();
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(time).toHaveValue("100");
});

test("names stay text in a table, and in its CSV", async ({ editor, page }) => {
  await editor.startWith(`DEF bill = TAKEOFF:<<'name', 'material'>, <>>:(MKPART:<'wall', '=1+1', '<script>"è"'>:(CUBE:2)); % output %
    bill`);
  await editor.tab("Parameters");
  await expect(page.getByRole("cell", { name: '<script>"è"' })).toBeVisible();
  const csv = await editor.download(() =>
    page.getByRole("button", { name: "Download quantities as CSV" }).click(),
  );
  expect(csv).toContain(`'=1+1,"<script>""è""",1,,,8,0\r\n`);
});
