import { expect } from "@playwright/test";
import { middleOf, test } from "./editor-page.ts";

test("the code follows the graph, and an edit of it is one step that moves no node", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF a = 3; % slider 1..9 step 1 %\nDEF b = SQR:a; b");
  const start = await middleOf(editor.title("b"));
  await editor.drag(start, { x: start.x, y: start.y + 120 });
  await editor.tab("Code");
  const code = page.getByRole("textbox", { name: "Code", exact: true });
  await editor.enter(editor.node("a").getByRole("textbox"), "4");
  await expect(code).toContainText("DEF a = 4;");

  const layout = async () =>
    JSON.parse(await editor.download(() => editor.menu("Export .graph.json"))).layout;
  const before = await layout();
  await code.fill("DEF a = 5; % slider 1..9 step 1 %\nDEF b = SQR:a; DEF c = SQR:b; c");
  await editor.button("Apply").click();
  await expect(editor.result("c")).toHaveText("625");
  expect(await layout()).toMatchObject(before);
  await editor.button("Undo").click();
  await expect(editor.result("b")).toHaveText("16");
  await expect(code).toContainText("DEF a = 4;");
});

test("the code editor completes names, marks a fault in place, and applies nothing faulty", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  await editor.tab("Code");
  const code = page.getByRole("textbox", { name: "Code", exact: true });
  await code.pressSequentially("cylind");
  await expect(page.getByRole("option").first()).toContainText("CYLINDER");
  await code.fill("T:1:1:(CUBIOD:<1>)");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("CUBIOD");
  await editor.button("Apply").click();
  await expect(page.getByRole("alert")).toContainText("Did you mean CUBOID?");
  await expect(editor.nodes).toHaveCount(0);

  await editor.button("JavaScript").click();
  await expect(code).toHaveAttribute("aria-readonly", "true");
  await editor.button("PLaSM").click();
  await expect(code).toHaveText("T:1:1:(CUBIOD:<1>)");
});

test("the reference finds a node and opens its example, and the Inspector has its help", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  await editor.button("Node reference").click();
  await page.getByRole("searchbox").fill("torus");
  await page.getByRole("article").first().getByRole("button", { name: "Open the example" }).click();
  await editor.title("Torus").click();
  await editor.tab("Inspector");
  await expect(editor.panel).toContainText("TORUS:");
  await editor.ready();
});
