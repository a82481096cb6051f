import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { parametersOf } from "../../src/graph/parameters.ts";
import { linkIn } from "../../src/ui/share/address.ts";
import { packGraph, unpackGraph } from "../../src/ui/share/link-encoding.ts";

const { graph } = readGraph(readFileSync("graphs/refectory.graph.json", "utf8"), catalogue);
const unpack = (packed: string) => unpackGraph(packed, catalogue);
const packedFrom = (content: string | Buffer) => `1.${deflateSync(content).toString("base64url")}`;

describe("a share link", () => {
  it("gives back the graph, even with punctuation after it", async () => {
    expect(await unpack(`${await packGraph(graph)}).`)).toEqual({ graph, warnings: [] });
  });

  it("is the graph's file in zlib and base64url", async () => {
    const [version, digits] = (await packGraph(graph)).split(".");
    expect(version).toBe("1");
    expect(inflateSync(Buffer.from(digits, "base64url")).toString()).toBe(writeGraph(graph));
  });

  it("still opens if version 1 made it", async () => {
    const link = linkIn(readFileSync("test/fixtures/version1.link.txt", "utf8").trim())!;
    const opened = await unpack(link.packed);
    expect([link.destination, opened.graph.name, opened.warnings]).toEqual(["view", "Café ✓", []]);
    expect(parametersOf(opened.graph)).toMatchObject([[expect.any(String), { label: "width", value: 3 }]]);
  });

  it("is refused if it is cut off or has a wrong character", async () => {
    const packed = await packGraph(graph);
    const changed = packed.slice(0, 200) + (packed[200] === "A" ? "B" : "A") + packed.slice(201);
    for (const damaged of ["", "1.", "words", packed.slice(0, 300), packed.slice(0, -3), changed])
      await expect(unpack(damaged)).rejects.toThrow("cut off or damaged");
  });

  it("says when it is from a newer version, or holds no graph", async () => {
    await expect(unpack("2.AAAA")).rejects.toThrow("needs a newer PlasmFlow");
    await expect(unpack(packedFrom("{}"))).rejects.toThrow("not a PlasmFlow graph");
  });

  it("is bounded when it is made and when it is unpacked", async () => {
    await expect(unpack(packedFrom(Buffer.alloc(3e7)))).rejects.toThrow("the link limit of 8000000");
    await expect(packGraph(emptyGraph("a".repeat(9e6)))).rejects.toThrow("too large for a link");
  });
});
