import type { Colouring } from "../../scene/scene.ts";
import { COLOURS } from "./shaders.ts";

export const COLOURING_CODES: Record<Colouring, number> = { rgb: 0, height: 1, intensity: 2, class: 3 };

/** For the classes of the LAS specification: ground is brown, plants green, buildings red, water blue. */
const CLASS_COLOURS = [
  0xb4b8c0, 0xc9ccd2, 0xc09a6b, 0xb5d98a, 0x7cbf63, 0x459a52, 0xe0715a, 0xd957c8, 0xe8d05a, 0x5b9be8,
  0x8d7a99, 0x7c8088, 0xe6dc9a, 0xf0c24b, 0xf0a63b, 0xb58ae0, 0x62cfc9, 0x9aa6d6, 0xd957c8,
];

const HEIGHT_COLOURS = [0x4a5fc4, 0x3fa3d1, 0x5fc796, 0xe6dc6a, 0xf29b54];

const table = (name: string, colours: readonly number[]): string =>
  `const int ${name}[${colours.length}] = int[](${colours.join(", ")});`;

export const POINT_VERTEX = /* glsl */ `
  uniform vec2 resolution, heights, intensities;
  uniform vec4 section;
  uniform float pixelRatio, spacing;
  uniform int colouring;
  attribute vec4 mark;
  attribute float intensity;
  varying vec3 paint;
  ${COLOURS}
  ${table("CLASSES", CLASS_COLOURS)}
  ${table("RAMP", HEIGHT_COLOURS)}

  float share(float value, vec2 span) {
    return span.y > span.x ? clamp((value - span.x) / (span.y - span.x), 0.0, 1.0) : 0.5;
  }

  vec3 rgb(int colour) {
    return unpack(float(colour), vec3(0.0));
  }

  vec3 colour() {
    if (colouring == ${COLOURING_CODES.rgb}) return mark.rgb / 255.0;
    if (colouring == ${COLOURING_CODES.intensity}) return vec3(mix(0.2, 0.95, sqrt(share(intensity, intensities))));
    if (colouring == ${COLOURING_CODES.class}) {
      if (int(mark.a) < CLASSES.length()) return rgb(CLASSES[int(mark.a)]);
      return 0.65 + 0.25 * cos(2.4 * mark.a + vec3(0.0, 2.1, 4.2));
    }
    float stop = share(position.z, heights) * float(RAMP.length() - 1) * 0.9999;
    return mix(rgb(RAMP[int(stop)]), rgb(RAMP[int(stop) + 1]), fract(stop));
  }

  void main() {
    vec4 place = modelViewMatrix * vec4(position, 1.0);
    float pixels = spacing * projectionMatrix[1][1] * resolution.y / (2.0 * -place.z);
    paint = colour();
    gl_PointSize = clamp(1.5 * pixels, 2.0, 7.0) * pixelRatio;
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

export const DOME_VERTEX = /* glsl */ `
  void main() {
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }
`;

/** Eye-dome lighting: points have no normals, so a pixel is shaded by how far its neighbours stand before it. */
export const DOME_FRAGMENT = /* glsl */ `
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
