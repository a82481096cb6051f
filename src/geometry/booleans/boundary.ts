import { checkLimit } from "../../fl/limits.ts";
import type { Bodies, Body } from "../arrangements/bodies.ts";
import { BoxTree } from "../arrangements/box-tree.ts";
import { Probe } from "../arrangements/probe.ts";
import { PLANE } from "../arrangements/planes.ts";
import { Selection } from "../arrangements/selection.ts";
import { type Soup, SpareSoup } from "../arrangements/soup.ts";
import { BEHIND, Clipper, IN_FRONT } from "./clipper.ts";
import type { Rule, Tally } from "./rules.ts";

/** With no more neighbours than this, a body's faces share one list of them. */
const FEW_BODIES = 48;

/** The operands on one side of a piece, as a list whose tail other pieces share. */
interface Holders extends Tally {
  readonly operand: number;
  readonly rest: Holders | undefined;
}

const NOBODY: Holders = { count: 0, first: false, operand: -1, rest: undefined };

function has(holders: Holders, operand: number): boolean {
  for (let each = holders; each.rest; each = each.rest) if (each.operand === operand) return true;
  return false;
}

function including(holders: Holders, operand: number): Holders {
  if (has(holders, operand)) return holders;
  return { count: holders.count + 1, first: holders.first || operand === 0, operand, rest: holders };
}

/** Whether an operand before this one holds one side and not the other. */
function boundsEarlier(side: Holders, other: Holders, operand: number): boolean {
  for (let each = side; each.rest; each = each.rest) {
    if (each.operand < operand && !has(other, each.operand)) return true;
  }
  return false;
}

interface Piece {
  readonly polygon: number;
  readonly front: Holders;
  readonly back: Holders;
  /** The bodies that may still meet it. */
  readonly near: readonly Body[];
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
  const solid = list.map((body) => body.kind !== "surface" && !isFlat(soup, body, tolerance));
  const pending: Piece[] = [];

  function bodiesMeeting(own: Body): Body[] {
    const found: Body[] = [];
    for (const at of tree.search(probe)) if (solid[at] && list[at] !== own) found.push(list[at]);
    return found;
  }

  function settle({ polygon, front, back, near: candidates }: Piece, own: Body): void {
    const near: Body[] = [];
    if (candidates.length > 0) probe.aroundPolygon(soup, polygon, margin);
    for (const body of candidates) if (probe.meets(boxes, 6 * body.number)) near.push(body);
    if (rule.isIdle(front, back, near, operands)) return;
    while (near.length > 0) {
      // The list is in the order of space, so a cut by its middle body halves it.
      const body = takeMiddle(near);
      const { operand } = body;
      if ((has(front, operand) && has(back, operand)) || !clipper.cut(polygon, body, probe)) continue;
      const isOwn = operand === own.operand;
      const supplies = body.number < own.number && (isOwn || rule.decides(operand));
      for (let at = 0; at < clipper.count; at++) {
        const sides = clipper.sides[at];
        // Either the piece parts nothing, or it is flush with a face that will give it.
        if ((supplies && sides !== 0) || (isOwn && sides & IN_FRONT)) continue;
        const ahead = sides & IN_FRONT ? including(front, operand) : front;
        const behind = sides & BEHIND ? including(back, operand) : back;
        if (rule.isIdle(ahead, behind, near, operands)) continue;
        pending.push({ polygon: clipper.pieces[at], front: ahead, back: behind, near });
      }
      return;
    }
    const reversed = rule.holds(front, operands);
    if (reversed === rule.holds(back, operands)) return;
    if (boundsEarlier(front, back, own.operand) || boundsEarlier(back, front, own.operand)) return;
    kept.add(polygon, reversed);
    checkLimit("cells", kept.soup.count);
  }

  for (const body of list) {
    if (!solid[body.number]) continue;
    const back = including(NOBODY, body.operand);
    probe.aroundBox(boxes, 6 * body.number, margin);
    const neighbours = bodiesMeeting(body);
    for (let polygon = body.first; polygon < body.end; polygon++) {
      if (body.inner?.has(polygon - body.first)) continue;
      if (neighbours.length > FEW_BODIES) probe.aroundPolygon(soup, polygon, margin);
      const near = neighbours.length > FEW_BODIES ? bodiesMeeting(body) : neighbours;
      pending.push({ polygon, front: NOBODY, back, near });
      while (pending.length > 0) settle(pending.pop()!, body);
      soup.count = faces;
    }
  }
  return kept.soup.copy();
}

function takeMiddle(bodies: Body[]): Body {
  const middle = bodies.length >> 1;
  const body = bodies[middle];
  for (let at = middle + 1; at < bodies.length; at++) bodies[at - 1] = bodies[at];
  bodies.pop();
  return body;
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
