// Catmull–Clark subdivision. A rim, or an edge of more than two faces, is a cubic B-spline of its own, and a corner that
// has one face stays. Invariant: after the first level every face has four sides. Cost: linear in the result.
import { checkLimit } from "../../../fl/limits.ts";
import type { Cell } from "../../convex/complex.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import type { Lar } from "../../lar/lar.ts";
import { directedEdges, facePolygons } from "../../lar/triangulate.ts";
import { unpack, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import {
  areaVector,
  cross,
  dot,
  lerp,
  minus,
  plusScaled,
  type Vector,
  vectorOf,
} from "../../maths/vector.ts";
import { facesOf, requireFaces } from "../faces.ts";
import { flatPieces } from "./flat-pieces.ts";
import { changeByDimension, fused, type PolygonMesh, shapeLikeSource } from "./polygon-mesh.ts";

const meanOf = (points: readonly Vector[]): Vector =>
  points.reduce((mean, point, at) => lerp(mean, point, 1 / (at + 1)));

/** A face as one loop. If it has holes, or would fold about its mean corner, it is cut into convex pieces. */
function loopsOfFace(lar: Lar, face: number, vertices: readonly Vector[]): Cell[] {
  const edges = directedEdges(lar, face);
  const next = new Map(edges);
  const loop = new Set<number>();
  for (let vertex = edges[0][0]; !loop.has(vertex); vertex = next.get(vertex)!) loop.add(vertex);
  const corners = Array.from(loop, (vertex) => vertices[vertex]);
  const [centre, normal] = [meanOf(corners), areaVector(corners)];
  const isSeen = ([from, to]: Cell): boolean =>
    dot(cross(minus(vertices[from], centre), minus(vertices[to], centre)), normal) >
    (1e-9 * dot(normal, normal)) / edges.length;
  return loop.size === edges.length && edges.every(isSeen) ? [[...loop]] : facePolygons(lar, face);
}

function subdivideOnce({ vertices, faces }: PolygonMesh): PolygonMesh {
  const count = vertices.length;
  const facePoints = faces.map((face) => meanOf(face.map((vertex) => vertices[vertex])));
  const numbers = new Map<number, number>();
  const edges: { ends: Cell; around: Vector[] }[] = [];
  const edgesOfFaces = faces.map((face, number) =>
    face.map((from, at) => {
      const to = face[(at + 1) % face.length];
      const key = Math.min(from, to) * count + Math.max(from, to);
      if (!numbers.has(key)) numbers.set(key, edges.push({ ends: [from, to], around: [] }) - 1);
      edges[numbers.get(key)!].around.push(facePoints[number]);
      return count + faces.length + numbers.get(key)!;
    }),
  );
  const stars = vertices.map(() => ({
    centres: [] as Vector[],
    neighbours: [] as Vector[],
    rim: [] as Vector[],
  }));
  faces.forEach((face, number) => face.forEach((vertex) => stars[vertex].centres.push(facePoints[number])));
  const edgePoints = edges.map(({ ends, around }) => {
    ends.forEach((vertex, at) =>
      stars[vertex][around.length === 2 ? "neighbours" : "rim"].push(vertices[ends[1 - at]]),
    );
    return meanOf([vertices[ends[0]], vertices[ends[1]], ...(around.length === 2 ? around : [])]);
  });
  const moved = vertices.map((vertex, at) => {
    const { centres, neighbours, rim } = stars[at];
    if (centres.length < 2 || (rim.length > 0 && rim.length !== 2)) return vertex;
    if (rim.length === 2) return lerp(vertex, meanOf(rim), 1 / 4);
    const pull = plusScaled(minus(meanOf(centres), vertex), minus(meanOf(neighbours), vertex), 1);
    return plusScaled(vertex, pull, 1 / neighbours.length);
  });
  return {
    vertices: moved.concat(facePoints, edgePoints),
    faces: faces.flatMap((face, number) =>
      face.map((vertex, at) => [
        vertex,
        edgesOfFaces[number][at],
        count + number,
        edgesOfFaces[number].at(at - 1)!,
      ]),
    ),
  };
}

export function subdivide(shape: Hpc, levels: number): Hpc {
  requireFaces(shape);
  if (levels === 0) return shape;
  let total = 0;
  return changeByDimension(shape, (parts) => {
    if (parts.dim < 2) return parts;
    const lar = facesOf(fused(parts));
    const corners = unpack(lar).map(vectorOf);
    let mesh: PolygonMesh = {
      vertices: corners,
      faces: upTo(lar.count(2)).flatMap((face) => loopsOfFace(lar, face, corners)),
    };
    checkLimit("cells", (total += 2 * mesh.faces.flat().length * 4 ** (levels - 1)));
    for (let level = 0; level < levels; level++) mesh = subdivideOnce(mesh);
    const { vertices } = mesh;
    const tolerance = toleranceFor(lar.points, lar.rn) / 16;
    const faces = mesh.faces.flatMap((quad) =>
      flatPieces(vertices, quad, tolerance, () => vertices[quad[0]]),
    );
    return shapeLikeSource(parts, { vertices, faces });
  });
}
