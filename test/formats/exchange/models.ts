import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Matrix4, Vector3 } from "three";
import { afterAll } from "vitest";
import { settle } from "../../../src/fl/pending.ts";
import { diskHost } from "../../../src/formats/io/disk-host.ts";
import { setFileHost } from "../../../src/formats/io/file-host.ts";
import { written } from "../../../src/formats/writers.ts";
import { valueOf } from "../../nodes/plasm.ts";

/** Programs, with the volume that they fill. */
export const SOLIDS = [
  ["a box", "CUBOID:<1,2,3>", 6],
  ["a mirrored box", "S:1:-1:(CUBOID:<1,2,3>)", 6],
  ["a sheared, mirrored simplex", "MAT:<<1,0,0,0>,<0,-2,1,0>,<0,0,1,3>,<0,1,0,1>>:(SIMPLEX:3)", 1 / 6],
  ["a grid of cells", "Q:<1,1,1> * Q:<1,2> * Q:<1,1>", 18],
  ["boxes that share part of a face", "STRUCT:<CUBE:2, T:<1,2,3>:<2,0.5,0.5>, CUBE:1>", 9],
  [
    "a turned frame, mirrored",
    "(S:3:-1 ~ R:<1,3>:0.4):(CUBOID:<3,3,1> - T:<1,2,3>:<1,1,-1>:(CUBOID:<1,1,3>))",
    8,
  ],
  ["a box with a cavity", "CUBE:3 - T:<1,2,3>:<1,1,1>:(CUBE:1)", 26],
];

export const OVERLAPPING = ["overlapping boxes", "STRUCT:<CUBE:2, T:<1,2,3>:<1,1,1>, CUBE:2>", 15];

/** Two storeys of one room, 6 by 4 between the middles of its walls, each with a door and a window. */
export const HOUSE = `STACKSTOREYS:<2, 3, 1>:<
  (ADDDOOR:<<2,0>, 1, 2> ~ ADDWINDOW:<<3,4>, 1.5, 1, 1> ~ MKWALLS:<0.2, 0.1, 3, 'brick', 'board'>):(CUBOID:<6,4>),
  MKSPACES:<0.2, 0.1, 3>:(CUBOID:<6,4>)>`;
export const HOUSE_WALLS = 2 * 0.2 * (20 * 3 - 1 * 2 - 1.5 * 1);

export const AWKWARD_NAME = `L'été "à" <script>alert(1)</script> \\ & 🏠`;
export const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

export async function fileOf(code, format, options = {}) {
  const value = typeof code === "string" ? await valueOf(code) : code;
  return Buffer.concat([...(await settle(() => written(value, format, { name: "Test", ...options })))]);
}

export const bufferOf = (bytes) => new Uint8Array(bytes).buffer;

/** A folder in which programs look for their files. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-"));
  setFileHost(diskHost(folder));
  afterAll(() => rmSync(folder, { recursive: true }));
  return { folder, put: (name, content) => writeFileSync(join(folder, name), content) };
}

export function trianglesOf(geometry, matrix = new Matrix4()) {
  const { position } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  const corner = (at) => new Vector3().fromBufferAttribute(position, at).applyMatrix4(matrix);
  return Array.from({ length: position.count / 3 }, (_, at) => [0, 1, 2].map((k) => corner(3 * at + k)));
}

export function trianglesUnder(root) {
  const meshes = [];
  root.updateMatrixWorld(true);
  root.traverse((object) => object.isMesh && meshes.push(object));
  return meshes.flatMap(({ geometry, matrixWorld }) => trianglesOf(geometry, matrixWorld));
}

/** Positive if they face out. */
export function volumeOf(triangles) {
  const apex = triangles[0][0];
  return triangles.reduce((sum, corners) => {
    const [a, b, c] = corners.map((corner) => corner.clone().sub(apex));
    return sum + a.dot(b.cross(c)) / 6;
  }, 0);
}

/** Whether each edge is passed once each way. */
export function isWatertight(triangles) {
  const sides = triangles.flatMap((corners) =>
    corners.map((to, at) => [corners.at(at - 1), to].map((p) => p.toArray().join())),
  );
  const all = new Set(sides.map((side) => side.join(" ")));
  return all.size === sides.length && sides.every(([a, b]) => all.has(`${b} ${a}`));
}
