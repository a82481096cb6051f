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
import { boundsEarlier, isListed, NO_OPERANDS, type OperandSet, withOperand } from "./operand-sets.ts";
import type { Rule } from "./rules.ts";

/** With no more neighbours than this, a body's faces share one list of them. */
const FEW_BODIES = 48;
/** With more bodies near a piece than this, each may get a glance before any cuts. */
const THRONG = 32;

interface Piece {
  readonly polygon: number;
  front: OperandSet;
  back: OperandSet;
  /** The bodies that may still meet it. */
  readonly candidates: readonly Body[];
  /** Whether it lies on a face of the last body that it met. */
  isFlush: boolean;
}

const spare = new BufferPool();

/**
 * The boundary of the points for which a rule holds. Each face is cut, alone, by the bodies near it; a piece is
 * kept if the rule tells its two sides apart. Where faces are flush, the earliest body supplies the piece.
 */
export function evaluateBoundary(
  bodies: Bodies,
  rule: Rule,
  operands: number,
  tolerance: number,
): PolygonSoup {
  const tracer = new BoundaryEvaluator(bodies, rule, operands, tolerance);
  const { list } = bodies;
  const { kept } = tracer;
  checkOverlapCost(
    list.length,
    (body) => tracer.countNear(list[body]),
    (body, enough) => {
      tracer.trace(list[body], enough);
      const { count } = kept.soup;
      kept.clear();
      return count;
    },
  );
  for (const body of list) tracer.trace(body, Infinity);
  return kept.soup.copy();
}

// Not closures of `evaluateBoundary`: V8 would compile them anew after each full garbage collection.
class BoundaryEvaluator {
  readonly kept: PolygonCollector;
  private readonly soup: PolygonSoup;
  private readonly list: readonly Body[];
  private readonly boxes: Float64Array;
  private readonly clipper: Clipper;
  private readonly tree: Bvh;
  private readonly probe = new PolygonQuery();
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
    this.kept = new PolygonCollector(soup, spare.borrow(soup.count));
    this.tree = new Bvh(boxes);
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
    return this.tree.search(this.probe.aroundBox(this.boxes, 6 * number, this.margin)).length;
  }

  /** Keeps the pieces of a body's faces, but stops short once there are `enough` in all. */
  trace(body: Body, enough: number): void {
    if (!this.solid[body.number]) return;
    const { soup, probe, margin, pending } = this;
    const back = withOperand(NO_OPERANDS, body.operand, this.bodyCounts[body.operand] > 1);
    probe.aroundBox(this.boxes, 6 * body.number, margin);
    const neighbours = this.bodiesMeeting(body);
    if (neighbours.length === 1) this.clipper.expect(neighbours[0], body.end - body.first);
    for (let polygon = body.first; polygon < body.end; polygon++) {
      if (body.inner?.has(polygon - body.first)) continue;
      if (neighbours.length > FEW_BODIES) probe.aroundPolygon(soup, polygon, margin);
      const candidates = neighbours.length > FEW_BODIES ? this.bodiesMeeting(body) : neighbours;
      this.settle({ polygon, front: NO_OPERANDS, back, candidates, isFlush: false }, body);
      while (pending.length > 0) {
        const piece = pending.pop()!;
        if (this.kept.soup.count < enough) this.settle(piece, body);
      }
      soup.count = this.faces;
    }
  }

  private bodiesMeeting(own: Body): Body[] {
    const { solid, list } = this;
    const found: Body[] = [];
    for (const at of this.tree.search(this.probe)) if (solid[at] && list[at] !== own) found.push(list[at]);
    return found;
  }

  /** A later body changes nothing behind a face, if that face's own operand has settled the matter there. */
  private sidesThatMatter({ operand, number }: Body, own: Body): number {
    return number > own.number && (operand === own.operand || this.rule.decides(own.operand))
      ? IN_FRONT
      : BOTH_SIDES;
  }

  /** Notes on which sides of a piece a body lies. False if the piece then parts nothing, or another face gives it. */
  private survives(piece: Piece, sides: number, { operand, number }: Body, own: Body): boolean {
    const several = this.bodyCounts[operand] > 1;
    const isOwn = operand === own.operand;
    const isFlush = sides === IN_FRONT || sides === BEHIND;
    if (sides !== 0 && number < own.number && (isOwn || this.rule.decides(operand))) return false;
    if ((isFlush && !several && operand < own.operand) || (isOwn && sides & IN_FRONT)) return false;
    if (sides & IN_FRONT) piece.front = withOperand(piece.front, operand, several);
    if (sides & BEHIND) piece.back = withOperand(piece.back, operand, several);
    piece.isFlush = isFlush;
    return true;
  }

  /** Queues the bodies that may cut a piece. False if one of the others does away with it. */
  private gather(piece: Piece, own: Body): boolean {
    const { near, probe, boxes } = this;
    const { polygon, candidates } = piece;
    near.clear();
    if (candidates.length > 0) probe.aroundPolygon(this.soup, polygon, this.margin);
    for (const body of candidates) if (probe.overlaps(boxes, 6 * body.number)) near.add(body);
    if (near.count <= THRONG || near.count < 0.75 * candidates.length) return true;
    // Boxes do little to thin out this crowd. What a glance settles now is settled for every part of the piece.
    const throng = near.rest();
    near.clear();
    for (const body of throng) {
      const sides = this.clipper.glance(polygon, body, this.sidesThatMatter(body, own));
      if (sides === UNDECIDED) near.add(body);
      else if (sides !== 0 && !this.survives(piece, sides, body, own)) return false;
    }
    return true;
  }

  /** Meets the bodies near a piece until one divides it. Its parts are then pending. */
  private settle(piece: Piece, own: Body): void {
    if (!this.gather(piece, own)) return;
    const { rule, near, operands, clipper, probe, pending } = this;
    const { polygon } = piece;
    for (let tried = 0; !rule.isIdle(piece.front, piece.back, near, operands); tried++) {
      if (near.count === 0) return this.judge(piece, own);
      const { front, back } = piece;
      // Of many flush faces only the earliest counts.
      const body = piece.isFlush && tried === 0 ? near.takeEarliest() : near.takeMiddle();
      if (isListed(front, body.operand) && isListed(back, body.operand)) continue;
      if (!clipper.cut(polygon, body, probe, this.sidesThatMatter(body, own))) continue;
      if (clipper.count === 1) {
        if (this.survives(piece, clipper.sides[0], body, own)) continue;
        return;
      }
      const candidates = near.rest();
      for (let at = 0; at < clipper.count; at++) {
        const part = { polygon: clipper.pieces[at], front, back, candidates, isFlush: false };
        if (
          this.survives(part, clipper.sides[at], body, own) &&
          !rule.isIdle(part.front, part.back, near, operands)
        )
          pending.push(part);
      }
      return;
    }
  }

  /** Keeps a piece that no more bodies meet, if it is on the boundary and no earlier operand gives it. */
  private judge({ polygon, front, back }: Piece, own: Body): void {
    const { rule, operands, kept } = this;
    const reversed = rule.holds(front, operands);
    if (reversed === rule.holds(back, operands)) return;
    if (boundsEarlier(front, back, own.operand) || boundsEarlier(back, front, own.operand)) return;
    kept.add(polygon, reversed);
    if (kept.soup.count > this.mostCells) checkLimit("cells", kept.soup.count);
  }
}

const centre = new Float64Array(3);

/** Whether a convex body is so thin that its own faces are flush. */
function isFlat(soup: PolygonSoup, { first, end, kind }: Body, tolerance: number): boolean {
  if (kind !== "convex") return false;
  const { planes, planeOf } = soup;
  soup.middleInto(centre, first, end);
  for (let polygon = first; polygon < end; polygon++) {
    const n = PLANE_STRIDE * planeOf[polygon];
    const height =
      planes[n] * centre[0] + planes[n + 1] * centre[1] + planes[n + 2] * centre[2] + planes[n + 3];
    if (!(height < -tolerance / 2)) return true;
  }
  return false;
}
