import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, type Page } from "@playwright/test";
import { EditorPage, test } from "./editor-page.ts";

// A service worker would answer the request that one test holds back.
test.use({ serviceWorkers: "block" });

/** A box of w × h × 1, with its area and its perimeter as outputs. */
function box(): string {
  const slider = (label: string) => ({ type: "slider", label, value: 2, min: 1, max: 5, step: 1 });
  const formula = (code: string) => ({
    type: "formula",
    code,
    inputs: { w: { from: "w" }, h: { from: "h" } },
  });
  const output = (from: string, rest: object) => ({ type: "output", inputs: { value: { from } }, ...rest });
  const nodes = {
    w: slider("w"),
    h: slider("h"),
    shape: formula("CUBOID:<w, h, 1>"),
    product: formula("w * h"),
    sum: formula("2 * (w + h)"),
    main: output("shape", { main: true }),
    area: output("product", { label: "area" }),
    edge: output("sum", { label: "edge" }),
  };
  return JSON.stringify({ format: "plasmflow-graph", version: 1, name: "Box", nodes });
}

async function explore(editor: EditorPage): Promise<void> {
  await editor.page.goto("/?example=ladder");
  await editor.import("box.graph.json", box());
  await expect(editor.page).toHaveTitle(/^Box/);
  await editor.button("Explore").click();
}

const link = readFileSync("test/fixtures/version1.link.txt", "utf8").trim();
const parameter = (page: Page, name: string) => page.getByRole("spinbutton", { name, exact: true });
const designs = (page: Page) => page.getByRole("button", { name: /^Load design/ });
const csvOf = async (editor: EditorPage) =>
  (await editor.download(() => editor.button("CSV").click())).trim().split("\n");

test("a design is swept for, brushed, loaded, and opened by its link in a fresh profile", async ({
  editor,
  page,
  browser,
}) => {
  await explore(editor);
  await page.getByLabel("Goal for area").selectOption("Maximize");
  await page.getByLabel("Goal for edge").selectOption("Minimize");
  await editor.button("Grid").click();
  await editor.button("Start").click();
  await expect(page.getByText("25 of 25 designs")).toBeVisible();
  // Each perimeter has its greatest area where the sides differ by at most 1: 5 squares and 8 oblongs.
  await expect(editor.button("13 on the Pareto front")).toBeVisible();

  // The areas run from 1 to 25, so the top 30% of the axis holds those above 17.8.
  const { x, y, width, height } = (await page.getByRole("img", { name: "Axis of area" }).boundingBox())!;
  await editor.drag({ x: x + width / 2, y: y + 0.3 * height }, { x: x + width / 2, y: y - 10 });
  await expect(designs(page)).toHaveCount(3);
  expect(await csvOf(editor)).toEqual(["w,h,area,edge,error", "4,5,20,18,", "5,4,20,18,", "5,5,25,20,"]);
  await editor.button("Thumbnails").click();
  await expect(designs(page).locator("img")).toHaveCount(3);
  await editor.button("Load design 20").click();
  await expect(parameter(page, "w")).toHaveValue("4");

  await editor.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link to try it" }).inputValue();
  await page.goto("/icon.svg");
  const profile = await browser.newContext();
  const client = await profile.newPage();
  const origins = new Set<string>();
  client.on("request", (request) => origins.add(new URL(request.url()).origin));
  await client.goto(link);
  const outputs = client.getByRole("region", { name: "Outputs" }).locator("pf-result");
  await expect(outputs).toHaveText(["20", "18"]);
  await editor.enter(parameter(client, "h"), "3");
  await expect(outputs).toHaveText(["12", "14"]);
  const visitor = new EditorPage(client);
  await visitor.button("Download").click();
  const mesh = await visitor.download(() => client.getByRole("menuitem", { name: "OBJ" }).click());
  expect(mesh).toMatch(/^v 4 3 1$/m);
  expect(await client.evaluate(() => indexedDB.databases())).toEqual([]);
  expect([...origins]).toEqual([new URL(link).origin]);
  await profile.close();
});

test("a search that is stopped goes on after a reload, and no design is lost or doubled", async ({
  editor,
  page,
}) => {
  await explore(editor);
  await page.getByLabel("Goal for area").selectOption("Maximize");
  await editor.enter(page.getByRole("textbox", { name: "edge at most" }), "16");
  await editor.button("Optimize").click();
  // With its worker held back, the search cannot finish before it is stopped.
  await page.route("**/study-worker*", () => {});
  await editor.button("Start").click();
  await editor.button("Stop exploring").click();
  await expect(editor.button("Resume")).toBeVisible();
  await page.unrouteAll();
  await page.reload();
  await editor.button("Explore").click();
  await editor.button("Resume").click();
  await expect(page.getByText("25 of 25 designs")).toBeVisible();
  await page.reload();
  await editor.button("Explore").click();
  await expect(designs(page)).toHaveCount(25);
  await editor.button("1 best").click();
  expect(await csvOf(editor)).toEqual(["w,h,area,edge,error", "4,4,16,16,"]);
});

test("variants are saved with the graph, switched and compared, and a slider plays", async ({
  editor,
  page,
}) => {
  await explore(editor);
  await editor.button("Variants").click();
  const name = page.getByRole("textbox", { name: "Name of the new variant" });
  await editor.enter(name, "Small");
  await editor.enter(parameter(page, "w"), "5");
  await editor.enter(name, "Wide");
  await editor.saved();
  await page.reload();
  await editor.button("Explore").click();
  await editor.button("Variants").click();
  await expect(editor.button("Switch to Wide")).toContainText("area10");
  await editor.button("Switch to Small").click();
  await expect(parameter(page, "w")).toHaveValue("2");
  await editor.button("Compare").click();
  await expect(page.getByRole("row", { name: /^area/ }).getByRole("cell")).toHaveText(["4", "10", "+150%"]);
  await editor.button("Back to the graph").click();
  await editor.button("Range of w").click();
  await editor.button("Play w").click();
  await expect(parameter(page, "w")).not.toHaveValue("2");
});

test("a link opens as a new graph, and says if it is damaged", async ({ editor, page }) => {
  await page.goto(`/${link.replace("view", "edit")}`);
  await editor.enter(parameter(page, "width"), "7");
  await editor.saved();
  await page.goto(`/${link.replace("view", "edit")}`);
  await expect(page).toHaveTitle(/^Café ✓ 2/);
  await expect(parameter(page, "width")).toHaveValue("3");

  await page.goto(`/${link.slice(0, 80)}`);
  await expect(page.getByRole("alert")).toContainText("cut off or damaged");
});

test("the element shows a model in a page of another origin", async ({ page, baseURL }) => {
  const body = `<script defer src="${baseURL}/embed.js"></script><plasmflow-model link="${baseURL}/${link}">`;
  const host = createServer((_, response) => response.setHeader("content-type", "text/html").end(body));
  await once(host.listen(0, "127.0.0.1"), "listening");
  try {
    await page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}/`);
    const model = page.frameLocator("iframe");
    await expect(model.getByRole("spinbutton", { name: "width" })).toHaveValue("3");
    await expect(model.getByRole("status")).toHaveText("Ready");
  } finally {
    host.close();
  }
});
