// An index that the host keeps between runs, under a key made from the points.
import type { Cloud } from "../../../cloud/cloud.ts";
import { hash32 } from "../../../geometry/maths/random.ts";
import { PlasmError } from "../../../fl/error.ts";
import { onDemand } from "../../../fl/on-demand.ts";
import { smallChunks } from "../records/encode.ts";
import { fileHost, reportProgress } from "../../io/file-host.ts";
import { readPotree2 } from "./version2.ts";
import { writePotree } from "./write.ts";

const keys = new WeakMap<Cloud, string>();

/** A cloud that comes straight from a file is known by that; any other has to be read. */
function keyOf(cloud: Cloud): string {
  const hash = Int32Array.of(1, 2, 3, 4);
  function mix(bytes: Uint8Array): void {
    let [a, b, c, d] = hash;
    for (let at = 0; at < bytes.length; at++) {
      a = Math.imul(a ^ bytes[at], 0x9e3779b1) ^ (d >>> 15);
      b = Math.imul(b ^ a, 0x85ebca6b) ^ (a >>> 13);
      c = Math.imul(c ^ b, 0xc2b2ae35) ^ (b >>> 16);
      d = Math.imul(d ^ c, 0x27d4eb2f) ^ (c >>> 14);
    }
    hash.set([a, b, c, d]);
  }
  const { identity } = cloud.supply;
  mix(new TextEncoder().encode(JSON.stringify([identity, cloud.traits.crs, cloud.attributes])));
  for (const { x, y, z, columns } of identity === undefined ? smallChunks(cloud) : []) {
    for (const column of [x, y, z, ...columns.values()])
      mix(new Uint8Array(column.buffer, column.byteOffset, column.byteLength));
  }
  return Array.from(hash, (word) => hash32(word).toString(16).padStart(8, "0")).join("");
}

const building = new Map<string, () => unknown>();

/** The same points, read through an octree in the host's store. It throws `Pending` while that is built. */
export function storedIndex(cloud: Cloud): Cloud {
  const store = fileHost().indexes;
  if (!store) throw new PlasmError("there is nowhere to keep an index here");
  const key = keys.get(cloud) ?? keyOf(cloud);
  keys.set(cloud, key);
  const folder = store.find(key);
  if (folder?.file("metadata.json")) {
    building.delete(key);
    return readPotree2(folder);
  }
  const onProgress = (fraction: number): void => reportProgress("Indexing the cloud", fraction);
  if (!building.has(key))
    building.set(
      key,
      onDemand(async () => writePotree(cloud, await store.create(key), { onProgress })),
    );
  building.get(key)!();
  building.delete(key);
  throw new PlasmError("the index was removed as soon as it was built");
}
