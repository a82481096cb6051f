// Curves, frames and lists, as the modelling nodes bring them to the page.
import { expect } from "@playwright/test";
import { test } from "./viewport-page.ts";

test("a curve shows its direction while it is selected, and not otherwise", async ({
  view,
  editor,
  page,
}) => {
  await view.show("DEF rail = POLYLINE:<<0,0>,<4,0>,<4,3>>; rail");
  const calls = async () => (await view.traffic()).frames.at(-1)!.calls;
  const plain = await calls();
  await editor.title("rail").click();
  await expect.poll(calls).toBeGreaterThan(plain);
  await page.keyboard.press("Escape");
  await expect.poll(calls).toBe(plain);
});

test("an offer to run for each item does not look like the switch turned on", async ({ editor }) => {
  await editor.startWith("DEF rises = INTSTO:4; DEF steps = T:3:rises:(CUBE:1); steps");
  const flag = editor.button("each: by");
  const mark = () => flag.evaluate((each) => getComputedStyle(each, "::after").content);
  await expect.poll(mark).toBe('"?"');
  await flag.click();
  await expect(editor.result("steps")).toHaveText("4 shapes");
  expect(await mark()).toBe("none");
});
