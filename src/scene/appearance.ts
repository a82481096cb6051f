import type { Value } from "../fl/value.ts";
import type { Properties } from "../geometry/hpc/hpc.ts";
import { colorOf, KEY, numbersOf } from "../geometry/hpc/properties.ts";
import { type Finish, UNCOLOURED } from "./scene.ts";

export interface Paint {
  readonly colour: number;
  readonly opacity: number;
  /** For the edges of faces. */
  readonly edgeColour: number;
}

const APPEARANCE_KEYS: readonly string[] = [
  KEY.pointColor,
  KEY.lineColor,
  KEY.faceColor,
  KEY.color,
  KEY.material,
  KEY.texture,
  KEY.lineWidth,
  KEY.pointSize,
];

/** Whether any of the properties changes how a part is drawn. */
export function affectsAppearance(properties: Properties): boolean {
  return APPEARANCE_KEYS.some((key) => properties.has(key));
}

const unit = (share: number): number => Math.min(1, Math.max(0, share));

function pixelsOf(value: Value | undefined): number | undefined {
  return typeof value === "number" && value >= 0 ? value : undefined;
}

function pack(channels: readonly number[]): number {
  return channels.slice(0, 3).reduce((packed, share) => packed * 256 + Math.round(unit(share) * 255), 0);
}

/** How cells of some dimension are painted, given all the properties that hold for them. */
export function paintOf(properties: Properties, dim: number): Paint {
  const channels = colorOf(properties, dim);
  const edges = numbersOf(properties.get(KEY.lineColor), 3);
  return {
    colour: channels ? pack(channels) : UNCOLOURED,
    opacity: channels?.[3] ?? 1,
    edgeColour: edges ? pack(edges) : UNCOLOURED,
  };
}

export function finishOf(properties: Properties, translucent: boolean): Finish {
  const texture = properties.get(KEY.texture);
  const points = numbersOf(properties.get(KEY.pointColor), 3);
  const terms = numbersOf(properties.get(KEY.material), 17);
  return {
    translucent,
    lineWidth: pixelsOf(properties.get(KEY.lineWidth)),
    pointSize: pixelsOf(properties.get(KEY.pointSize)),
    pointColour: points && pack(points),
    texture: typeof texture === "string" ? texture : undefined,
    material: terms && {
      ambient: pack(terms),
      specular: pack(terms.slice(8)),
      emitted: pack(terms.slice(12)),
      shininess: terms[16],
    },
  };
}
