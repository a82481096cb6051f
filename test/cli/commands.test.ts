import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/commands.ts";
import { randomGraph } from "../graph/random-graph.ts";
import { examples, typeScriptOf } from "../routes.ts";
import { CLI, project } from "./project.ts";

const { folder, node, write, plasmflow } = project();
const json = async (...args) => JSON.parse((await plasmflow(...args, "--json")).out);

const BOX =
  "% Größe – a box. %\nDEF side = 2; % slider 1..9 %\nDEF area = side * side; % output %\n<CUBE:side, 'é\n€'>";
const box = write("box.psm", BOX);
const waiting = write(
  "waiting.graph.json",
  JSON.stringify({
    format: "plasmflow-graph",
    version: 1,
    name: "Waiting",
    nodes: { n2: { type: "operation", name: "CUBE", inputs: { side: { code: "", waiting: "Formula" } } } },
  }),
);

describe("eval and run", () => {
  it("print a value for people, or as JSON, or to a file", async () => {
    expect((await plasmflow("eval", "-1 + 3")).out).toBe("2\n");
    expect((await plasmflow("eval", "CUBE:2")).out).toMatch(/from <0, 0, 0> to <2, 2, 2> · measure 8/);
    expect(await json("eval", "<SIN, FACT:21>")).toEqual([
      { type: "function" },
      { type: "integer", digits: "51090942171709440000" },
    ]);
    await plasmflow("eval", "1..2", "-o", "out/list.json");
    expect(readFileSync(join(folder, "out/list.json"), "utf8")).toBe("[1,2]\n");
  });

  it("take parameters, and give outputs by name", async () => {
    expect(await json("run", box, "--set", "side=0,5", "--output", "area")).toBe(0.25);
    expect(
      await json("run", resolve("graphs/refectory.graph.json"), "--set=rows=3", "--output", "seats"),
    ).toBe(120);
  });

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${BOX}`)],
    ["CRLF", Buffer.from(BOX.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\ufeff${BOX}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(BOX, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(BOX.replace("–", "\x96").replace("€", "\x80"), "latin1")],
  ])("read a program saved with %s", async (_, bytes) => {
    expect(await json("run", write("saved.psm", bytes))).toMatchObject([{ measure: 8 }, "é\n€"]);
  });

  it("load other files from beside the program", async () => {
    write("lib/parts/twice.psm", "LOADLIB:'../main.psm'; LOADLIB:'two.psm'; DEF twice (x) = two * x;");
    write("lib/parts/two.psm", "DEF two = 2;");
    expect(await json("run", write("lib/main.psm", "LOADLIB:'parts/twice.psm'; twice:4"))).toBe(8);
  });

  it.each([
    [["evil", "1"], /no command evil. Did you mean eval/],
    [["eval"], /CODE is missing/],
    [["eval", "1", "--jsn"], /no option --jsn here. Did you mean --json/],
    [["eval", "1", "-o", "x.doc"], /format of x.doc/],
    [["eval", "1..9", "--limit", "sequence=5"], /sequence limit of 5/],
    [["run", "absent.psm"], /absent.psm: there is no such file/],
    [
      ["run", write("bad.psm", "1;\nCUBIOD:1")],
      /bad.psm: line 2, column 1: CUBIOD is not defined. Did you mean CUBOID/,
    ],
    [["run", write("cut.graph.json", '{"format": "pla')], /cut.graph.json: line 1.*cut off/],
    [["run", waiting], /node "Cube" \(n2\): side is waiting for a wire or a value, in place of Formula/],
    [["compile", waiting, "--to", "ts"], /node "Cube" \(n2\): side is waiting/],
    [["run", box, "--set", "sid=1"], /no parameter named sid/],
    [["run", box, "--set", "side=1,000"], /takes a number/],
    [["run", box, "--output", "x"], /The outputs are: area/],
    [["run", box, "side=3"], /put --set before it/],
    [["run", box, "--json=false"], /--json takes no value/],
    [["run", box, "-o", "box.graph.json"], /use plasmflow compile/],
    [["run", write("box.stl", "solid box\nfacet normal 0 0 1")], /A design is a .psm or a .graph.json/],
    [["eval", box], /use plasmflow run FILE/],
    [["compile", box, "-o", "box.glb"], /use plasmflow run FILE -o OUT/],
    [["compile", box, "--to", "cobol"], /cannot compile to cobol/],
    [["edit", "--port", "high"], /--port takes a number/],
  ])("refuse %j with the cause and no stack", async (args, error) => {
    const { status, out, err } = await plasmflow(...args);
    expect([status, out]).toEqual([1, ""]);
    expect(err).toMatch(error);
    expect(err).not.toMatch(/^\s+at /m);
  });
});

describe("compile", () => {
  it("writes a graph, and from it a module that runs against the package", async () => {
    await plasmflow("compile", box, "--to", "graph", "-o", "box.graph.json");
    await plasmflow("compile", "box.graph.json", "--to", "js", "-o", "box.mjs");
    const script = `import design, { defaults } from "./box.mjs"; import { describe } from "plasmflow";
      console.log(defaults.side, describe(await design({ side: 3 }))[0].measure);`;
    expect((await node(write("use.mjs", script))).out.replace(/\p{Cc}\[\d+m/gu, "")).toBe("2 27\n");
  });

  it("knows a target by its full name", async () => {
    expect((await plasmflow("compile", box, "--to", "Julia")).out).toContain("using Plasm");
  });

  it("leaves a good file alone when the source is damaged", async () => {
    const target = write("kept/good.graph.json", "good");
    expect(
      (await plasmflow("compile", write("damaged.graph.json", "{"), "--to", "graph", "-o", target)).status,
    ).toBe(1);
    expect([readdirSync(join(folder, "kept")), readFileSync(join(folder, target), "utf8")]).toEqual([
      ["good.graph.json"],
      "good",
    ]);
  });

  it("writes TypeScript that type-checks, for every example and for random graphs", async () => {
    const graphs = [
      ...examples.map(({ graph }) => graph),
      ...fc.sample(randomGraph, { seed: 7, numRuns: 40 }),
    ];
    for (const [index, graph] of graphs.entries()) write(`typed/design${index}.mts`, typeScriptOf(graph));
    write("typed/wrong.mts", `import { CUBOID } from "plasmflow";\n// @ts-expect-error\nCUBOID("two");`);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      noUnusedLocals: true,
      module: "nodenext",
      target: "es2022",
      types: [],
    };
    write("typed/tsconfig.json", JSON.stringify({ compilerOptions }));
    expect(await node(resolve("node_modules/typescript/bin/tsc"), "-p", "typed")).toMatchObject({
      status: 0,
      out: "",
    });
  });
});

it("lists the nodes", async () => {
  const translate = (await json("nodes")).find(({ name }) => name === "T");
  expect(translate).toMatchObject({
    aliases: ["TRANSLATE"],
    title: "Translate",
    group: "transforms",
    inputs: [{ name: "axes" }, {}, {}],
  });
});

it("explains a node by its name, alias or symbol, and finds nodes by a word", async () => {
  expect((await plasmflow("nodes", "translate")).out).toMatch(/^T:axes:.*\n {2}Translate\. [^]*Example: /);
  expect(await json("nodes", "##")).toMatchObject([{ name: "NN" }]);
  expect((await json("nodes", "cylind")).map(({ name }) => name)).toContain("CYLINDER");
  expect((await plasmflow("nodes", "cubiod")).err).toMatch(/Did you mean CUBOID/);
});

it("finds nodes by several words, and puts the everyday node before the classic one of that name", async () => {
  const names = async (...words) => (await json("nodes", ...words)).map(({ name }) => name);
  expect((await names("polar", "array"))[0]).toBe("ARRAYPOLAR");
  expect(await names("offset")).toEqual(["OFFSET2D", "OFFSET"]);
  expect(await names("OFFSET")).toEqual(["OFFSET"]);
  expect((await plasmflow("nodes", "curve")).out).toMatch(/^CURVETHROUGH[^]*\nAlso\n {2}\S/);
});

it("gives one command's help, whole and within 80 columns", async () => {
  const { out } = await plasmflow("help", "optimize");
  expect(out.replace(/\s+/g, " ")).toContain(`plasmflow optimize ${COMMANDS.optimize.usage} `);
  expect(out.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect((await plasmflow("optimize", "-h")).out).toBe(out);
});

it("serves the editor on loopback, and nothing else", async () => {
  const server = spawn(process.execPath, [CLI, "edit", "--port", "0"]);
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String((await once(server.stdout, "data"))[0]));
    expect(await (await fetch(`${address}?example=ladder`)).text()).toContain("<title>");
    expect((await fetch(`${address}..%2f..%2fpackage.json`)).status).toBe(404);
  } finally {
    server.kill();
  }
});
