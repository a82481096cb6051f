// Reads scenes back as a graphics card would, so that tests can measure what is drawn.
import { placementSize } from "../../src/scene/scene.ts";

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** Each placed part of a scene, with its vertices in world coordinates. `meshes` are those already sent. */
export function partsOf(scene, meshes = new Map()) {
  for (const mesh of scene.meshes) meshes.set(mesh.id, mesh);
  return scene.batches.flatMap((batch) => {
    const mesh = meshes.get(batch.mesh);
    const size = placementSize(batch.finish);
    return Array.from({ length: batch.copies * mesh.partCount }, (_, index) => {
      const record = [...batch.placements.subarray(index * size, (index + 1) * size)];
      const rowAt = (start, vertex) =>
        dot(record.slice(start), mesh.positions.subarray(vertex * 3)) + record[start + 3];
      const place = (vertex) => [0, 1, 2].map((axis) => rowAt(axis * 4, vertex) + batch.origin[axis]);
      const isOwn = (vertex) => mesh.parts[vertex] === index % mesh.partCount;
      const own = (indices, corners) => {
        const places = [...indices].filter(isOwn).map(place);
        return Array.from({ length: places.length / corners }, (_, at) =>
          places.slice(at * corners, (at + 1) * corners),
        );
      };
      const vertices = [...mesh.parts.keys()].filter(isOwn);
      return {
        figure: batch.figure,
        finish: batch.finish,
        colour: record[12],
        opacity: record[13],
        edgeColour: record[14],
        isMirrored: dot(record, cross(record.slice(4), record.slice(8))) < 0,
        points: vertices.map(place),
        spots: vertices.map((vertex) => [rowAt(16, vertex), rowAt(20, vertex)]),
        triangles: own(mesh.triangles, 3),
        edges: own(mesh.edges, 2),
      };
    });
  });
}

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export const areaOf = ({ triangles }) =>
  sum(triangles.map(([a, b, c]) => Math.hypot(...cross(minus(b, a), minus(c, a))) / 2));

export const lengthOf = ({ edges }) => sum(edges.map(([a, b]) => Math.hypot(...minus(b, a))));

/** Positive if the triangles face out, once a mirrored part's are turned over as the shaders do. */
export function volumeOf({ triangles, points: [apex], isMirrored }) {
  const cones = triangles.map(([a, b, c]) => dot(minus(a, apex), cross(minus(b, apex), minus(c, apex))) / 6);
  return sum(cones) * (isMirrored ? -1 : 1);
}

export const centreOf = ({ points }) =>
  [0, 1, 2].map((axis) => sum(points.map((point) => point[axis])) / points.length);
