import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("a limit is changed in its sheet, holds after a reload, and is reset", async ({ editor, page }) => {
  await editor.startWith("DEF count = LEN:(1..500); count");
  await expect(editor.result("count")).toHaveText("500");
  const sheet = page.getByRole("dialog", { name: "Limits" });
  const refusal = editor.canvas.getByText(/sequence limit of 400\. Raise it under File › Limits/);

  await editor.menu("Limits");
  await sheet.getByRole("textbox", { name: "sequence" }).fill("4e2");
  await page.keyboard.press("Enter");
  await expect(refusal).toBeAttached();
  await editor.reload();
  await expect(refusal).toBeAttached();

  await editor.menu("Limits");
  await expect(sheet.getByRole("textbox", { name: "sequence" })).toHaveValue("400");
  await sheet.getByRole("button", { name: "Reset all" }).click();
  await expect(editor.result("count")).toHaveText("500");
});
