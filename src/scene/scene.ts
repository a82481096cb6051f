// What the worker sends to the viewport: plain data, whose buffers are transferred.

export type Vector = readonly [number, number, number];

export interface Bounds {
  readonly min: Vector;
  readonly max: Vector;
}

export interface SceneOptions {
  /** Names the receiver. A builder that is given another name sends every mesh afresh. */
  readonly viewer?: number;
  /** Moves each cell away from the middle by this share of its distance from it. */
  readonly explode?: number;
  /** The dimension of the cells to number and pick. */
  readonly cells?: number;
}

/** One or more parts over one array of vertices. Each part lies around its own origin. */
export interface Mesh {
  readonly id: number;
  readonly positions: Float32Array;
  /** The part that each vertex belongs to. */
  readonly parts: Float32Array;
  readonly partCount: number;
  readonly triangles: Uint32Array;
  readonly edges: Uint32Array;
}

/** What all in a batch have in common. Colours are 0xRRGGBB in sRGB. */
export interface Finish {
  readonly translucent: boolean;
  readonly lineWidth?: number;
  readonly pointSize?: number;
  readonly pointColour?: number;
  /** The path of an image. */
  readonly texture?: string;
  readonly material?: {
    readonly ambient: number;
    readonly specular: number;
    readonly emitted: number;
    readonly shininess: number;
  };
}

export type Figure = "points" | "lines" | "surface" | "solid";

/** Stands for a colour that the user left to the theme. */
export const UNCOLOURED = -1;

/** Placements are read as a texture of four numbers a texel, so they are padded to whole rows of this width. */
export const ROW_TEXELS = 2048;

/**
 * A placement is three rows of a matrix, with the shift last; then colour, opacity, edge colour and the distance
 * between neighbouring edges; then, under a texture, the two rows that give a vertex its place in the image.
 */
export function placementSize({ texture }: Finish): number {
  return texture === undefined ? 16 : 24;
}

/** Copies of a mesh. Placement `copy * partCount + part` puts one part of one copy in its place. */
export interface Batch {
  readonly mesh: number;
  readonly figure: Figure;
  readonly finish: Finish;
  readonly copies: number;
  /** Subtracted from every placement before it became float32. */
  readonly origin: Vector;
  readonly placements: Float32Array;
}

export interface Scene {
  /** Only those that the scene before this one did not use. A mesh that a scene does not use is forgotten. */
  readonly meshes: readonly Mesh[];
  readonly batches: readonly Batch[];
  /** Undefined if there is nothing to draw. */
  readonly bounds?: Bounds;
  /** The highest dimension of any cell; -1 if there is none. */
  readonly dim: number;
  /** Ways in which the picture is not the whole truth. */
  readonly notices: readonly string[];
}
