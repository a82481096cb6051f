import {
  DecrementWrapStencilOp,
  EqualStencilFunc,
  IncrementWrapStencilOp,
  NotEqualStencilFunc,
  type ShaderMaterialParameters,
} from "three";
import { type Figure, type Finish, UNCOLOURED } from "../../scene/scene.ts";
import type { Primitive } from "./mesh-buffers.ts";
import { channelsOf } from "./uniforms.ts";
import * as shaders from "./shaders.ts";

/** three.js layers, by which a frame chooses among the passes. */
export const LAYER = {
  /** Drawn in every frame, and into the ID buffer. */
  pickable: 0,
  /** Edges, transparent faces and the grid, which must not hide a cell from the pointer. */
  unpickable: 1,
  /** Drawn while the camera looks at the cut face of a section. */
  caps: 2,
};

/** Transparent batches are ordered among themselves between this and the next whole number. */
export const TRANSPARENT_ORDER = 2;

/** In CSS pixels. */
const WIRE_WIDTH = 1.75;
const DOT_SIZE = 6;

/** One draw call of a batch. */
export interface Pass {
  readonly primitive: Primitive;
  readonly layer: number;
  readonly order: number;
  readonly material: ShaderMaterialParameters;
}

const UNCAPPED = { stencilWrite: true, stencilFunc: EqualStencilFunc, stencilRef: 0 };
const FACES = { vertexShader: shaders.FACE_VERTEX, fragmentShader: shaders.FACE_FRAGMENT };

/**
 * Stencil capping. A ray that meets more insides of faces than outsides began within a solid, so there the plane cuts one.
 * The stencil keeps that count, and the nearest inside gives the cut its colour.
 */
function capPasses(): Pass[] {
  const counting = { ...FACES, colorWrite: false, depthWrite: false, depthTest: false, stencilWrite: true };
  const materials: ShaderMaterialParameters[] = [
    { ...counting, defines: { OUTSIDE: "false" }, stencilZPass: IncrementWrapStencilOp },
    { ...counting, defines: { OUTSIDE: "true" }, stencilZPass: DecrementWrapStencilOp },
    { ...FACES, ...UNCAPPED, defines: { OUTSIDE: "false", CAP: true }, stencilFunc: NotEqualStencilFunc },
  ];
  return materials.map((material, at) => ({
    primitive: "triangles",
    layer: LAYER.caps,
    order: at - 3,
    material,
  }));
}

function facePass({ translucent, texture, material }: Finish): Pass {
  return {
    primitive: translucent ? "sortedTriangles" : "triangles",
    layer: translucent ? LAYER.unpickable : LAYER.pickable,
    order: translucent ? TRANSPARENT_ORDER : 0,
    material: {
      ...FACES,
      ...UNCAPPED,
      defines: { TEXTURED: texture !== undefined },
      transparent: translucent,
      depthWrite: !translucent,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: translucent ? 1 : 2,
      uniforms: {
        ambient: { value: channelsOf(material?.ambient ?? 0) },
        specular: { value: channelsOf(material?.specular ?? 0) },
        emitted: { value: channelsOf(material?.emitted ?? 0) },
        shininess: { value: material?.shininess ?? 1 },
      },
    },
  };
}

function linePass({ lineWidth, translucent }: Finish, ofFaces: boolean): Pass {
  const width = ofFaces ? lineWidth : (lineWidth ?? WIRE_WIDTH);
  return {
    primitive: width === undefined ? "edges" : "wideLines",
    layer: ofFaces || translucent ? LAYER.unpickable : LAYER.pickable,
    order: ofFaces ? 3 : 1,
    material: {
      ...UNCAPPED,
      vertexShader: width === undefined ? shaders.EDGE_VERTEX : shaders.WIDE_LINE_VERTEX,
      fragmentShader: shaders.LINE_FRAGMENT,
      defines: { OF_FACES: ofFaces },
      transparent: true,
      depthWrite: !ofFaces && !translucent,
      uniforms: { size: { value: width } },
    },
  };
}

function dotPass(
  { pointSize = DOT_SIZE, pointColour = UNCOLOURED, translucent }: Finish,
  areCorners: boolean,
): Pass {
  return {
    primitive: "dots",
    layer: areCorners || translucent ? LAYER.unpickable : LAYER.pickable,
    order: areCorners ? 4 : 1,
    material: {
      ...UNCAPPED,
      vertexShader: shaders.DOT_VERTEX,
      fragmentShader: shaders.DOT_FRAGMENT,
      defines: { CORNERS: areCorners },
      transparent: true,
      uniforms: { size: { value: pointSize }, cornerColour: { value: pointColour } },
    },
  };
}

export function passesFor(figure: Figure, finish: Finish): Pass[] {
  const { lineWidth, pointSize, pointColour, translucent } = finish;
  const hasFaces = figure === "surface" || figure === "solid";
  const passes: Pass[] = [];
  if (figure === "solid" && !translucent) passes.push(...capPasses());
  if (hasFaces) passes.push(facePass(finish));
  if (figure !== "points" && lineWidth !== 0) passes.push(linePass(finish, hasFaces));
  const showsDots = figure === "points" || pointSize !== undefined || pointColour !== undefined;
  if (showsDots && pointSize !== 0) passes.push(dotPass(finish, figure !== "points"));
  return passes;
}
