import type { Bounds } from "../cloud/bounds.ts";
import type { Complex } from "../geometry/complex.ts";
import type { Hpc, Properties } from "../geometry/hpc.ts";
import { box } from "../geometry/measure.ts";
import { inheritance, KEY, NO_PROPERTIES } from "../geometry/properties.ts";
import { finishOf, type Paint, paintOf } from "./appearance.ts";
import {
  composeInto,
  type Frame,
  project,
  projection,
  SPACE_ROWS,
  spreadImage,
  TEXTURED_ROWS,
} from "./frame.ts";
import { cellsOf, type Piece, pieceFrom, pieceOf } from "./piece.ts";
import { COLOUR_SLOT, type Figure, FIGURES, type Finish, UNCOLOURED } from "./scene.ts";

/** The most that one scene holds. Elements are triangles, edges and points, counted for every copy. */
export const BUDGET = { placements: 500_000, elements: 40_000_000 };

const GLASS_OPACITY = 0.2;

/** All that is drawn as one figure with one finish. */
export interface Layer {
  readonly figure: Figure;
  readonly finish: Finish;
  /** Whether its pieces are numbered cells, which must stay together and in order. */
  readonly numbered?: boolean;
  /** For each piece, where its placements start in the records. */
  readonly pieces: Map<Piece, number[]>;
}

interface Brush extends Paint {
  readonly layer: Layer;
}

interface Visit {
  readonly parts: readonly Hpc[];
  next: number;
  readonly depth: number;
  readonly properties: Properties;
}

/**
 * Every placement of every leaf of some shapes, up to the budget. It runs for each tick of a drag,
 * so unlike the kernel's walks it makes no object for a placement.
 */
export class Gathering {
  readonly layers = new Map<string, Layer>();
  /** Placements as a batch holds them, but in float64 and in the order met. */
  records = new Float64Array(1024);
  cellCount = 0;

  private length = 0;
  private placements = 0;
  private elements = 0;
  private readonly low = new Float64Array(3).fill(Infinity);
  private readonly high = new Float64Array(3).fill(-Infinity);
  private readonly brushes = new Map<Properties, Brush[]>();
  private readonly inherit = inheritance();

  /** With a `shrink` below 1, each cell is a piece of its own, scaled by that much where it lies. */
  constructor(private readonly shrink: number) {}

  get isFull(): boolean {
    return this.placements >= BUDGET.placements || this.elements >= BUDGET.elements;
  }

  get bounds(): Bounds | undefined {
    const { low, high } = this;
    if (![...low, ...high].every(Number.isFinite)) return undefined;
    return { min: [low[0], low[1], low[2]], max: [high[0], high[1], high[2]] };
  }

  add(shape: Hpc, asGlass = false): void {
    const n = Math.max(3, shape.rn);
    const frames = [projection(n)];
    const frameAt = (depth: number): Frame => (frames[depth] ??= new Float64Array(frames[0].length));
    const visits: Visit[] = [{ parts: [shape], next: 0, depth: 0, properties: NO_PROPERTIES }];
    while (visits.length > 0 && !this.isFull) {
      const visit = visits[visits.length - 1];
      if (visit.next === visit.parts.length) {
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
        properties = this.inherit(properties, form.properties);
        if (!form.properties.has(KEY.texture) || form.part.isEmpty) continue;
        frameAt(++depth).set(outer);
        spreadImage(frames[depth], n, box(form.part)!);
      }
      if (form.kind === "group") {
        visits.push({ parts: form.parts, next: 0, depth, properties });
        continue;
      }
      const { dim } = form.complex;
      // Once projected, the faces of a solid in more than three dimensions pass through one another.
      const brush = this.brushFor(properties, dim, asGlass || (n > 3 && dim >= 3));
      this.addLeaf(form.complex, frames[depth], n, brush);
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
    const rows = rowsFor(brush.layer.finish.texture !== undefined);
    const start = this.reserve(rows * 4 + 4);
    const { records, low, high } = this;
    const { anchor, middle, reach } = piece;
    for (let row = 0; row < rows; row++) {
      const from = row * (n + 1);
      const to = start + (row < SPACE_ROWS ? row : row + 1) * 4;
      const x = frame[from];
      const y = frame[from + 1];
      const z = frame[from + 2];
      const scale = row < SPACE_ROWS ? this.shrink : 1;
      records[to] = x * scale;
      records[to + 1] = y * scale;
      records[to + 2] = z * scale;
      const shift = (records[to + 3] = frame[from + n] + x * anchor[0] + y * anchor[1] + z * anchor[2]);
      if (row >= SPACE_ROWS) continue;
      const centre = shift + x * middle[0] + y * middle[1] + z * middle[2];
      const half = Math.abs(x) * reach[0] + Math.abs(y) * reach[1] + Math.abs(z) * reach[2];
      if (centre - half < low[row]) low[row] = centre - half;
      if (centre + half > high[row]) high[row] = centre + half;
    }
    records[start + COLOUR_SLOT] = brush.colour;
    records[start + COLOUR_SLOT + 1] = brush.opacity;
    records[start + COLOUR_SLOT + 2] = brush.edgeColour;
    records[start + COLOUR_SLOT + 3] = piece.spacing;

    const starts = brush.layer.pieces.get(piece);
    if (starts) starts.push(start);
    else brush.layer.pieces.set(piece, [start]);
    this.placements++;
    this.elements += piece.triangles.length / 3 + piece.edges.length / 2 || piece.positions.length / 3;
  }

  private reserve(size: number): number {
    const start = this.length;
    this.length += size;
    if (this.length > this.records.length) {
      const grown = new Float64Array(this.records.length * 4);
      grown.set(this.records);
      this.records = grown;
    }
    return start;
  }
}

function rowsFor(isTextured: boolean): number {
  return isTextured ? TEXTURED_ROWS : SPACE_ROWS;
}
