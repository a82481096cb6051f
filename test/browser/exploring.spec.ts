import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { deflateSync } from "node:zlib";
import { AxeBuilder } from "@axe-core/playwright";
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

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

const packed = (graph: object) =>
  `1.${deflateSync(JSON.stringify({ format: "plasmflow-graph", version: 1, ...graph })).toString("base64url")}`;

/** The 90th number takes centuries. */
const FIBONACCI = "DEF fib (m::ISNUM) = IF:<K:(LT:2:m), K:m, (fib ~ (ID - K:1)) + (fib ~ (ID - K:2))>:m;";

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
  // The largest box is the dot at the top right.
  const plot = (await page.getByRole("img", { name: "edge against area" }).boundingBox())!;
  await page.mouse.click(plot.x + plot.width, plot.y);
  await expect(parameter(page, "w")).toHaveValue("5");
  await editor.button("Undo").click();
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

test("several workers read a stored file, and their rows outlast errors, a reload in mid-run and a cleared browser", async ({
  editor,
  page,
  baseURL,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await editor.startWith(`
    DEF n = 1; % slider 0..5 step 1 % ${FIBONACCI}
    DEF share = CLOUDCOUNT:(LOADCLOUD:'a.xyz') * 20 / n * fib:(IF:<K:(EQ:<n, 4>), K:90, K:1>:0); % output %`);
  await editor.import("a.xyz", "0 0 0\n1 0 0\n0 1 0\n");
  await editor.ready();
  await editor.saved();
  await editor.button("Explore").click();
  await editor.button("Grid").click();
  await editor.enter(page.getByRole("textbox", { name: "Seconds allowed for each" }), "6");
  await editor.button("Start").click();
  // The fifth design holds the run up, though the other worker is past it. On a slow machine it may have timed out.
  await expect(page.getByText(/^[46] of 6 designs/)).toBeVisible();
  await page.reload();
  await editor.button("Explore").click();
  await expect(page.getByText(/^\d of 6 designs/)).toBeVisible();
  if (await editor.button("Resume").isVisible()) await editor.button("Resume").click();
  await expect(page.getByText("6 of 6 designs")).toBeVisible();
  await editor.button("2 failed").click();
  await expect(designs(page)).toHaveCount(2);
  await expectAccessible(page);

  const downloading = page.waitForEvent("download");
  await editor.menu("Back up everything");
  const backup = readFileSync(await (await downloading).path());
  await page.goto("/icon.svg");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: baseURL!, storageTypes: "all" });
  await page.goto("/");
  await editor.import("backup.zip", backup);
  await expect(page.getByRole("alert")).toContainText("with the results of 1 exploration");
  await editor.button("Your graphs").click();
  await page.getByRole("dialog").getByRole("button", { name: /^test/ }).click();
  await expect(page).toHaveTitle(/^test/);
  await editor.button("Explore").click();
  expect(await csvOf(editor)).toEqual([
    "n,share,error",
    expect.stringMatching(/^0,,.*by zero/),
    "1,60,",
    "2,30,",
    "3,20,",
    "4,,it ran past the time limit of 6 s",
    "5,12,",
  ]);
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
  await editor.reload();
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
  await editor.menu("Your graphs");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Café ✓ (?!2\b)/ })
    .click();
  await expect(parameter(page, "width")).toHaveValue("7");

  await page.goto(`/${link.slice(0, 80)}`);
  await expect(page.getByRole("alert")).toContainText("cut off or damaged");
});

test("a link runs no script and fetches nothing, whatever its texts are", async ({ editor, page }) => {
  const asked: string[] = [];
  const other = createServer((request, response) => response.end(void asked.push(request.url!)));
  await once(other.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(other.address() as AddressInfo).port}`;
  const markup = `<img src="${origin}/a.png" onerror="window.ran=1"><script>window.ran=1</script>![](${origin}/b.png)`;
  const codes = [
    `LOADCLOUD:'${origin}/scan.laz'`,
    `LOADSVG:'${origin}/plan.svg'`,
    `TEXTURE:'${origin}/wood.png':(CUBOID:<1, 1, 1>)`,
    "constructor:'window.ran=1'",
  ];
  const nodes = {
    text: { type: "text", parameter: true, label: markup, value: markup, comment: markup },
    shown: { type: "output", label: "shown", inputs: { value: { from: "text" } } },
    ...Object.fromEntries(
      codes.flatMap((code, at) => [
        [`f${at}`, { type: "formula", code }],
        [
          `o${at}`,
          { type: "output", label: `o${at}`, main: at === 2, inputs: { value: { from: `f${at}` } } },
        ],
      ]),
    ),
  };
  const graph = packed({ name: markup, comment: markup, nodes, variants: [{ name: markup, settings: {} }] });
  try {
    await page.goto(`/#view=${graph}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup);
    await editor.ready();
    expect(await page.evaluate(() => "ran" in window)).toBe(false);
    await page.goto("/icon.svg");
    await page.goto(`/#edit=${graph}`);
    await expect(editor.status).toContainText("errors");
    expect(await page.evaluate(() => "ran" in window)).toBe(false);
    expect(asked).toEqual([]);
  } finally {
    other.close();
  }
});

test("the configurator stops a design that would never end, and goes on with the next", async ({
  editor,
  page,
}) => {
  const nodes = {
    n: { type: "slider", label: "n", value: 1e6, min: 1, max: 1e6, step: 1 },
    sum: { type: "formula", code: "+:(AA:(+ ~ INTSTO):(INTSTO:n))", inputs: { n: { from: "n" } } },
    total: { type: "output", label: "total", inputs: { value: { from: "sum" } } },
  };
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`/#view=${packed({ name: "Endless", nodes })}`);
  await editor.button("Stop").click();
  await expect(editor.status).toHaveText("Stopped");
  await editor.enter(parameter(page, "n"), "3");
  await expect(page.locator("pf-result")).toHaveText("10");
  await editor.ready();
  await expectAccessible(page);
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
