import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("nodes collapse into a function with the same result, which survives a reload from inside", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF a = 3; % slider 1..9 step 1 %\nDEF b = SQR:a; DEF c = SQR:b; DEF d = c + 1; d");
  await editor.title("b").click();
  await editor.title("c").click({ modifiers: ["Shift"] });
  await page.keyboard.press("Control+g");
  await editor.enter(editor.canvas.getByRole("textbox", { name: "Name" }), "fourth");
  await expect(editor.result("d")).toHaveText("82");
  await expect(editor.node("b")).toHaveCount(0);

  await editor.button("Open the function").click();
  await expect(page.getByRole("navigation", { name: "Breadcrumb" })).toContainText("fourth");
  await expect(editor.result("b")).toHaveText("9");
  await editor.reload();
  await expect(editor.result("b")).toHaveText("9");
  await page.keyboard.press("Escape");
  await expect(editor.result("d")).toHaveText("82");
  expect(await editor.code()).toMatch(/DEF fourth \(a\)/);
});

test("a function's inputs are named, ordered and grouped", async ({ editor }) => {
  await editor.startWith("DEF less (a, b) = a - b; less:<5, 2>");
  await editor.button("Open the function").click();
  await editor.tab("Inspector");
  await editor.enter(editor.panel.getByLabel("Name of input 1"), "whole");
  await editor.button("Move b up").click();
  await editor.button("New argument at whole").click();
  expect(await editor.code()).toMatch(/DEF less \(b\)\(whole\) = whole - b;[^]*less:2:5/);
});

test("a new function calls itself, and refers to a slider outside", async ({ editor, page }) => {
  await editor.startEmpty();
  await editor.add("base = 1 < 7 < 9", { x: 40, y: 130 });
  await editor.add("new function", { x: 300, y: 130 });
  await editor.enter(editor.canvas.getByRole("textbox", { name: "Name" }), "total");
  await editor.enter(editor.node("total").getByRole("textbox"), "4");
  await editor.button("Open the function").click();

  await editor.add("total", { x: 40, y: 500 });
  await editor.enter(editor.node("total").getByRole("textbox"), "x - 1");
  await page.keyboard.press("Escape");
  await editor.button("Tidy the layout").click();
  await editor.add("choice", { x: 330, y: 120 });
  await editor.enter(editor.node("Choice").getByLabel("test", { exact: true }), "EQ:<x, 0>");
  await editor.button("Tidy the layout").click();
  await editor.add("base", { x: 40, y: 600 });
  await editor.add("x + rest", { x: 330, y: 600 });
  await editor.drag(editor.output("base"), editor.input("Choice", "yes"));
  await editor.drag(editor.output("total"), editor.input("Formula", "rest"));
  await editor.drag(editor.output("Formula").last(), editor.input("Choice", "no"));
  await editor.drag(editor.output("Choice"), editor.input("Output", "value"));

  await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("button").first().click();
  await expect(editor.result("total")).toHaveText(String(7 + 1 + 2 + 3 + 4));
});

test("a function of the library works in another graph, with all that it needs", async ({ editor, page }) => {
  await editor.startWith("DEF rate = 3; DEF twice (x) = 2 * x; DEF price (y) = twice:y * rate; price:1");
  await editor.tab("Inspector");
  await editor.button("Save price to your library").click();
  await expect(page.getByRole("alert")).toContainText("in your library");
  await editor.startEmpty();
  await editor.add("price", { x: 300, y: 300 });
  await editor.enter(editor.node("price").getByRole("textbox"), "5");
  await expect(editor.result("price")).toHaveText("30");
});
