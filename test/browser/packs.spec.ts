import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test as plain, type TestInfo } from "@playwright/test";
import { preview } from "vite";
import { hypotPack } from "../pack-source.ts";
import { EditorPage, test } from "./editor-page.ts";

const CLI = resolve("dist/lib/cli.js");
const SIDE = "DEF a = 5; % slider 1..20 step 1 %\nDEF side = HYPOT:<a, 12>; % output %";

function folderWith(info: TestInfo, files: Record<string, string>) {
  const cwd = info.outputPath("user");
  mkdirSync(cwd, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(resolve(cwd, name), text);
  return {
    cwd,
    plasmflow: (...args) => execFileSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" }),
  };
}

plain(
  "edit --nodes puts a pack in the palette, the help and the code, and a reload shows a change",
  async ({ page }, info) => {
    const { cwd } = folderWith(info, { "extras.mjs": hypotPack() });
    const server = spawn(process.execPath, [CLI, "edit", "--port", "0", "--nodes", "extras.mjs"], { cwd });
    try {
      const editor = new EditorPage(page);
      await page.goto(/http:\S+/.exec(String((await once(server.stdout, "data"))[0]))![0]);
      await editor.menu("New graph");
      await expect(editor.nodes).toHaveCount(0);
      await editor.add("hypotenuse", { x: 200, y: 200 });
      await expect(editor.result("Hypotenuse")).toHaveText("5");
      await editor.tab("Inspector");
      await expect(editor.panel).toContainText("The long side of a right triangle.");
      expect(await editor.code("TypeScript")).toContain('import { HYPOT } from "./extras.mjs";');

      writeFileSync(resolve(cwd, "extras.mjs"), hypotPack("a + b"));
      await editor.reload();
      await expect(editor.result("Hypotenuse")).toHaveText("7");

      writeFileSync(resolve(cwd, "extras.mjs"), `${hypotPack()}\nnull.length;`);
      await page.reload();
      await expect(page.getByText(/^extras: Cannot read properties of null/)).toBeVisible();
      await expect(editor.result("HYPOT")).toContainText("“extras”, which could not be loaded");
    } finally {
      server.kill();
    }
  },
);

plain("a static host lists a pack, which serves exploring too, and offline", async ({ browser }, info) => {
  const { cwd, plasmflow } = folderWith(info, { "extras.mjs": hypotPack() });
  plasmflow("edit", "--nodes", "extras.mjs", "-o", "site");
  const host = await preview({
    root: cwd,
    base: "/tools/",
    configFile: false,
    build: { outDir: "site" },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const page = await browser.newPage({ serviceWorkers: "allow" });
  const editor = new EditorPage(page);
  try {
    await page.goto(host.resolvedUrls!.local[0]);
    await editor.import("side.psm", SIDE);
    await expect(editor.result("side")).toHaveText("13");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
  } finally {
    await host.close();
  }
  await editor.reload();
  await editor.enter(editor.panel.getByRole("spinbutton"), "9");
  await expect(editor.result("side")).toHaveText("15");
  await editor.button("Explore").click();
  await editor.button("Grid").click();
  await editor.button("Start").click();
  await expect(page.getByText("20 of 20 designs")).toBeVisible();
  expect((await editor.download(() => editor.button("CSV").click())).split("\n")).toContain("16,20,");
  await page.close();
});

test("without its pack a graph opens with a placeholder, loads no code, and loses nothing", async ({
  page,
  editor,
}, info) => {
  const { cwd, plasmflow } = folderWith(info, {
    "extras.mjs": hypotPack(),
    "side.psm": SIDE.replace("% output %", "CUBE:side"),
  });
  plasmflow("compile", "side.psm", "--nodes", "extras.mjs", "-o", "side.graph.json");
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto("/");
  await editor.import("side.graph.json", readFileSync(resolve(cwd, "side.graph.json")));
  await expect(editor.result("side")).toContainText("HYPOT needs the pack “extras”, which is not loaded");
  await editor.enter(editor.panel.getByRole("spinbutton"), "16");
  await editor.reload();
  await editor.title("side").click();
  await editor.tab("Inspector");
  await expect(editor.panel).toContainText("placeholder");
  writeFileSync(
    resolve(cwd, "back.graph.json"),
    await editor.download(() => editor.menu("Export .graph.json")),
  );
  expect(
    JSON.parse(plasmflow("run", "back.graph.json", "--json", "--nodes", "extras.mjs")).measure,
  ).toBeCloseTo(20 ** 3, 6);
  expect(requests.filter((url) => /extras|plasmflow\.js/.test(url))).toEqual([]);
});

test("the page gives a pack all that the library exports", async ({ page }) => {
  await page.goto("/packs.json");
  const [names, volume] = await page.evaluate(async (path) => {
    const library = await import(path);
    return [Object.keys(library), library.measure(library.TRANSLATE(1)(1)(library.CUBE(2)))];
  }, "/plasmflow.js");
  expect(names).toEqual(Object.keys(await import(pathToFileURL("dist/lib/index.js").href)));
  expect(volume).toBe(8);
});

test("LOADLIB reads a .psm that is dropped with the design, after it, or for the Code tab", async ({
  page,
  editor,
}) => {
  await page.goto("/");
  const choosing = page.waitForEvent("filechooser");
  await editor.menu("Import a file");
  const files = {
    "main.psm": "LOADLIB:'twice.psm'; DEF n = twice:4; n",
    "twice.psm": "DEF twice (x) = 2 * x;",
  };
  await (
    await choosing
  ).setFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    })),
  );
  await expect(editor.result("n")).toHaveText("8");
  await expect(page).toHaveTitle(/^main/);

  await editor.import("second.psm", "LOADLIB:'thrice.psm'; DEF m = thrice:4; m");
  await expect(page.getByText("LOADLIB needs thrice.psm. Drop that file on the page")).toBeVisible();
  await editor.import("thrice.psm", "DEF thrice (x) = 3 * x;");
  await expect(editor.result("m")).toHaveText("12");
  await expect(page.getByText("LOADLIB needs thrice.psm")).toHaveCount(0);

  await editor.tab("Code");
  await editor.button("PLaSM").click();
  const code = page.getByRole("textbox", { name: "Code" });
  await code.fill("LOADLIB:'half.psm'; DEF k = half:5; k");
  await code.press("Control+Enter");
  await expect(editor.panel).toContainText("LOADLIB needs half.psm");
  await editor.import("half.psm", "DEF half (x) = x / 2;");
  await expect(page.getByText("LOADLIB can now read half.psm.")).toBeVisible();
  await code.press("Control+Enter");
  await expect(editor.result("k")).toHaveText("2.5");
  await expect(page).toHaveTitle(/^second/);
});
