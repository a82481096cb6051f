// The package as users get it: installed outside the checkout, with nothing of the checkout in reach.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { build, preview } from "vite";
import { hypotPack } from "../pack-source.ts";
import { EditorPage } from "./editor-page.ts";

const BOX = "DEF side = 2; % slider 1..9 step 1 %\nCUBOID:<side, side, side> - CUBOID:<1, 1, 1>";
const USE = `import { describe } from "plasmflow";
  import design from "./box.mjs";
  console.log(JSON.stringify(describe(await design({ side: 4 }))));`;

// npm hands its own settings down to a script, and they name this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout.trim();

test.describe.configure({ timeout: 900_000 });

let root: string;
test.beforeEach(() => void (root = mkdtempSync(join(tmpdir(), "plasmflow-package-"))));
test.afterEach(() => rmSync(root, { recursive: true, force: true }));

/** The source as it is now, committed or not, as a repository of its own. */
async function copyOfSource(): Promise<string> {
  const source = join(root, "source");
  const built = ["node_modules", "dist", ".git", "test-results"].map((name) => resolve(name));
  cpSync(resolve("."), source, { recursive: true, filter: (path) => !built.includes(path) });
  await run(source, "git", "init", "--quiet");
  await run(source, "git", "add", "--all");
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
  await run(source, "git", ...settings.flatMap((each) => ["-c", each]), "commit", "--quiet", "-m", "Source");
  return source;
}

async function install(from: string): Promise<string> {
  const user = join(root, "user");
  mkdirSync(user);
  writeFileSync(join(user, "package.json"), `{ "private": true, "type": "module" }`);
  await run(user, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", from);
  expect(existsSync(join(user, "node_modules/plasmflow/src"))).toBe(false);
  return user;
}

async function expectItWorks(user: string, page): Promise<void> {
  const command = join(user, "node_modules/.bin/plasmflow");
  const plasmflow = (...args: string[]) => run(user, command, ...args);
  writeFileSync(join(user, "box.psm"), BOX);
  await plasmflow("compile", "box.psm", "--to", "graph", "-o", "box.graph.json");
  const box = JSON.parse(await plasmflow("run", "box.graph.json", "--set", "side=3", "--json"));
  expect(box.measure).toBeCloseTo(3 ** 3 - 1, 9);
  await plasmflow("run", "box.graph.json", "-o", "box.ifc");
  expect(Number(await plasmflow("eval", "MEASURE:(LOADIFC:'box.ifc')"))).toBeCloseTo(2 ** 3 - 1, 6);
  expect(await plasmflow("sweep", "box.psm", "--vary", "side=2..4:1", "-o", "rows.csv")).toContain(
    "3 designs",
  );

  await plasmflow("compile", "box.graph.json", "--to", "ts", "-o", "box.mts");
  writeFileSync(join(user, "use.mts"), USE);
  const tsc = resolve("node_modules/typescript/bin/tsc");
  await run(user, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "use.mts");
  expect(JSON.parse(await run(user, process.execPath, "use.mjs")).measure).toBeCloseTo(4 ** 3 - 1, 9);

  const server = spawn(command, ["edit", "--port", "0"], { cwd: user });
  try {
    await page.goto(/http:\S+/.exec(String((await once(server.stdout, "data"))[0]))![0]);
    await expect(page.getByRole("status")).toContainText("Ready");
  } finally {
    server.kill();
  }
}

/** A pack beside the package, in TypeScript so that the types for its author are checked too. */
async function expectPackWorks(user: string, page): Promise<void> {
  const command = join(user, "node_modules/.bin/plasmflow");
  const plasmflow = (...args: string[]) => run(user, command, ...args, "--nodes", "extras.mjs");
  const tsc = [
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  ];
  writeFileSync(join(user, "extras.mts"), hypotPack());
  await run(user, process.execPath, ...tsc, "extras.mts");
  writeFileSync(
    join(user, "cube.psm"),
    "DEF a = 3; % slider 1..20 step 1 %\nDEF side = HYPOT:<a, 12>; CUBE:side",
  );

  expect(await plasmflow("eval", "HYPOT:<3,4>")).toBe("5");
  await plasmflow("compile", "cube.psm", "-o", "cube.graph.json");
  await plasmflow("sweep", "cube.graph.json", "--vary", "a=5,9", "-o", "cubes.csv");
  const rows = readFileSync(join(user, "cubes.csv"), "utf8").trim().split("\n").slice(1);
  expect(rows.map((row) => Number(row.split(",")[1]))).toEqual(
    [13, 15].map((side) => expect.closeTo(side ** 3, 6)),
  );

  await plasmflow("compile", "cube.graph.json", "-o", "cube.mts");
  writeFileSync(join(user, "use-cube.mts"), USE.replace("box.mjs", "cube.mjs").replace("side: 4", "a: 16"));
  await run(user, process.execPath, ...tsc, "use-cube.mts");
  expect(JSON.parse(await run(user, process.execPath, "use-cube.mjs")).measure).toBeCloseTo(20 ** 3, 6);

  const server = spawn(command, ["edit", "--port", "0", "--nodes", "extras.mjs"], { cwd: user });
  try {
    await page.goto(/http:\S+/.exec(String((await once(server.stdout, "data"))[0]))![0]);
    const editor = new EditorPage(page);
    await editor.import("cube.graph.json", readFileSync(join(user, "cube.graph.json")));
    await expect(page).toHaveTitle(/^cube/);
    await editor.enter(editor.panel.getByRole("spinbutton"), "5");
    await expect(editor.result("side")).toHaveText("13");
  } finally {
    server.kill();
  }
}

test("installed from a git address, the commands, the editor and an exported module work", async ({
  page,
}) => {
  await expectItWorks(await install(`git+${pathToFileURL(await copyOfSource())}`), page);
});

test("installed from npm pack they work too, and so do a pack, and every node in a user's own page", async ({
  page,
}) => {
  const source = await copyOfSource();
  symlinkSync(resolve("node_modules"), join(source, "node_modules"), "junction");
  const archive = (await run(source, "npm", "pack", "--silent")).split("\n").at(-1)!;
  const user = await install(join(source, archive));
  await expectItWorks(user, page);
  await expectPackWorks(user, page);

  const nodes = JSON.parse(await run(user, "node_modules/.bin/plasmflow", "nodes", "--json"));
  const script = `import * as plasmflow from "plasmflow"; globalThis.plasmflow = plasmflow;`;
  writeFileSync(join(user, "index.html"), `<!doctype html><script type="module">${script}</script>`);
  const config = { root: user, configFile: false, logLevel: "error", build: { minify: false } } as const;
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  try {
    await page.goto(server.resolvedUrls!.local[0]);
    const faults = await page.evaluate(async (all) => {
      const found: string[] = [];
      for (const { example } of all)
        await globalThis.plasmflow.evaluate(example).catch((error) => found.push(`${example}: ${error}`));
      return found;
    }, nodes);
    // A page has nowhere to keep an index until it says where.
    expect(faults).toEqual([expect.stringMatching(/^INDEXCLOUD.*setFileHost/)]);
  } finally {
    await server.close();
  }
});
