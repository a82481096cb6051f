import { expect } from "@playwright/test";
import { type EditorPage, test } from "./editor-page.ts";

const badge = (editor: EditorPage, title: string) =>
  editor.node(title).locator(".badges").getByText("warning");
const PLAN = "DEF plan = NAMEROOMS:<'Shaft', <1>>:(QUOTE:<2,4> * QUOTE:<4>);";
const SHED = `${PLAN} DEF shed = MKWALLS:<0.3, 0.1, 2.8, 'brick', 'brick'>:plan;`;

for (const [what, program, warning] of [
  ["a price", `${SHED} DEF it = TAKEOFF:<'kind', <<'brik', 'm3', 420>>>:shed`, /price of 'brik' is unused/],
  [
    "a void",
    `${PLAN} DEF it = MKSLAB:<0.2, 0.15, 'Lift', 'concrete'>:plan`,
    /void 'Lift' is not cut.*'Shaft'/,
  ],
  ["a part", `${SHED} DEF it = MKSCHEDULE:<<'Build', 5, <>, 'walls'>>:shed`, /builds 'walls', but no part/],
  ["a height", `${SHED} DEF it = STACKSTOREYS:<3, 2.5, 1>:<shed>`, /storeys overlap.*at least 2.8/],
] as const) {
  test(`${what} that does not match the building gets a warning`, async ({ editor }) => {
    await editor.startWith(`${program}; it`);
    await expect(badge(editor, "it")).toHaveAttribute("title", warning);
  });
}

test("a volume warns where parts overlap, not where they touch, and one edit fuses them", async ({
  editor,
  page,
}) => {
  await editor.startWith(`DEF shift = 1; % slider 0..3 step 1 %
    DEF pair = STRUCT:<CUBE:2, T:1:shift:(CUBE:2)>; DEF v = VOLUME:pair; v`);
  await expect(badge(editor, "v")).toHaveAttribute("title", /parts overlap near <1.5, ?1, ?1>/);
  await expect(editor.result("v")).toHaveText("16");

  await editor.button("1 warning").click();
  await page.getByRole("menuitem", { name: /parts overlap/ }).click();
  await editor.node("v").getByRole("button", { name: "Fuse the parts" }).click();
  await expect(editor.result("v")).toHaveText("12");
  await expect(editor.button("1 warning")).toHaveCount(0);
  await page.keyboard.press("Control+z");
  await expect(editor.node("Union")).toHaveCount(0);
  await expect(badge(editor, "v")).toBeVisible();

  await editor.title("pair").click();
  await editor.tab("Inspector");
  await expect(editor.panel).toContainText("parts overlap");
  await editor.button("Add a Union of the parts").click();
  await expect(editor.panel.getByRole("row", { name: "Volume" })).toContainText("12");

  await editor.enter(editor.node("shift").getByRole("textbox"), "2");
  await expect(editor.panel.getByRole("row", { name: "Volume" })).toContainText("16");
  await page.waitForTimeout(600);
  await expect(badge(editor, "v")).toHaveCount(0);
});

test("a volume that runs for each shape fuses each by itself", async ({ editor, page }) => {
  await editor.startWith("DEF pair (x) = STRUCT:<CUBE:2, T:1:x:(CUBE:2)>; DEF pairs = AA:pair:<3, 1>; pairs");
  await editor.ready();
  await editor.title("pairs").click();
  await page.keyboard.press("a");
  await editor.choose("volume");
  await editor.node("Volume").getByRole("button", { name: "Fuse the parts" }).click();
  await expect(editor.result("Volume")).toHaveText(/<16, ?12>/);
});
