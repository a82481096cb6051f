import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("a long Boolean can be stopped, and the design then runs again", async ({ editor, page }) => {
  await editor.startWith(`DEF count = 150; % slider 1..150 step 1 %
    DEF block = T:<1,2,3>:<-1,-1,-1>:(CUBE:2);
    DEF turned (i::IsInt) = (R:<1,2>:i ~ R:<2,3>:(2.3 * i)):block;
    XOR:(AA:turned:(1..count))`);
  await expect(editor.status).toHaveText("Computing");
  await editor.button("Stop").click();
  await expect(editor.status).toHaveText("Stopped");
  await editor.enter(page.getByRole("spinbutton", { name: "count" }), "2");
  await editor.ready();
});

test("an arrangement in space fetches its code, and gives its atoms", async ({ editor, page }) => {
  await editor.startWith("1000 + (LEN ~ ATOMS ~ STRUCT):<CUBE:2, T:<1,2,3>:<1,1,1>, CUBE:2>");
  await editor.ready();
  await expect(page.getByText(/^1,?003$/).first()).toBeVisible();
});
