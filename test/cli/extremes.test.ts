import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { launch, until } from "./processes.ts";
import { CLI, project } from "./project.ts";

const { folder, node, write, plasmflow } = project();
const MANY_POINTS = "RANDOMCLOUD:<20000000, 0, 1>:(CUBE:1)";

describe.skipIf(process.platform === "win32")("an interrupted write", () => {
  it.each([
    ["-o", "SIGINT", ["eval", MANY_POINTS, "-o", "out.csv"]],
    ["-o", "SIGTERM", ["eval", MANY_POINTS, "-o", "out.csv"]],
    ["SAVE", "SIGINT", ["eval", "SAVE:(SPHERE:1:<300,600>):'out.obj'"]],
    ["index", "SIGINT", ["index", "../scan.csv", "-o", "out"]],
  ])("by %s leaves the old file and no draft at %s", async (name, signal, args) => {
    const own = `${name.replace("-", "")}-${signal}`;
    mkdirSync(join(folder, own));
    const old = ["out.csv", "out.obj"].map((file) => write(join(own, file), "old"));
    if (name === "index")
      write(
        "scan.csv",
        Array.from({ length: 400_000 }, (_, at) => `${at % 997},${at % 991},${at % 983}\n`).join(""),
      );
    const command = launch(process.execPath, [CLI, ...args], join(folder, own));
    await until(() => readdirSync(join(folder, own)).length > 2 || command.log.err.includes("plasmflow:"));
    const { status, err } = await command.kill(signal);
    expect({ status, error: err.match(/plasmflow:.*/) }).toEqual({ status: null, error: null });
    expect(readdirSync(join(folder, own))).toEqual(["out.csv", "out.obj"]);
    for (const file of old) expect(readFileSync(join(folder, file), "utf8")).toBe("old");
  });
});

describe.skipIf(!existsSync("/dev/full"))("a standard output that is full", () => {
  const shell = (script) =>
    spawnSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd: folder, encoding: "utf8" });

  it.each(["eval 1", "eval 1 --json", "nodes", "--help"])("is an error for %s", (words) => {
    expect(shell(`"$@" ${words} > /dev/full`)).toMatchObject({
      status: 1,
      stderr: "plasmflow: cannot write the standard output: the disk is full\n",
    });
  });

  it("is an error when only the first part fits", () => {
    expect(shell(`ulimit -f 1; "$@" eval 1..9999 --json > part.json`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot write the standard output"),
    });
  });

  it("is none when the reader has had enough", () => {
    expect(shell(`"$@" eval 1..999999 | head -c 2`)).toMatchObject({ stdout: "<1", stderr: "" });
  });
});

describe("deeply nested JSON", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const graph = (value) =>
    `{"format": "plasmflow-graph", "version": 1, "name": "[[\\"[", "functions": {}, "layout": {},\n"nodes": {"a": {"type": "operation", "name": "LEN", "inputs": {"items": {"value": ${value}}}},\n"b": {"type": "output", "main": true, "inputs": {"value": {"from": "a"}}}}}`;

  it.each([
    ["a graph", "run", () => write("deep.graph.json", graph(nested(100_000)))],
    ["a graph that is cut off", "run", () => write("cut.graph.json", graph("[".repeat(100_000)))],
    ["a complex", "eval", () => `LOADLAR:'${write("deep.lar.json", `{\n"V": ${nested(100_000)}}`)}'`],
  ])("in %s meets a stated limit", async (_, command, operand) => {
    const { status, err } = await plasmflow(command, operand());
    expect(status).toBe(1);
    expect(err).toMatch(/line 2, column \d+: \d+ levels of nested JSON would pass the json limit of 500/);
  });

  it("meets that limit as a result too", async () => {
    expect((await plasmflow("eval", "INSL:ID:(1..30000)", "--json")).err).toContain(
      "29999 levels of nested JSON",
    );
  });

  it("is read up to that limit", async () => {
    expect(await plasmflow("run", write("most.graph.json", graph(nested(495))))).toMatchObject({
      out: "1\n",
    });
  });
});

describe("a solid of very many cells", () => {
  it.each(["CUBOIDGRID:<60,60,60>", "DEF row = Q:(#:60:1); row * row * row"])(
    "is written as its 12 triangles in a small heap: %s",
    async (code) => {
      expect(await node("--max-old-space-size=128", CLI, "eval", code, "-o", "box.stl")).toMatchObject({
        status: 0,
      });
      expect(readFileSync(join(folder, "box.stl")).readUInt32LE(80)).toBe(12);
    },
  );
});
