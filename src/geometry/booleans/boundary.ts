import { checkLimit, LIMITS } from "../../fl/limits.ts";
import type { Bodies, Body } from "../arrangements/bodies.ts";
import { BoxTree } from "../arrangements/box-tree.ts";
import { checkCrowd } from "../arrangements/crowds.ts";
import { Probe } from "../arrangements/probe.ts";
import { PLANE } from "../arrangements/planes.ts";
import { Selection } from "../arrangements/selection.ts";
import type { Soup } from "../arrangements/soup.ts";
import { SpareSoup } from "../arrangements/spare-soup.ts";
import { BodyQueue } from "./body-queue.ts";
import { AROUND, BEHIND, Clipper, IN_FRONT, UNSURE } from "./clipper.ts";
import { boundsEarlier, type Holders, including, lists, NOBODY } from "./holders.ts";
import type { Rule } from "./rules.ts";

/** With no more neighbours than this, a body's faces share one list of them. */
const FEW_BODIES = 48;
/** With more bodies near a piece than this, each may get a glance before any cuts. */
const THRONG = 32;

interface Piece {
  readonly polygon: number;
  front: Holders;
  back: Holders;
  /** The bodies that may still meet it. */
  readonly candidates: readonly Body[];
  /** Whether it lies on a face of the last body that it met. */
  isFlush: boolean;
}

const spare = new SpareSoup();

/**
 * The boundary of the points for which a rule holds. Each face is cut, alone, by the bodies near it; a piece is
 * kept if the rule tells its two sides apart. Where faces are flush, the earliest body supplies the piece.
 */
export function boundaryWhere(bodies: Bodies, rule: Rule, operands: number, tolerance: number): Soup {
  const { soup, list, boxes } = bodies;
  const clipper = new Clipper(bodies, tolerance);
  const kept = new Selection(soup, spare.borrow(soup.count));
  const tree = new BoxTree(boxes);
  const probe = new Probe();
  const margin = 2 * tolerance;
  const faces = soup.count;
  const mostCells = LIMITS.cells.value;
  const solid = list.map((body) => body.kind !== "surface" && !isFlat(soup, body, tolerance));
  const bodyCounts = new Int32Array(operands);
  for (const { operand } of list) bodyCounts[operand]++;
  const pending: Piece[] = [];
  const near = new BodyQueue();

  function bodiesMeeting(own: Body): Body[] {
    const found: Body[] = [];
    for (const at of tree.search(probe)) if (solid[at] && list[at] !== own) found.push(list[at]);
    return found;
  }

  /** A later body changes nothing behind a face, if that face's own operand has settled the matter there. */
  function sidesThatMatter({ operand, number }: Body, own: Body): number {
    return number > own.number && (operand === own.operand || rule.decides(own.operand)) ? IN_FRONT : AROUND;
  }

  /** Notes on which sides of a piece a body lies. False if the piece then parts nothing, or another face gives it. */
  function survives(piece: Piece, sides: number, { operand, number }: Body, own: Body): boolean {
    const several = bodyCounts[operand] > 1;
    const isOwn = operand === own.operand;
    const isFlush = sides === IN_FRONT || sides === BEHIND;
    if (sides !== 0 && number < own.number && (isOwn || rule.decides(operand))) return false;
    if ((isFlush && !several && operand < own.operand) || (isOwn && sides & IN_FRONT)) return false;
    if (sides & IN_FRONT) piece.front = including(piece.front, operand, several);
    if (sides & BEHIND) piece.back = including(piece.back, operand, several);
    piece.isFlush = isFlush;
    return true;
  }

  /** Queues the bodies that may cut a piece. False if one of the others does away with it. */
  function gather(piece: Piece, own: Body): boolean {
    const { polygon, candidates } = piece;
    near.clear();
    if (candidates.length > 0) probe.aroundPolygon(soup, polygon, margin);
    for (const body of candidates) if (probe.meets(boxes, 6 * body.number)) near.add(body);
    if (near.count <= THRONG || near.count < 0.75 * candidates.length) return true;
    // Boxes do little to thin out this crowd. What a glance settles now is settled for every part of the piece.
    const throng = near.rest();
    near.clear();
    for (const body of throng) {
      const sides = clipper.glance(polygon, body, sidesThatMatter(body, own));
      if (sides === UNSURE) near.add(body);
      else if (sides !== 0 && !survives(piece, sides, body, own)) return false;
    }
    return true;
  }

  /** Meets the bodies near a piece until one divides it. Its parts are then pending. */
  function settle(piece: Piece, own: Body): void {
    if (!gather(piece, own)) return;
    const { polygon } = piece;
    for (let tried = 0; !rule.isIdle(piece.front, piece.back, near, operands); tried++) {
      if (near.count === 0) return judge(piece, own);
      const { front, back } = piece;
      // Of many flush faces only the earliest counts.
      const body = piece.isFlush && tried === 0 ? near.takeEarliest() : near.takeMiddle();
      if (lists(front, body.operand) && lists(back, body.operand)) continue;
      if (!clipper.cut(polygon, body, probe, sidesThatMatter(body, own))) continue;
      if (clipper.count === 1) {
        if (survives(piece, clipper.sides[0], body, own)) continue;
        return;
      }
      const candidates = near.rest();
      for (let at = 0; at < clipper.count; at++) {
        const part = { polygon: clipper.pieces[at], front, back, candidates, isFlush: false };
        if (
          survives(part, clipper.sides[at], body, own) &&
          !rule.isIdle(part.front, part.back, near, operands)
        )
          pending.push(part);
      }
      return;
    }
  }

  /** Keeps a piece that no more bodies meet, if it is on the boundary and no earlier operand gives it. */
  function judge({ polygon, front, back }: Piece, own: Body): void {
    const reversed = rule.holds(front, operands);
    if (reversed === rule.holds(back, operands)) return;
    if (boundsEarlier(front, back, own.operand) || boundsEarlier(back, front, own.operand)) return;
    kept.add(polygon, reversed);
    if (kept.soup.count > mostCells) checkLimit("cells", kept.soup.count);
  }

  /** Keeps the pieces of a body's faces, but stops short once there are `enough` in all. */
  function trace(body: Body, enough: number): void {
    if (!solid[body.number]) return;
    const back = including(NOBODY, body.operand, bodyCounts[body.operand] > 1);
    probe.aroundBox(boxes, 6 * body.number, margin);
    const neighbours = bodiesMeeting(body);
    if (neighbours.length === 1) clipper.expect(neighbours[0], body.end - body.first);
    for (let polygon = body.first; polygon < body.end; polygon++) {
      if (body.inner?.has(polygon - body.first)) continue;
      if (neighbours.length > FEW_BODIES) probe.aroundPolygon(soup, polygon, margin);
      const candidates = neighbours.length > FEW_BODIES ? bodiesMeeting(body) : neighbours;
      settle({ polygon, front: NOBODY, back, candidates, isFlush: false }, body);
      while (pending.length > 0) {
        const piece = pending.pop()!;
        if (kept.soup.count < enough) settle(piece, body);
      }
      soup.count = faces;
    }
  }

  checkCrowd(
    list.length,
    (body) => tree.search(probe.aroundBox(boxes, 6 * body, margin)).length,
    (body, enough) => {
      trace(list[body], enough);
      const { count } = kept.soup;
      kept.clear();
      return count;
    },
  );
  for (const body of list) trace(body, Infinity);
  return kept.soup.copy();
}

const centre = new Float64Array(3);

/** Whether a convex body is so thin that its own faces are flush. */
function isFlat(soup: Soup, { first, end, kind }: Body, tolerance: number): boolean {
  if (kind !== "convex") return false;
  const { planes, planeOf } = soup;
  soup.middleInto(centre, first, end);
  for (let polygon = first; polygon < end; polygon++) {
    const n = PLANE * planeOf[polygon];
    const height =
      planes[n] * centre[0] + planes[n + 1] * centre[1] + planes[n + 2] * centre[2] + planes[n + 3];
    if (!(height < -tolerance / 2)) return true;
  }
  return false;
}
