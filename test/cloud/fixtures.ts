import { newChunk } from "../../src/cloud/chunk.ts";
import { Cloud } from "../../src/cloud/cloud.ts";

/** `columns` gives each attribute's type and values by its name. */
export function cloudWith(list, columns, traits = {}) {
  const attributes = Object.entries(columns).map(([name, [type]]) => ({ name, type }));
  const chunk = newChunk(list.length, attributes);
  list.forEach((p, i) => ([chunk.x[i], chunk.y[i], chunk.z[i]] = p));
  for (const [name, [, values]] of Object.entries(columns)) chunk.columns.get(name).set(values);
  return Cloud.of([chunk], { ...traits, attributes });
}
