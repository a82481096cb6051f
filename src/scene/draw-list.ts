// Flattens a shape's DAG into instances, grouped by how they are drawn.
// Invariant: instances are added in the order of assembly, so the range of a subtree can be copied for its next occurrence.
// Cost: linear in the instances, up to the budget. A repeated subtree that is only translated is not walked again.
import type { Complex } from "../geometry/convex/complex.ts";
import type { Form, Hpc, Properties } from "../geometry/hpc/hpc.ts";
import { box } from "../geometry/hpc/measure.ts";
import { inheritance, KEY, NO_PROPERTIES } from "../geometry/hpc/properties.ts";
import { finishOf, affectsAppearance, type Paint, paintOf } from "./appearance.ts";
import {
  composeInto,
  type ModelMatrix,
  project,
  projection,
  shiftBetween,
  SPACE_ROWS,
  setPlanarUv,
  TEXTURED_ROWS,
} from "./model-matrix.ts";
import { cellsOf, type LeafMesh, leafMeshFrom, leafMeshOf } from "./leaf-mesh.ts";
import { type Copies, Placements } from "./placements.ts";
import { type Figure, FIGURES, type Finish, UNCOLOURED } from "./scene.ts";

/** The most that one scene holds. Elements are triangles, edges and points, counted for every copy. */
export const BUDGET = { placements: 500_000, elements: 40_000_000 };

const X_RAY_OPACITY = 0.2;

/** The instances that share a kind of primitive and a material. */
export interface DrawGroup {
  readonly figure: Figure;
  readonly finish: Finish;
  /** Whether its leaves are numbered cells, which must stay together and in order. */
  readonly numbered?: boolean;
  readonly leaves: Map<LeafMesh, Copies>;
}

interface Style extends Paint {
  readonly group: DrawGroup;
}

/** How much the list holds. */
interface Counts {
  readonly placements: number;
  readonly elements: number;
  readonly cells: number;
}

/** The first occurrence of a group. A later one that is only shifted repeats its placements, without a walk. */
interface FirstOccurrence {
  readonly matrix: ModelMatrix;
  readonly properties: Properties;
  readonly before: Counts;
  after?: Counts;
}

interface Visit {
  readonly parts: readonly Hpc[];
  next: number;
  readonly depth: number;
  readonly properties: Properties;
  /** Set if this is its group's first occurrence. */
  readonly occurrence?: FirstOccurrence;
}

/**
 * Every placement of every leaf of some shapes, up to the budget. It runs for each tick of a drag,
 * so unlike the kernel's walks it allocates no matrix for a placement.
 */
export class DrawList {
  readonly groups = new Map<string, DrawGroup>();
  readonly placements: Placements;
  cellCount = 0;
  hasNames = false;

  private elements = 0;
  private readonly styles = new Map<Properties, Style[]>();
  private readonly inherit = inheritance();

  /** With a `shrink` below 1, each cell is a leaf of its own, scaled by that much where it lies. */
  constructor(private readonly shrink: number) {
    this.placements = new Placements(shrink);
  }

  get isFull(): boolean {
    return this.placements.count >= BUDGET.placements || this.elements >= BUDGET.elements;
  }

  private get counts(): Counts {
    return { placements: this.placements.count, elements: this.elements, cells: this.cellCount };
  }

  add(shape: Hpc, asXRay = false): void {
    const n = Math.max(3, shape.rn);
    const matrices = [projection(n)];
    const matrixAt = (depth: number): ModelMatrix =>
      (matrices[depth] ??= new Float64Array(matrices[0].length));
    const firstOccurrences = new Map<Form, FirstOccurrence>();
    const visits: Visit[] = [{ parts: [shape], next: 0, depth: 0, properties: NO_PROPERTIES }];
    while (visits.length > 0 && !this.isFull) {
      const visit = visits[visits.length - 1];
      if (visit.next === visit.parts.length) {
        if (visit.occurrence) visit.occurrence.after = this.counts;
        visits.pop();
        continue;
      }
      let { depth, properties } = visit;
      let { form } = visit.parts[visit.next++];
      for (; form.kind === "placed" || form.kind === "tagged"; form = form.part.form) {
        const outer = matrices[depth];
        if (form.kind === "placed") {
          composeInto(matrixAt(++depth), outer, form.map, n, rowsFor(properties.has(KEY.texture)));
          continue;
        }
        this.hasNames ||= form.properties.has(KEY.name);
        // Storeys differ only in such tags, and so they can repeat one floor's placements.
        if (!affectsAppearance(form.properties)) continue;
        properties = this.inherit(properties, form.properties);
        if (!form.properties.has(KEY.texture) || form.part.isEmpty) continue;
        matrixAt(++depth).set(outer);
        setPlanarUv(matrices[depth], n, box(form.part)!);
      }
      const matrix = matrices[depth];
      if (form.kind === "leaf") {
        const { dim } = form.complex;
        // Once projected, the faces of a solid in more than three dimensions pass through one another.
        this.addLeaf(form.complex, matrix, n, this.styleFor(properties, dim, asXRay || (n > 3 && dim >= 3)));
        continue;
      }
      const earlier = firstOccurrences.get(form);
      if (earlier?.properties === properties && this.repeat(earlier, matrix, n)) continue;
      const occurrence = earlier ? undefined : { matrix: matrix.slice(), properties, before: this.counts };
      if (occurrence) firstOccurrences.set(form, occurrence);
      visits.push({ parts: form.parts, next: 0, depth, properties, occurrence });
    }
  }

  /** Cells that are already in the picture's coordinates, each in a colour of its own. */
  addNumbered(cells: readonly LeafMesh[], figure: Figure, colourOf: (cell: number) => number): void {
    const group = { figure, finish: { translucent: false }, numbered: true, leaves: new Map() };
    this.groups.set("numbered", group);
    const matrix = projection(3);
    for (const [cell, leaf] of cells.entries()) {
      this.place(leaf, matrix, 3, { group, colour: colourOf(cell), opacity: 1, edgeColour: UNCOLOURED });
    }
  }

  private addLeaf(complex: Complex, matrix: ModelMatrix, n: number, style: Style): void {
    if (this.shrink === 1 || complex.cellCount === 1) return this.addComplex(complex, matrix, n, style);
    const cellAt = cellsOf(complex);
    for (let cell = 0; cell < complex.cellCount && !this.isFull; cell++) {
      this.addComplex(cellAt(cell), matrix, n, style);
    }
  }

  private addComplex(complex: Complex, matrix: ModelMatrix, n: number, style: Style): void {
    this.cellCount += complex.cellCount;
    if (complex.rn <= 3) return this.place(leafMeshOf(complex), matrix, n, style);
    // No matrix of three dimensions can place such a leaf, so its points are projected here.
    const points = project(matrix, n, complex.points, complex.rn);
    this.place(leafMeshFrom(points, 3, complex.outline()), projection(3), 3, style);
  }

  private styleFor(properties: Properties, dim: number, isXRay: boolean): Style {
    let styles = this.styles.get(properties);
    if (!styles) this.styles.set(properties, (styles = []));
    const slot = dim * 2 + Number(isXRay);
    if (styles[slot]) return styles[slot];
    const paint = paintOf(properties, dim);
    const opacity = isXRay ? paint.opacity * X_RAY_OPACITY : paint.opacity;
    const figure = FIGURES[Math.min(dim, isXRay ? 2 : 3)];
    const finish = finishOf(properties, opacity < 1);
    const key = JSON.stringify([figure, finish]);
    const group = this.groups.get(key) ?? { figure, finish, leaves: new Map() };
    this.groups.set(key, group);
    return (styles[slot] = { group, ...paint, opacity });
  }

  private place(leaf: LeafMesh, matrix: ModelMatrix, n: number, style: Style): void {
    const { leaves, finish } = style.group;
    let copies = leaves.get(leaf);
    if (!copies) leaves.set(leaf, (copies = []));
    this.placements.add(copies, leaf, matrix, n, rowsFor(finish.texture !== undefined), style);
    this.elements += leaf.triangles.length / 3 + leaf.edges.length / 2 || leaf.positions.length / 3;
  }

  /** False if the matrix differs by more than a translation, or if the budget would not hold it all. */
  private repeat(
    { matrix: first, properties, before, after }: FirstOccurrence,
    matrix: ModelMatrix,
    n: number,
  ): boolean {
    const shift = shiftBetween(first, matrix, n, rowsFor(properties.has(KEY.texture)));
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
