import type { Complex } from "../geometry/convex/complex.ts";
import type { Form, Hpc, Properties } from "../geometry/hpc/hpc.ts";
import { box } from "../geometry/hpc/measure.ts";
import { inheritance, KEY, NO_PROPERTIES } from "../geometry/hpc/properties.ts";
import { finishOf, isSeen, type Paint, paintOf } from "./appearance.ts";
import {
  composeInto,
  type Frame,
  project,
  projection,
  shiftBetween,
  SPACE_ROWS,
  spreadImage,
  TEXTURED_ROWS,
} from "./frame.ts";
import { cellsOf, type Piece, pieceFrom, pieceOf } from "./piece.ts";
import { type Copies, Placements } from "./placements.ts";
import { type Figure, FIGURES, type Finish, UNCOLOURED } from "./scene.ts";

/** The most that one scene holds. Elements are triangles, edges and points, counted for every copy. */
export const BUDGET = { placements: 500_000, elements: 40_000_000 };

const GLASS_OPACITY = 0.2;

/** All that is drawn as one figure with one finish. */
export interface Layer {
  readonly figure: Figure;
  readonly finish: Finish;
  /** Whether its pieces are numbered cells, which must stay together and in order. */
  readonly numbered?: boolean;
  readonly pieces: Map<Piece, Copies>;
}

interface Brush extends Paint {
  readonly layer: Layer;
}

/** How much has been gathered. */
interface Tally {
  readonly placements: number;
  readonly elements: number;
  readonly cells: number;
}

/** The first occurrence of a group. A later one that is only shifted repeats its placements, with no walk. */
interface Precedent {
  readonly frame: Frame;
  readonly properties: Properties;
  readonly before: Tally;
  after?: Tally;
}

interface Visit {
  readonly parts: readonly Hpc[];
  next: number;
  readonly depth: number;
  readonly properties: Properties;
  /** Set if this is its group's first occurrence. */
  readonly precedent?: Precedent;
}

/**
 * Every placement of every leaf of some shapes, up to the budget. It runs for each tick of a drag,
 * so unlike the kernel's walks it makes no map for a placement.
 */
export class Gathering {
  readonly layers = new Map<string, Layer>();
  readonly placements: Placements;
  cellCount = 0;

  private elements = 0;
  private readonly brushes = new Map<Properties, Brush[]>();
  private readonly inherit = inheritance();

  /** With a `shrink` below 1, each cell is a piece of its own, scaled by that much where it lies. */
  constructor(private readonly shrink: number) {
    this.placements = new Placements(shrink);
  }

  get isFull(): boolean {
    return this.placements.count >= BUDGET.placements || this.elements >= BUDGET.elements;
  }

  private get tally(): Tally {
    return { placements: this.placements.count, elements: this.elements, cells: this.cellCount };
  }

  add(shape: Hpc, asGlass = false): void {
    const n = Math.max(3, shape.rn);
    const frames = [projection(n)];
    const frameAt = (depth: number): Frame => (frames[depth] ??= new Float64Array(frames[0].length));
    const precedents = new Map<Form, Precedent>();
    const visits: Visit[] = [{ parts: [shape], next: 0, depth: 0, properties: NO_PROPERTIES }];
    while (visits.length > 0 && !this.isFull) {
      const visit = visits[visits.length - 1];
      if (visit.next === visit.parts.length) {
        if (visit.precedent) visit.precedent.after = this.tally;
        visits.pop();
        continue;
      }
      let { depth, properties } = visit;
      let { form } = visit.parts[visit.next++];
      for (; form.kind === "placed" || form.kind === "tagged"; form = form.part.form) {
        const outer = frames[depth];
        if (form.kind === "placed") {
          composeInto(frameAt(++depth), outer, form.map, n, rowsFor(properties.has(KEY.texture)));
          continue;
        }
        // Storeys differ only in such tags, and so they can repeat one floor's placements.
        if (!isSeen(form.properties)) continue;
        properties = this.inherit(properties, form.properties);
        if (!form.properties.has(KEY.texture) || form.part.isEmpty) continue;
        frameAt(++depth).set(outer);
        spreadImage(frames[depth], n, box(form.part)!);
      }
      const frame = frames[depth];
      if (form.kind === "leaf") {
        const { dim } = form.complex;
        // Once projected, the faces of a solid in more than three dimensions pass through one another.
        this.addLeaf(form.complex, frame, n, this.brushFor(properties, dim, asGlass || (n > 3 && dim >= 3)));
        continue;
      }
      const earlier = precedents.get(form);
      if (earlier?.properties === properties && this.repeat(earlier, frame, n)) continue;
      const precedent = earlier ? undefined : { frame: frame.slice(), properties, before: this.tally };
      if (precedent) precedents.set(form, precedent);
      visits.push({ parts: form.parts, next: 0, depth, properties, precedent });
    }
  }

  /** Cells that are already in the picture's coordinates, each in a colour of its own. */
  addNumbered(cells: readonly Piece[], figure: Figure, colourOf: (cell: number) => number): void {
    const layer = { figure, finish: { translucent: false }, numbered: true, pieces: new Map() };
    this.layers.set("numbered", layer);
    const frame = projection(3);
    for (const [cell, piece] of cells.entries()) {
      this.place(piece, frame, 3, { layer, colour: colourOf(cell), opacity: 1, edgeColour: UNCOLOURED });
    }
  }

  private addLeaf(complex: Complex, frame: Frame, n: number, brush: Brush): void {
    if (this.shrink === 1 || complex.cellCount === 1) return this.addComplex(complex, frame, n, brush);
    const cellAt = cellsOf(complex);
    for (let cell = 0; cell < complex.cellCount && !this.isFull; cell++) {
      this.addComplex(cellAt(cell), frame, n, brush);
    }
  }

  private addComplex(complex: Complex, frame: Frame, n: number, brush: Brush): void {
    this.cellCount += complex.cellCount;
    if (complex.rn <= 3) return this.place(pieceOf(complex), frame, n, brush);
    // No matrix of three dimensions can place such a leaf, so its points are projected here.
    const points = project(frame, n, complex.points, complex.rn);
    this.place(pieceFrom(points, 3, complex.outline()), projection(3), 3, brush);
  }

  private brushFor(properties: Properties, dim: number, isGlass: boolean): Brush {
    let brushes = this.brushes.get(properties);
    if (!brushes) this.brushes.set(properties, (brushes = []));
    const slot = dim * 2 + Number(isGlass);
    if (brushes[slot]) return brushes[slot];
    const paint = paintOf(properties, dim);
    const opacity = isGlass ? paint.opacity * GLASS_OPACITY : paint.opacity;
    const figure = FIGURES[Math.min(dim, isGlass ? 2 : 3)];
    const finish = finishOf(properties, opacity < 1);
    const key = JSON.stringify([figure, finish]);
    const layer = this.layers.get(key) ?? { figure, finish, pieces: new Map() };
    this.layers.set(key, layer);
    return (brushes[slot] = { layer, ...paint, opacity });
  }

  private place(piece: Piece, frame: Frame, n: number, brush: Brush): void {
    const { pieces, finish } = brush.layer;
    let copies = pieces.get(piece);
    if (!copies) pieces.set(piece, (copies = []));
    this.placements.add(copies, piece, frame, n, rowsFor(finish.texture !== undefined), brush);
    this.elements += piece.triangles.length / 3 + piece.edges.length / 2 || piece.positions.length / 3;
  }

  /** False if the frame is more than a shift away, or if the budget would not hold it all. */
  private repeat({ frame: first, properties, before, after }: Precedent, frame: Frame, n: number): boolean {
    const shift = shiftBetween(first, frame, n, rowsFor(properties.has(KEY.texture)));
    if (!shift || !after) return false;
    const placements = this.placements.count + after.placements - before.placements;
    const elements = this.elements + after.elements - before.elements;
    if (placements > BUDGET.placements || elements > BUDGET.elements) return false;
    this.placements.repeat(before.placements, after.placements, shift);
    this.elements = elements;
    this.cellCount += after.cells - before.cells;
    return true;
  }
}

function rowsFor(isTextured: boolean): number {
  return isTextured ? TEXTURED_ROWS : SPACE_ROWS;
}
