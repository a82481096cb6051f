import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { hypotPack } from "../pack-source.ts";
import { launch, rowsSoFar, until } from "./processes.ts";
import { CLI, project } from "./project.ts";

const { folder, node, write, plasmflow } = project();
const read = (name) => readFileSync(join(folder, name), "utf8");
write("package.json", '{ "type": "module" }');
write("packs/extras.js", hypotPack());
write("side.psm", "DEF a = 3; % slider 0..20 step 1 %\nDEF side = HYPOT:<a, 12>; % output %");

it("follows the manual from an empty folder to a tested pack", async () => {
  const manual = readFileSync("docs/node-packs.md", "utf8");
  for (const [, name, code] of manual.matchAll(/^```(?:js|psm) (\S+)\n(.*?)^```/gms)) write(name, code);
  const commands = /^```sh garden\n(.*?)^```/ms.exec(manual)[1].trim().split("\n");
  const outs = [];
  for (const line of commands) {
    const words = Array.from(line.matchAll(/'([^']*)'|\S+/g), ([bare, quoted]) => quoted ?? bare);
    const { status, out, err } = await plasmflow(...words.slice(2));
    expect([status, err], line).toEqual([0, ""]);
    outs.push(out);
  }
  expect(outs[0]).toMatch(/RAMP:<run,width,rise>.*FENCE:<count,step>:post/s);
  expect(Number(outs[1])).toBeCloseTo((4 * 1 * 0.5) / 2, 12);
  const volumes = read("ramps.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => Number(row.split(",")[1]));
  expect(volumes).toEqual([2, 4, 6].map((run) => expect.closeTo(run / 4, 9)));
  const use =
    'import design from "./yard.js"; import { measure } from "plasmflow"; console.log(measure(design({ run: 8 })));';
  expect(Number((await node(write("use.js", use))).out)).toBeCloseTo(8 / 4 + 9 * 0.01, 9);
  expect(JSON.parse(read("site/packs.json"))).toMatchObject([{ name: "garden", specifier: "./garden.js" }]);
  expect(await node("--test", "garden.test.js")).toMatchObject({
    status: 0,
    out: expect.stringContaining("pass 5"),
  });
});

it("finds a pack as a package, as a folder, and where no plasmflow is installed", async () => {
  const manifest = JSON.stringify({
    name: "@yard/extras",
    type: "module",
    exports: { import: "./lib/main.js" },
  });
  write("node_modules/@yard/extras/package.json", manifest);
  write("node_modules/@yard/extras/lib/main.js", hypotPack());
  const away = mkdtempSync(join(tmpdir(), "plasmflow-away-"));
  onTestFinished(() => rmSync(away, { recursive: true }));
  writeFileSync(join(away, "far.mjs"), hypotPack());
  const places = {
    "@yard/extras": "@yard/extras",
    "./node_modules/@yard/extras": "@yard/extras",
    [join(away, "far.mjs")]: "far",
  };
  for (const [given, pack] of Object.entries(places)) {
    const { out } = await plasmflow("nodes", "hypot", "--json", "--nodes", given, "--nodes", given);
    expect(JSON.parse(out)).toMatchObject([{ name: "HYPOT", pack, group: pack }]);
  }
  expect((await plasmflow("compile", "side.psm", "--to", "ts", "--nodes", "@yard/extras")).out).toContain(
    'import { HYPOT } from "@yard/extras"',
  );
});

it("exports a module that finds the pack from its own folder, though the pack exports no names", async () => {
  write("packs/bare.js", hypotPack().replace("export const", "const"));
  await plasmflow("compile", "side.psm", "--nodes", "packs/bare.js", "-o", "out/deep/side.js");
  const use = 'import design from "./out/deep/side.js"; console.log(design({ a: 5 }));';
  expect(await node(write("use-side.js", use))).toMatchObject({ out: "13\n", err: "" });
});

it("runs a graph only with its pack, and never loads the pack for it", async () => {
  await plasmflow("compile", "side.psm", "--nodes", "packs/extras.js", "-o", "side.graph.json");
  write("extras.js", 'console.log("loaded");');
  const without = await plasmflow("run", "side.graph.json");
  expect(without).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringMatching(/needs the pack “extras”.*--nodes/),
  });
  expect((await plasmflow("compile", "side.graph.json", "--to", "graph")).out).toBe(read("side.graph.json"));
  expect((await plasmflow("run", "side.graph.json", "--set", "a=9", "--nodes", "packs/extras.js")).out).toBe(
    "15\n",
  );
  const search = [
    "--vary",
    "a=0..5:1",
    "--minimize",
    "side",
    "--evaluations",
    "6",
    "--jobs",
    "1",
    "-o",
    "best.csv",
  ];
  await plasmflow("optimize", "side.graph.json", ...search, "--nodes", "packs/extras.js");
  expect(read("best.csv")).toContain("\n0,12,");
});

it.each([
  ["none.js", "export const a = 1;", "it has no default export"],
  ["taken.js", hypotPack().replace('"HYPOT"', '"CUBE"'), "the name CUBE is taken by a built-in node"],
  [
    "bad.js",
    hypotPack().replace("type.number", "type.numbr"),
    "line 2: defineNode of HYPOT: output must be a type",
  ],
  ["throws.js", '\n\nthrow new Error("no licence key");', "line 3: no licence key"],
  ["syntax.js", "\nexport default [;", "syntax.js, line 2: "],
])("names %s as a pack that is wrong", async (name, code, cause) => {
  const { status, err } = await plasmflow("eval", "1", "--nodes", write(name, code));
  expect(status).toBe(1);
  expect(err).toMatch(new RegExp(`^plasmflow: the pack ./${name} cannot be used: .*\n$`));
  expect(err).toContain(cause);
});

it("names a pack that is not there, or that cannot run in the editor", async () => {
  expect((await plasmflow("eval", "1", "--nodes", "./gone.js")).err).toContain(
    "cannot find the pack ./gone.js",
  );
  write("disk.js", `import "node:fs";\n${hypotPack()}`);
  const { err } = await plasmflow("edit", "--nodes", "disk.js", "-o", "disk-site");
  expect(err).toMatch(/the pack .\/disk.js cannot run in a browser: disk.js, line 1: .*node:fs/);
});

it("starts a stopped sweep afresh if a file of its pack has changed", async () => {
  const stalls =
    'import { existsSync } from "node:fs"; const stall = (a) => { while (a === 20 && existsSync("hold")); };';
  write("held.js", `import { factor } from "./factor.js"; ${stalls}\n${hypotPack("(stall(a), a * factor)")}`);
  write("factor.js", "export const factor = 2;");
  write("hold", "");
  const words = [
    "sweep",
    "side.psm",
    "--vary",
    "a=1..20:1",
    "--jobs",
    "1",
    "--nodes",
    "held.js",
    "-o",
    "held.csv",
  ];
  const first = launch(process.execPath, [CLI, ...words], folder);
  await until(() => rowsSoFar(join(folder, "held.csv")) > 0);
  await first.kill();
  rmSync(join(folder, "hold"));
  write("factor.js", "export const factor = 3;");
  await plasmflow(...words);
  expect(read("held.csv").trim().split("\n").slice(1)).toEqual(
    Array.from({ length: 20 }, (_, i) => `${i + 1},${3 * (i + 1)},`),
  );
});
