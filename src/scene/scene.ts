// What the worker sends to the viewport: plain data, whose buffers are transferred.
import type { Bounds, Triple } from "../cloud/bounds.ts";
import type { Colouring } from "./colouring.ts";

export interface SceneOptions {
  /** Identifies the receiver. A builder that is given another id sends every mesh again. */
  readonly viewer?: number;
  /** The exploded view's gap, as a fraction of a cell's size. Cells shrink where they are, so the whole stays in view. */
  readonly explode?: number;
  /** The dimension of the cells to number and pick. */
  readonly cells?: number;
  /** Whether to label named parts. Unless this says otherwise, only drawings and plans are labelled. */
  readonly names?: boolean;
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

/** The material of a batch. Colours are 0xRRGGBB in sRGB. */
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

/** The kinds of primitive, by dimension. */
export const FIGURES = ["points", "lines", "surface", "solid"] as const;
export type Figure = (typeof FIGURES)[number];

/** Stands for a colour that the user left to the theme. */
export const UNCOLOURED = -1;

/** Placements are read as a texture of four numbers a texel, so they are padded to whole rows of this width. */
export const ROW_TEXELS = 2048;

/**
 * A placement is one instance's data: three rows of a matrix, with the translation last; then colour, opacity, edge colour and the distance
 * between neighbouring edges; then, under a texture, the two rows that give its texture coordinates.
 */
export function placementSize({ texture }: Finish): number {
  return texture === undefined ? 16 : 24;
}

/** Where in a placement its colour is. */
export const COLOUR_SLOT = 12;

/** An instanced draw of a mesh. Placement `copy * partCount + part` puts one part of one copy in its place. */
export interface Batch {
  readonly mesh: number;
  readonly figure: Figure;
  readonly finish: Finish;
  readonly copies: number;
  /** Subtracted from every placement before it became float32. */
  readonly origin: Triple;
  readonly placements: Float32Array;
}

/** The cells of one dimension. They are the parts of the first batch, in the order that CELLS gives. */
export interface Numbering {
  readonly dim: number;
  readonly count: number;
  /** Whether they belong to one shape, and not to several taken together. */
  readonly ofOneShape: boolean;
  /** Whether they are the named rooms of a plan. */
  readonly areRooms?: true;
}

export interface NameLabel {
  readonly text: string;
  readonly at: Triple;
}

export type Span = readonly [low: number, high: number];

/** A cloud in a scene. Its points are streamed separately, as the camera moves. */
export interface CloudEntry {
  readonly id: string;
  /** The ways in which it can be coloured, the best first. */
  readonly colourings: readonly Colouring[];
  /** The ends of its ramp of heights. */
  readonly heights: Span;
}

export interface Scene {
  /** From the options. */
  readonly viewer?: number;
  /** Only those that the scene before this one did not use. A mesh that a scene does not use is forgotten. */
  readonly meshes: readonly Mesh[];
  readonly batches: readonly Batch[];
  readonly clouds: readonly CloudEntry[];
  /** Undefined if there is nothing to draw. */
  readonly bounds?: Bounds;
  /** The highest dimension of any cell; -1 if there is none. */
  readonly dim: number;
  readonly numbering?: Numbering;
  /** Undefined if no part has a name, and empty if names are turned off. */
  readonly names?: readonly NameLabel[];
  /** What is left out or distorted, such as parts beyond the budget. */
  readonly notices: readonly string[];
}
