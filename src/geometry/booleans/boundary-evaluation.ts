// Boundary evaluation of an n-ary Boolean: each face is clipped, alone, by the bodies that a BVH finds near it, and
// each piece is classified by which operands lie on its two sides.
// Invariant: a piece is kept exactly if the result contains one of its sides and not the other. Of coplanar faces, the
// earliest body's is kept.
// Cost: about O(n log n) for n faces that each meet a few bodies; quadratic in the bodies if all of them overlap.
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import type { Bodies, Body } from "../arrangements/bodies.ts";
import { checkOverlapCost } from "../maths/cost-estimate.ts";
import { BufferPool } from "../polygons/buffer-pool.ts";
import { PLANE_STRIDE } from "../polygons/plane-table.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import { PolygonQuery } from "../polygons/polygon-query.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { Bvh } from "../spatial/bvh.ts";
import { BodyQueue } from "./body-queue.ts";
import { BEHIND, BOTH_SIDES, Clipper, IN_FRONT, UNDECIDED } from "./clipper.ts";
import { isBoundaryOfEarlier, isListed, NO_OPERANDS, type OperandSet, withOperand } from "./operand-sets.ts";
import type { Rule } from "./rules.ts";

/** With no more neighbours than this, a body's faces share one list of them. */
const FEW_BODIES = 48;
/** With more bodies than this near a piece, they are tested by separating planes before any of them cuts it. */
const MIN_BODIES_FOR_PLANE_TEST = 32;

interface Piece {
  readonly polygon: number;
  front: OperandSet;
  back: OperandSet;
  /** The bodies that may still intersect it. */
  readonly candidates: readonly Body[];
  /** Whether it lies on a face of the last body that it was tested against. */
  isCoplanar: boolean;
}

const pool = new BufferPool();

/** The boundary of the points for which a rule holds. */
export function evaluateBoundary(
  bodies: Bodies,
  rule: Rule,
  operands: number,
  tolerance: number,
): PolygonSoup {
  const evaluator = new BoundaryEvaluator(bodies, rule, operands, tolerance);
  const { list } = bodies;
  const { kept } = evaluator;
  checkOverlapCost(
    list.length,
    (body) => evaluator.countNear(list[body]),
    (body, enough) => {
      evaluator.evaluate(list[body], enough);
      const { count } = kept.soup;
      kept.clear();
      return count;
    },
  );
  for (const body of list) evaluator.evaluate(body, Infinity);
  return kept.soup.copy();
}

// A class, not closures of `evaluateBoundary`: V8 would recompile those after each full garbage collection.
class BoundaryEvaluator {
  readonly kept: PolygonCollector;
  private readonly soup: PolygonSoup;
  private readonly list: readonly Body[];
  private readonly boxes: Float64Array;
  private readonly clipper: Clipper;
  private readonly bvh: Bvh;
  private readonly query = new PolygonQuery();
  private readonly margin: number;
  private readonly faces: number;
  private readonly mostCells = LIMITS.cells.value;
  private readonly solid: Uint8Array;
  private readonly bodyCounts: Int32Array;
  private readonly pending: Piece[] = [];
  private readonly near = new BodyQueue();

  constructor(
    bodies: Bodies,
    private readonly rule: Rule,
    private readonly operands: number,
    tolerance: number,
  ) {
    const { soup, list, boxes } = bodies;
    this.soup = soup;
    this.list = list;
    this.boxes = boxes;
    this.clipper = new Clipper(bodies, tolerance);
    this.kept = new PolygonCollector(soup, pool.borrow(soup.count));
    this.bvh = new Bvh(boxes);
    this.margin = 2 * tolerance;
    this.faces = soup.count;
    this.solid = new Uint8Array(list.length);
    this.bodyCounts = new Int32Array(operands);
    for (const body of list) {
      if (body.kind !== "surface" && !isFlat(soup, body, tolerance)) this.solid[body.number] = 1;
      this.bodyCounts[body.operand]++;
    }
  }

  countNear({ number }: Body): number {
    return this.bvh.search(this.query.aroundBox(this.boxes, 6 * number, this.margin)).length;
  }

  /** Keeps the boundary pieces of a body's faces, but stops early once there are `enough` in all. */
  evaluate(body: Body, enough: number): void {
    if (!this.solid[body.number]) return;
    const { soup, query, margin, pending } = this;
    const back = withOperand(NO_OPERANDS, body.operand, this.bodyCounts[body.operand] > 1);
    query.aroundBox(this.boxes, 6 * body.number, margin);
    const neighbours = this.bodiesNear(body);
    if (neighbours.length === 1) this.clipper.expect(neighbours[0], body.end - body.first);
    for (let polygon = body.first; polygon < body.end; polygon++) {
      if (body.inner?.has(polygon - body.first)) continue;
      if (neighbours.length > FEW_BODIES) query.aroundPolygon(soup, polygon, margin);
      const candidates = neighbours.length > FEW_BODIES ? this.bodiesNear(body) : neighbours;
      this.clipPiece({ polygon, front: NO_OPERANDS, back, candidates, isCoplanar: false }, body);
      while (pending.length > 0) {
        const piece = pending.pop()!;
        if (this.kept.soup.count < enough) this.clipPiece(piece, body);
      }
      soup.count = this.faces;
    }
  }

  private bodiesNear(own: Body): Body[] {
    const { solid, list } = this;
    const found: Body[] = [];
    for (const at of this.bvh.search(this.query)) if (solid[at] && list[at] !== own) found.push(list[at]);
    return found;
  }

  /**
   * The sides of a piece on which a body can change the result. Behind a face, a later body cannot if it has the
   * same operand, or if the face's operand dominates.
   */
  private sidesThatMatter({ operand, number }: Body, own: Body): number {
    return number > own.number && (operand === own.operand || this.rule.dominates(own.operand))
      ? IN_FRONT
      : BOTH_SIDES;
  }

  /**
   * Records on which sides of a piece a body lies. False if the piece then cannot be on the boundary, or an earlier
   * coplanar face supplies it.
   */
  private recordSides(piece: Piece, sides: number, { operand, number }: Body, own: Body): boolean {
    const several = this.bodyCounts[operand] > 1;
    const isOwn = operand === own.operand;
    const isCoplanar = sides === IN_FRONT || sides === BEHIND;
    if (sides !== 0 && number < own.number && (isOwn || this.rule.dominates(operand))) return false;
    if ((isCoplanar && !several && operand < own.operand) || (isOwn && sides & IN_FRONT)) return false;
    if (sides & IN_FRONT) piece.front = withOperand(piece.front, operand, several);
    if (sides & BEHIND) piece.back = withOperand(piece.back, operand, several);
    piece.isCoplanar = isCoplanar;
    return true;
  }

  /** Queues the bodies that may cut a piece. False if a body that does not cut it already rules it out. */
  private queueCandidates(piece: Piece, own: Body): boolean {
    const { near, query, boxes } = this;
    const { polygon, candidates } = piece;
    near.clear();
    if (candidates.length > 0) query.aroundPolygon(this.soup, polygon, this.margin);
    for (const body of candidates) if (query.overlaps(boxes, 6 * body.number)) near.add(body);
    if (near.count <= MIN_BODIES_FOR_PLANE_TEST || near.count < 0.75 * candidates.length) return true;
    // The bounding boxes overlap too much to prune, so test separating planes first. What they decide holds for every
    // part of the piece.
    const overlapping = near.rest();
    near.clear();
    for (const body of overlapping) {
      const sides = this.clipper.classifyByPlanes(polygon, body, this.sidesThatMatter(body, own));
      if (sides === UNDECIDED) near.add(body);
      else if (sides !== 0 && !this.recordSides(piece, sides, body, own)) return false;
    }
    return true;
  }

  /** Tests a piece against the bodies near it until one splits it. The parts are then pushed on `pending`. */
  private clipPiece(piece: Piece, own: Body): void {
    if (!this.queueCandidates(piece, own)) return;
    const { rule, near, operands, clipper, query, pending } = this;
    const { polygon } = piece;
    for (let tried = 0; !rule.cannotBeBoundary(piece.front, piece.back, near, operands); tried++) {
      if (near.count === 0) return this.keepIfBoundary(piece, own);
      const { front, back } = piece;
      // Of many coplanar faces only the earliest is kept, so testing that one first rules out the rest soonest.
      const body = piece.isCoplanar && tried === 0 ? near.takeEarliest() : near.takeMiddle();
      if (isListed(front, body.operand) && isListed(back, body.operand)) continue;
      if (!clipper.cut(polygon, body, query, this.sidesThatMatter(body, own))) continue;
      if (clipper.count === 1) {
        if (this.recordSides(piece, clipper.sides[0], body, own)) continue;
        return;
      }
      const candidates = near.rest();
      for (let at = 0; at < clipper.count; at++) {
        const part = { polygon: clipper.pieces[at], front, back, candidates, isCoplanar: false };
        if (
          this.recordSides(part, clipper.sides[at], body, own) &&
          !rule.cannotBeBoundary(part.front, part.back, near, operands)
        )
          pending.push(part);
      }
      return;
    }
  }

  /** Keeps a fully classified piece, if it is on the boundary and no earlier operand supplies it. */
  private keepIfBoundary({ polygon, front, back }: Piece, own: Body): void {
    const { rule, operands, kept } = this;
    const reversed = rule.holds(front, operands);
    if (reversed === rule.holds(back, operands)) return;
    if (isBoundaryOfEarlier(front, back, own.operand) || isBoundaryOfEarlier(back, front, own.operand))
      return;
    kept.add(polygon, reversed);
    if (kept.soup.count > this.mostCells) checkLimit("cells", kept.soup.count);
  }
}

const centre = new Float64Array(3);

/** Whether a convex body is so thin that its opposite faces count as coplanar. */
function isFlat(soup: PolygonSoup, { first, end, kind }: Body, tolerance: number): boolean {
  if (kind !== "convex") return false;
  const { planes, planeOf } = soup;
  soup.centroidInto(centre, first, end);
  for (let polygon = first; polygon < end; polygon++) {
    const n = PLANE_STRIDE * planeOf[polygon];
    const height =
      planes[n] * centre[0] + planes[n + 1] * centre[1] + planes[n + 2] * centre[2] + planes[n + 3];
    if (!(height < -tolerance / 2)) return true;
  }
  return false;
}
