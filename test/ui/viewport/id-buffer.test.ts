import { describe, expect, it } from "vitest";
import { IdBuffer } from "../../../src/ui/viewport/id-buffer.ts";

const SIDE = 200;

/** `cellAt` gives a cell from 0, or -1, with y running down. */
function mapOf(cellAt) {
  const pixels = new DataView(new ArrayBuffer(SIDE * SIDE * 4));
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++)
      pixels.setUint32(((SIDE - 1 - y) * SIDE + x) * 4, (cellAt(x, y) + 1) * 256);
  }
  return new IdBuffer(new Uint8Array(pixels.buffer), SIDE, SIDE);
}

describe("the map of cells", () => {
  it("finds a thin cell from a few pixels away, and nothing from further", () => {
    const map = mapOf((_, y) => (y === 20 ? 70_000 : -1));
    expect([map.cellNear(5, 24), map.cellNear(5, 40)]).toEqual([70_000, undefined]);
  });

  it("labels a ring on the ring, and what fills it in the middle", () => {
    const cellAt = (x, y) => (Math.hypot(x - 100, y - 100) < 50 ? 1 : 0);
    const [ring, core] = mapOf(cellAt).labels(new Set(), 10);
    expect(cellAt(Math.floor(ring.x), Math.floor(ring.y))).toBe(0);
    expect(Math.hypot(core.x - 100, core.y - 100)).toBeLessThan(1);
  });

  it("leaves out labels that would overlap, but never a picked cell's", () => {
    const labels = mapOf((x) => x).labels(new Set([77]), 400);
    expect(labels.length).toBeLessThan(SIDE / 12);
    expect(labels.map(({ cell }) => cell)).toContain(77);
  });
});
