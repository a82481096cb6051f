import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { unzip, zip } from "../../src/storage/zip.ts";

const ignore = () => {};
const FILES = {
  "plan é.psm": strToU8("CUBE:1"),
  empty: new Uint8Array(),
  // A streaming reader takes these bytes for the end of a file and the start of the next.
  "scans/a.bin": Uint8Array.from({ length: 4000 }, (_, at) => [0x50, 0x4b, 7, 8, 0x50, 0x4b, 3, 4][at % 8]),
};

async function contentsOf(archive, room = Infinity) {
  const parts = [...(await unzip(new Blob([archive]), room, ignore))];
  const read = async ([path, blob]) => [path, new Uint8Array(await blob.arrayBuffer())];
  return Object.fromEntries(await Promise.all(parts.map(read)));
}

it("writes a zip that reads back, here and through another reader", async () => {
  const parts = new Map(Object.entries(FILES).map(([path, bytes]) => [path, new Blob([bytes])]));
  const archive = await zip(parts, ignore);
  expect(unzipSync(new Uint8Array(await archive.arrayBuffer()))).toEqual(FILES);
  expect(await contentsOf(archive)).toEqual(FILES);
});

it.each([0, 9])("reads a zip of compression level %i, without its folders", async (level) => {
  expect(await contentsOf(zipSync({ ...FILES, "scans/": new Uint8Array() }, { level }))).toEqual(FILES);
});

it("refuses a zip that is cut off, changed or too large", async () => {
  const archive = zipSync(FILES, { level: 0 });
  await expect(contentsOf(archive.subarray(0, 3000))).rejects.toThrow(/cut off/);
  await expect(contentsOf(archive.subarray(100))).rejects.toThrow(/cut off or damaged/);
  await expect(contentsOf(archive.with(2000, 1))).rejects.toThrow(/a\.bin fails its checksum/);
  await expect(contentsOf(archive, 1000)).rejects.toThrow(/more than the browser’s storage/);
});

it("refuses at once to pack more than a zip can hold", async () => {
  await expect(zip(new Map([["huge.laz", { size: 5e9 }]]), ignore)).rejects.toThrow(/up to 4 GB/);
});
