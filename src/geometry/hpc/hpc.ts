import { countAllocated } from "../../fl/contents.ts";
import { plural } from "../../fl/show.ts";
import { Opaque, type Value } from "../../fl/value.ts";
import type { Complex } from "../convex/complex.ts";
import { type Affine, compose } from "../maths/affine.ts";

export type Properties = ReadonlyMap<string, Value>;

/** A file that a shape was to be saved as, on a host that offers it as a download instead. */
export interface FileOffer {
  readonly path: string;
}

export type Form =
  | { readonly kind: "leaf"; readonly complex: Complex }
  | {
      readonly kind: "group";
      readonly parts: readonly Hpc[];
      /** The complex of mixed dimensions whose pure parts these are. It fixes how their cells are numbered. */
      readonly source?: Complex;
      readonly offer?: FileOffer;
    }
  | { readonly kind: "placed"; readonly map: Affine; readonly part: Hpc }
  | { readonly kind: "tagged"; readonly properties: Properties; readonly part: Hpc };

const CELL_BULK = 5;

/** A shape: an immutable DAG in which a repeated part is shared, never copied. */
export class Hpc extends Opaque {
  override readonly kind = "shape";

  /** How many leaves it would have with every shared part copied out. */
  readonly leafCount: number = 0;
  /** The length of the longest path down to a leaf. So descending height is a topological order. */
  readonly height: number = 0;
  override readonly bulk: number;
  private counted?: number;

  private constructor(
    readonly form: Form,
    /** The highest dimension of its cells; -1 if it has none. */
    readonly dim: number,
    /** The dimension of its space. A part in a smaller space has zeros for the further coordinates. */
    readonly rn: number,
  ) {
    super();
    if (form.kind === "leaf") this.leafCount = 1;
    // A leaf that sets `isEmpty` may count its cells lazily, so it is not asked.
    const cells = form.kind === "leaf" && form.complex.isEmpty === undefined ? form.complex.cellCount : 1;
    this.bulk = CELL_BULK * cells + this.parts.length;
    countAllocated(this.bulk);
    for (const part of this.parts) {
      this.bulk += part.bulk;
      this.leafCount += part.leafCount;
      this.height = Math.max(this.height, part.height + 1);
    }
  }

  static empty(rn = 0): Hpc {
    return new Hpc({ kind: "group", parts: [] }, -1, rn);
  }

  static leaf(complex: Complex): Hpc {
    if (complex.isEmpty ?? complex.cellCount === 0) return Hpc.empty(complex.rn);
    return new Hpc({ kind: "leaf", complex }, complex.dim, complex.rn);
  }

  static group(parts: readonly Hpc[]): Hpc {
    let [dim, rn] = [-1, 0];
    for (const part of parts) {
      dim = Math.max(dim, part.dim);
      rn = Math.max(rn, part.rn);
    }
    return new Hpc({ kind: "group", parts: parts.filter((part) => !part.isEmpty) }, dim, rn);
  }

  /** A complex of mixed dimensions, as a leaf for each of its pure parts, the highest first. */
  static mixed(source: Complex, parts: readonly Complex[]): Hpc {
    return new Hpc(
      { kind: "group", parts: parts.map((part) => Hpc.leaf(part)), source },
      source.dim,
      source.rn,
    );
  }

  get isEmpty(): boolean {
    return this.dim < 0;
  }

  /**
   * How many cells it would have with every shared part copied out. It is computed on first use, since a leaf may
   * have to build its cells.
   */
  get cellCount(): number {
    const waiting: Hpc[] = [this];
    while (this.counted === undefined) {
      const node = waiting.at(-1)!;
      const { form, parts } = node;
      const uncounted = node.counted === undefined ? parts.filter((part) => part.counted === undefined) : [];
      for (const part of uncounted) waiting.push(part);
      if (uncounted.length > 0) continue;
      node.counted ??=
        form.kind === "leaf" ? form.complex.cellCount : parts.reduce((sum, part) => sum + part.counted!, 0);
      waiting.pop();
    }
    return this.counted;
  }

  /** The shapes directly below this one. */
  get parts(): readonly Hpc[] {
    const { form } = this;
    if (form.kind === "leaf") return [];
    return form.kind === "group" ? form.parts : [form.part];
  }

  /** This shape under an invertible map. `transform` takes any map. */
  placed(map: Affine): Hpc {
    const rn = Math.max(map.n, this.rn);
    if (this.isEmpty) return Hpc.empty(rn);
    const form: Form =
      this.form.kind === "placed"
        ? { kind: "placed", map: compose(map, this.form.map), part: this.form.part }
        : { kind: "placed", map, part: this };
    return new Hpc(form, this.dim, rn);
  }

  /** This shape with properties that hold for all below, unless a part sets its own. */
  tagged(properties: Properties): Hpc {
    if (properties.size === 0) return this;
    return new Hpc({ kind: "tagged", properties, part: this }, this.dim, this.rn);
  }

  /** The same shape, carrying an offer. What is made from it does not. */
  offeredAs(offer: FileOffer): Hpc {
    return new Hpc({ kind: "group", parts: this.isEmpty ? [] : [this], offer }, this.dim, this.rn);
  }

  override summary(): string {
    if (this.isEmpty) return "empty";
    const space = this.dim === this.rn ? `${this.dim}D` : `${this.dim}D in ${this.rn}D`;
    return `${plural(this.cellCount, "cell")} · ${space}`;
  }
}
