import { expect } from "@playwright/test";
import { checkBothThemes } from "./accessibility.ts";
import { test } from "./editor-page.ts";

test("the tour is offered, covers nothing, and goes on as its steps are done", async ({ editor, page }) => {
  await page.goto("/");
  await editor.ready();
  await expect(page.getByRole("dialog").or(page.getByRole("alert"))).toHaveCount(0);
  await editor.button("One-minute tour").click();
  const tour = page.getByRole("region", { name: "Tour" });
  await expect(tour).toContainText("1 of");
  await checkBothThemes(page, "pf-tour");
  await editor.enter(editor.panel.getByRole("spinbutton", { name: "height" }), "5");
  await expect(tour).toContainText("2 of");
  await editor.title("globe").click();
  await expect(tour).toContainText("3 of");
  await editor.add("cone", { x: 420, y: 500 });
  await expect(tour).toContainText("4 of");
  await editor.drag(editor.output("Cone"), editor.title("lamp"));
  await page.keyboard.press("Escape");
  await expect(tour).toContainText("5 of");
  await editor.button("End the tour").click();
  await expect(tour.or(editor.button("One-minute tour"))).toHaveCount(0);
});

test("commands are found by name, and an example in the help runs as it is typed", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  const command = async (name: string) => {
    await page.keyboard.press("Control+k");
    await editor.enter(page.getByRole("combobox"), name);
  };
  await command("versions");
  await editor.button("Keep this version").click();
  await expect(editor.button("Restore Version 1")).toBeVisible();
  await checkBothThemes(page, "pf-sheets");
  await editor.button("Close").click();

  await command("reference");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.getByRole("searchbox").fill("cuboid");
  await editor.button("Try it").first().click();
  const result = page.getByRole("group", { name: "Result of the example" });
  await expect(result).toContainText("3D");
  await expect(page.getByRole("dialog").getByRole("img", { name: /model/ })).toBeVisible();
  await page.getByRole("textbox", { name: /^Example/ }).fill("MEASURE:(CUBOID:<2, 3, 7>)");
  await expect(result).toContainText("42");
  await expect(editor.nodes).toHaveCount(0);
});
