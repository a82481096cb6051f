import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { diskHost } from "../../src/formats/io/disk-host.ts";
import { surplusIndexes } from "../../src/formats/io/index-eviction.ts";

it("lets go of the least recently used indexes past 8 GB, unless they may be open", () => {
  const indexes = [1, 4, 2, 3].map((used) => ({ id: `i${used}`, size: 3e9, used }));
  expect(surplusIndexes(indexes, 5)).toEqual(["i2", "i1"]);
  expect(surplusIndexes(indexes, 2)).toEqual(["i1"]);
});

it("keeps on disk the 32 indexes last opened, and whatever is no index", async () => {
  const cache = mkdtempSync(join(tmpdir(), "plasmflow-"));
  vi.stubEnv("XDG_CACHE_HOME", cache);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(cache, { recursive: true });
  });
  const folder = join(cache, "plasmflow", "indexes");
  const keys = Array.from({ length: 40 }, (_, at) => String(at).padStart(32, "0"));
  for (const [second, name] of ["notes", ...keys].entries()) {
    mkdirSync(join(folder, name), { recursive: true });
    utimesSync(join(folder, name), second, second);
  }
  const { indexes } = diskHost();
  indexes.find(keys[0]);
  await indexes.create("f".repeat(32));
  expect(readdirSync(folder).sort()).toEqual([keys[0], ...keys.slice(9), "notes"]);
});
