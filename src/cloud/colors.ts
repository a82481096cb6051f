import { type Chunk, COLORS, newColumn } from "./chunk.ts";
import { type Cloud, withAttributes } from "./cloud.ts";
import { derive } from "./derive.ts";

/** The same cloud, with whole-number colours that run up to `scale`. */
export function withColorScale(cloud: Cloud, scale: 255 | 65_535): Cloud {
  if (!cloud.has(...COLORS)) return cloud;
  const type = scale === 255 ? "uint8" : "uint16";
  const factor = scale / cloud.traits.colorScale();
  function change(chunk: Chunk): Chunk {
    const columns = new Map(chunk.columns);
    for (const name of COLORS) {
      const given = columns.get(name);
      if (!given) continue;
      const scaled = newColumn(type, chunk.count);
      for (let i = 0; i < scaled.length; i++)
        scaled[i] = Math.min(Math.max(given[i] * factor + 0.5, 0), scale);
      columns.set(name, scaled);
    }
    return { ...chunk, columns };
  }
  const traits = withAttributes(
    cloud.traits,
    COLORS.map((name) => ({ name, type })),
  );
  return derive(cloud, { change, traits: { ...traits, colorScale: () => scale }, keepsAll: true });
}
