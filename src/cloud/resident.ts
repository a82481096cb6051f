import { among, type Chunk, narrowed } from "./chunk.ts";
import { Cloud, type Query } from "./cloud.ts";

/**
 * A cloud in memory: its positions, which a scan gave, and each attribute when it is first asked for.
 * The source must cut its points into the same chunks in every scan.
 */
export function residentByColumn(source: Cloud, positions: readonly Chunk[]): Cloud {
  let chunks = positions;
  const held = new Set<string>();
  function scan({ attributes }: Query): Chunk[] {
    const missing = among(source.attributes, attributes)
      .map(({ name }) => name)
      .filter((name) => !held.has(name));
    if (missing.length > 0) {
      chunks = Array.from(source.scan({ attributes: missing }), ({ columns }, index) => ({
        ...chunks[index],
        columns: new Map([...chunks[index].columns, ...columns]),
      }));
      for (const name of missing) held.add(name);
    }
    return chunks.map((chunk) => narrowed(chunk, attributes));
  }
  const count = chunks.reduce((sum, chunk) => sum + chunk.count, 0);
  return new Cloud(source.traits, { scan, count, resident: true, identity: source.supply.identity });
}
