import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { type EditorPage, test } from "./editor-page.ts";

const LOADER = "Load point cloud";

/** Writes a file into the test's own folder. */
function write(path: string, content: string | Uint8Array): string {
  const full = test.info().outputPath(path);
  mkdirSync(dirname(full), { recursive: true });
  writeFileSync(full, content);
  return full;
}

const rows = (count: number): string =>
  Array.from({ length: count }, (_, n) => `${n % 100} ${Math.floor(n / 100)} ${n % 7}\n`).join("");

const plasmflow = (...args: string[]): string =>
  execFileSync(process.execPath, ["dist/lib/cli.js", ...args], { encoding: "utf8", stdio: "pipe" });

/** Drags files or folders from the disk onto the canvas, as a file manager does. */
async function drop(page: Page, files: string[], { x, y } = { x: 200, y: 200 }): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x, y, data });
}

async function answer(page: Page, ask: () => Promise<void>, path: string): Promise<void> {
  const choosing = page.waitForEvent("filechooser");
  await ask();
  await (await choosing).setFiles(path);
}

const counts = (editor: EditorPage) => editor.result(LOADER);

test("a dropped scan gets a loader and survives a reload, and another of the same name does not clash", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  await drop(page, [write("east/scan.xyz", rows(300))]);
  await expect(counts(editor)).toHaveText("300 points");
  expect((await editor.node(LOADER).boundingBox())!.x).toBeCloseTo(200, -1);
  await drop(page, [write("west/scan.xyz", rows(500))], { x: 450, y: 200 });
  await expect(page.getByRole("alert")).toContainText("this one is “scan (2).xyz”");
  await editor.reload();
  await expect(counts(editor)).toHaveText(["300 points", "500 points"]);

  await editor.menu("New graph");
  await expect(editor.nodes).toHaveCount(0);
  await drop(page, [test.info().outputPath("west/scan.xyz")]);
  await expect(counts(editor)).toHaveText("500 points");
  const program = write("west/design.psm", await editor.code());
  expect(JSON.parse(plasmflow("run", program, "--json")).points).toBe(500);

  await editor.menu("Stored files");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
});

test("a path port picks a file, in one step that undoes", async ({ editor, page }) => {
  await editor.startWith("DEF count = CLOUDCOUNT:(LOADCLOUD:'sample:csv'); count");
  const pick = () => editor.node(LOADER).getByRole("button", { name: "Choose a file" }).click();
  await answer(page, pick, write("old/scan.xyz", rows(120)));
  await expect(editor.result("count")).toHaveText("120");
  await answer(page, pick, write("new/scan.xyz", rows(140)));
  await expect(editor.result("count")).toHaveText("140");
  await expect(editor.node(LOADER).getByRole("textbox", { name: "path" })).toHaveValue("scan.xyz");
  await editor.button("Undo").click();
  await expect(editor.result("count")).toHaveText("120");
});

test("a missing file asks to be relinked, by the button or by a drop", async ({ editor, page }) => {
  await editor.startWith("DEF count = CLOUDCOUNT:(LOADCLOUD:'../data/site.xyz'); count");
  const plea = page.getByRole("alert").filter({ hasText: "“../data/site.xyz” is not in this browser" });
  const file = write("renamed.xyz", rows(250));
  await answer(page, () => plea.getByRole("button", { name: "Relink" }).click(), file);
  await expect(editor.result("count")).toHaveText("250");
  await expect(plea).toBeHidden();

  await editor.menu("Stored files");
  await editor.button("Delete renamed.xyz").click();
  await editor.button("Delete anyway").click();
  await expect(page.getByRole("dialog")).toContainText("keeps 0 bytes");
  await page.reload();
  await expect(plea).toBeVisible();
  await drop(page, [file]);
  await expect(editor.result("count")).toHaveText("250");
  await expect(editor.node(LOADER)).toHaveCount(1);
});

test("a bundle takes files and folders to another browser, and runs once unzipped", async ({
  editor,
  page,
}) => {
  const folder = test.info().outputPath("site");
  plasmflow("index", write("source.xyz", rows(900)), "-o", folder);
  await editor.startWith(
    "DEF count = CLOUDCOUNT:(MERGECLOUDS:<LOADPOTREE:'site', LOADCLOUD:'a.xyz'>); count",
  );
  await expect(editor.status).toContainText("2 errors");
  await drop(page, [folder, write("a.xyz", rows(50))]);
  await expect(editor.result("count")).toHaveText("950");
  const downloading = page.waitForEvent("download");
  await editor.menu("Export a bundle");
  const bundle = write("test.zip", readFileSync(await (await downloading).path()));
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(bundle))))
    write(join("unzipped", path), bytes);
  expect(plasmflow("run", test.info().outputPath("unzipped/test.graph.json")).trim()).toBe("950");

  await page.goto("/icon.svg");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", {
    origin: new URL(page.url()).origin,
    storageTypes: "all",
  });
  await editor.startEmpty();
  await drop(page, [write("cut.zip", readFileSync(bundle).subarray(0, 2000))]);
  await expect(page.getByRole("alert")).toContainText("Could not open cut.zip: the zip is cut off");
  await drop(page, [bundle]);
  await expect(editor.result("count")).toHaveText("950");
  await answer(page, () => editor.menu("Import a folder"), folder);
  await expect(editor.result("Load Potree")).toHaveText(["900 points", "900 points"]);
});

test("an index is built in the store, and serves again after a reload", async ({ editor, page }) => {
  await editor.startWith(
    "DEF count = CLOUDCOUNT:(CROPBOX:<<0,0,0>,<9,99,9>>:(INDEXCLOUD:(LOADCLOUD:'a.xyz'))); count",
  );
  await drop(page, [write("a.xyz", rows(60_000))]);
  await expect(editor.result("count")).toHaveText("1000");
  await editor.reload();
  await expect(editor.result("count")).toHaveText("1000");
  await editor.menu("Stored files");
  await expect(page.getByRole("dialog").getByText("Index of a cloud")).toHaveCount(1);
});

test("storing and indexing show progress and can be stopped, and leave nothing behind", async ({
  editor,
  page,
}) => {
  await editor.startEmpty();
  const huge = write("huge.las", "");
  truncateSync(huge, 2e9);
  await drop(page, [huge]);
  await expect(page.getByRole("progressbar", { name: "Storing huge.las" })).toHaveAttribute(
    "aria-valuenow",
    /[1-9]/,
  );
  await editor.button("Cancel").click();
  truncateSync(huge, 0);
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await expect(editor.nodes).toHaveCount(0);

  await editor.import("big.psm", "CLOUDCOUNT:(INDEXCLOUD:(RANDOMCLOUD:<5000000,0,1>:(CUBE:1)))");
  await expect(page.getByRole("progressbar", { name: "Indexing the cloud" })).toBeVisible({
    timeout: 90_000,
  });
  await editor.button("Stop").click();
  await expect(editor.status).toHaveText("Stopped");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await editor.menu("Stored files");
  await expect(page.getByRole("dialog")).toContainText("keeps 0 bytes");
});

test("a full store and an unknown kind of file are reported, and the graph stays as it was", async ({
  editor,
  page,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: baseURL!, quotaSize: 2e6 });
  await editor.startEmpty();
  await drop(page, [write("report.pdf", "%PDF")]);
  await expect(page.getByRole("alert")).toContainText(/Could not load report.pdf: expected .*\.las/);
  await drop(page, [write("large.xyz", rows(600_000))]);
  await expect(page.getByRole("alert").last()).toContainText("large.xyz: the browser’s storage is full");
  await expect(editor.nodes).toHaveCount(0);
  await drop(page, [write("small.xyz", rows(10))]);
  await expect(counts(editor)).toHaveText("10 points");
});
