/** A set of cells of a lattice, as an independent model of a solid made of lattice boxes. */
export class Voxels {
  constructor(
    readonly rn: number,
    readonly cells: ReadonlySet<number>,
  ) {}

  /** A cell is a number with a digit in this base for each axis. */
  static readonly BASE = 16;

  static box(from: readonly number[], sizes: readonly number[]): Voxels {
    let cells = [0];
    from.forEach((start, axis) => {
      const digits = Array.from({ length: sizes[axis] }, (_, at) => (start + at + 1) * Voxels.BASE ** axis);
      cells = cells.flatMap((cell) => digits.map((digit) => cell + digit));
    });
    return new Voxels(from.length, new Set(cells));
  }

  static where(operands: readonly Voxels[], test: (inside: boolean[]) => boolean): Voxels {
    const all = new Set(operands.flatMap(({ cells }) => [...cells]));
    const kept = [...all].filter((cell) => test(operands.map(({ cells }) => cells.has(cell))));
    return new Voxels(operands[0].rn, new Set(kept));
  }

  private get steps(): number[] {
    return Array.from({ length: this.rn }, (_, axis) => Voxels.BASE ** axis).flatMap((step) => [step, -step]);
  }

  /** For each direction, the cells that are bare on that side. */
  private get bare(): number[][] {
    return this.steps.map((step) => [...this.cells].filter((cell) => !this.cells.has(cell + step)));
  }

  private components(cells: Iterable<number>): number {
    const { steps } = this;
    const left = new Set(cells);
    let count = 0;
    for (const start of left) {
      count++;
      left.delete(start);
      const reached = [start];
      for (const cell of reached)
        for (const step of steps) if (left.delete(cell + step)) reached.push(cell + step);
    }
    return count;
  }

  get volume(): number {
    return this.cells.size;
  }

  get surface(): number {
    return this.bare.flat().length;
  }

  /** The parts whose interior is connected. */
  get solids(): number {
    return this.components(this.cells);
  }

  /** The connected flat regions of the boundary. */
  get facets(): number {
    return this.bare.reduce((sum, cells) => sum + this.components(cells), 0);
  }

  /** The lattice points around which the set is not a prism along any axis. */
  get corners(): number {
    const axes = this.steps.filter((step) => step > 0);
    const around = axes.reduce((offsets, step) => offsets.flatMap((offset) => [offset, offset + step]), [0]);
    const points = new Set([...this.cells].flatMap((cell) => around.map((offset) => cell + offset)));
    const changesAlong = (point: number, axis: number) =>
      around.some((offset) => {
        const flipped = offset ^ axis;
        return this.cells.has(point - offset) !== this.cells.has(point - flipped);
      });
    return [...points].filter((point) => axes.every((axis) => changesAlong(point, axis))).length;
  }
}
