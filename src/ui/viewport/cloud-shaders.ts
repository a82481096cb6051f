import type { Colouring } from "../../scene/colouring.ts";
import { CLASSES, GREYS, HUES, RAMP } from "./cloud-palette.ts";
import { COLOURS } from "./shaders.ts";

const CODED: readonly Colouring[] = ["rgb", "height", "intensity", "class", "cloud"];

/** Any other attribute has the code -1. */
export function codeOf(colouring: Colouring): number {
  return CODED.indexOf(colouring);
}

const table = (name: string, colours: readonly number[]): string =>
  `const int ${name}[${colours.length}] = int[](${colours.join(", ")});`;

export const POINT_VERTEX = /* glsl */ `
  uniform vec2 resolution, heights;
  uniform vec4 section;
  uniform float pixelRatio, spacing, ordinal, smallest;
  uniform int colouring;
  attribute vec4 mark;
  attribute float level;
  varying vec3 paint;
  ${COLOURS}
  ${table(
    "CLASSES",
    CLASSES.map(([, colour]) => colour),
  )}
  ${table("RAMP", RAMP)}

  vec3 rgb(int colour) {
    return unpack(float(colour), vec3(0.0));
  }

  vec3 ramp(float share) {
    float stop = clamp(share, 0.0, 0.9999) * float(RAMP.length() - 1);
    return mix(rgb(RAMP[int(stop)]), rgb(RAMP[int(stop) + 1]), fract(stop));
  }

  vec3 hue(float number) {
    return ${HUES.mean} + ${HUES.amplitude} * cos(${HUES.step} * number + vec3(${HUES.phases.join()}));
  }

  vec3 colour() {
    switch (colouring) {
      case ${codeOf("rgb")}: return mark.rgb / 255.0;
      case ${codeOf("height")}: return ramp(heights.y > heights.x ? (position.z - heights.x) / (heights.y - heights.x) : 0.5);
      case ${codeOf("intensity")}: return vec3(mix(${GREYS.darkest}, ${GREYS.lightest}, sqrt(clamp(level, 0.0, 1.0))));
      case ${codeOf("class")}: return int(mark.a) < CLASSES.length() ? rgb(CLASSES[int(mark.a)]) : hue(mark.a);
      case ${codeOf("cloud")}: return hue(ordinal);
    }
    return ramp(level);
  }

  void main() {
    vec4 place = modelViewMatrix * vec4(position, 1.0);
    float pixels = spacing * projectionMatrix[1][1] * resolution.y / (2.0 * (projectionMatrix * place).w);
    paint = colour();
    gl_PointSize = clamp(1.5 * pixels, smallest, 7.0) * pixelRatio;
    gl_Position = dot(section, place) > 0.0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * place;
  }
`;

export const POINT_FRAGMENT = /* glsl */ `
  varying vec3 paint;

  void main() {
    if (length(gl_PointCoord - 0.5) > 0.53) discard;
    gl_FragColor = vec4(paint, 1.0);
  }
`;

export const EDL_VERTEX = /* glsl */ `
  void main() {
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }
`;

/** Eye-dome lighting: points have no normals, so a pixel is shaded by how far its neighbours stand before it. */
export const EDL_FRAGMENT = /* glsl */ `
  uniform highp sampler2D colours, depths;
  uniform vec2 range;
  uniform float pixelRatio;

  float depthAt(vec2 pixel) {
    return texelFetch(depths, clamp(ivec2(pixel), ivec2(0), textureSize(depths, 0) - 1), 0).r;
  }

  float logDistance(float depth) {
    return -log2(1.0 - depth * (1.0 - range.x / range.y));
  }

  void main() {
    float depth = depthAt(gl_FragCoord.xy);
    if (depth == 1.0) discard;
    float shade = 0.0;
    for (float turn = 0.0; turn < 6.28; turn += 0.7854) {
      float other = depthAt(gl_FragCoord.xy + 1.5 * pixelRatio * vec2(cos(turn), sin(turn)));
      shade += max(logDistance(depth) - logDistance(other), 0.0);
    }
    vec3 colour = texelFetch(colours, ivec2(gl_FragCoord.xy), 0).rgb;
    gl_FragColor = vec4(colour * mix(0.4, 1.0, exp(-shade * 14.0)), 1.0);
    gl_FragDepth = depth;
  }
`;
