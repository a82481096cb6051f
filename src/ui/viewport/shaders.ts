// Every primitive of a model is drawn by these shaders, which read placements from a texture: see Batch.
// Colours stay in sRGB throughout, so that a face turned to the light shows the colour that the user gave.
import { ROW_TEXELS } from "../../scene/scene.ts";

export const COLOURS = /* glsl */ `
  vec3 unpack(float colour, vec3 otherwise) {
    int bits = int(colour);
    return bits < 0 ? otherwise : vec3(bits >> 16, (bits >> 8) & 255, bits & 255) / 255.0;
  }
`;

const INSTANCING = /* glsl */ `
  uniform highp sampler2D placements;
  uniform int partCount;
  uniform int texels;
  uniform vec2 resolution;
  uniform bool isIdPass;
  uniform vec3 faceColour, edgeColour, wireColour;
  attribute float part;
  varying vec3 place;
  flat varying vec4 paint;
  ${COLOURS}

  // Moves a point towards the camera by as much as a share of the picture's height comes to there.
  vec3 nearer(vec3 point, float share) {
    share *= 2.0 / projectionMatrix[1][1];
    return projectionMatrix[3][3] == 0.0 ? point * (1.0 - share) : point + vec3(0.0, 0.0, share);
  }

  int placement() {
    return gl_InstanceID * partCount + int(part);
  }

  vec4 fetch(int row) {
    int at = placement() * texels + row;
    return texelFetch(placements, ivec2(at % ${ROW_TEXELS}, at / ${ROW_TEXELS}), 0);
  }

  mat3x4 instanceMatrix3x4() {
    return mat3x4(fetch(0), fetch(1), fetch(2));
  }

  vec3 inView(mat3x4 rows, vec3 point) {
    return (modelViewMatrix * vec4(vec4(point, 1.0) * rows, 1.0)).xyz;
  }

  vec4 paintOr(vec3 colour, float opacity) {
    return isIdPass ? vec4(unpack(float(placement() + 1), colour), 1.0) : vec4(colour, opacity);
  }

  vec4 edgePaint(mat3x4 rows, vec4 style) {
    // How the map changes the ratio of area to edge length, which is the distance between edges.
    mat3 axes = transpose(mat3(rows));
    float areas = length(cross(axes[0], axes[1])) + length(cross(axes[1], axes[2])) + length(cross(axes[2], axes[0]));
    float spacing = style.w * areas / (length(axes[0]) + length(axes[1]) + length(axes[2]));
    float depth = max((projectionMatrix * vec4(inView(rows, position), 1.0)).w, 1e-30);
    float pixels = spacing * projectionMatrix[1][1] * resolution.y / (2.0 * depth);
    // Through a transparent face an edge is seen against the background, which may be dark.
    vec3 usual = mix(unpack(style.x, faceColour), style.y < 0.5 ? wireColour : edgeColour, 0.8);
    return vec4(unpack(style.z, usual), clamp(pixels * (style.z < 0.0 ? 0.11 : 0.4), 0.0, style.z < 0.0 ? 0.8 : 1.0));
  }

  // Lines and dots are drawn a little nearer than they are, or the faces that they lie on would cut into them.
  vec4 biased(vec3 point, float pixels) {
    return projectionMatrix * vec4(nearer(point, pixels / resolution.y), 1.0);
  }
`;

const CLIPPING = /* glsl */ `
  uniform vec4 section;
  varying vec3 place;
  flat varying vec4 paint;

  float beyondSection() {
    return dot(section, vec4(place, 1.0));
  }
`;

export const FACE_VERTEX = /* glsl */ `
  ${INSTANCING}
  uniform int earlierParts;
  flat varying float handedness;
  varying vec2 uvs;

  void main() {
    mat3x4 rows = instanceMatrix3x4();
    vec4 style = fetch(3);
    place = inView(rows, position);
    handedness = determinant(mat3(rows));
    #ifdef TEXTURED
      uvs = vec4(position, 1.0) * mat2x4(fetch(4), fetch(5));
      paint = paintOr(unpack(style.x, vec3(1.0)), style.y);
    #else
      paint = paintOr(unpack(style.x, faceColour), style.y);
    #endif
    // Faces of different parts in one plane would z-fight, so earlier parts are pushed back by a fraction of a pixel.
    float bias = float(15 - (earlierParts + placement()) % 16) * 2.24e-5;
    gl_Position = projectionMatrix * vec4(nearer(place, -bias), 1.0);
  }
`;

export const FACE_FRAGMENT = /* glsl */ `
  ${CLIPPING}
  uniform bool isIdPass;
  uniform float pixelRatio, shininess;
  uniform vec3 edgeColour, ambient, specular, emitted;
  uniform sampler2D image;
  flat varying float handedness;
  varying vec2 uvs;

  const vec3 KEY = normalize(vec3(-0.5, 0.45, 0.74));

  vec3 lit(vec3 colour, vec3 normal) {
    float sky = dot(normal, viewMatrix[2].xyz);
    float key = max(dot(normal, KEY), 0.0);
    float highlight = pow(max(dot(normal, normalize(KEY - normalize(place))), 1e-4), max(shininess, 1.0));
    return colour * (0.6 + 0.13 * sky + 0.36 * key) + 0.2 * ambient + 0.6 * highlight * specular + emitted;
  }

  void main() {
    // A normal from the screen always faces the camera, so mirrored parts and both sides of a surface are lit alike.
    vec3 normal = normalize(cross(normalize(dFdx(place)), normalize(dFdy(place))));
    float beyond = beyondSection();
    float rim = max(fwidth(beyond) * 2.0 * pixelRatio, 1e-30);
    vec4 colour = paint;
    #ifdef TEXTURED
      colour.rgb *= texture(image, uvs).rgb;
    #endif
    if (beyond > 0.0) discard;
    #ifdef OUTSIDE
      if ((gl_FrontFacing == (handedness > 0.0)) != OUTSIDE) discard;
    #endif
    #ifdef CAP
      float stripe = abs(fract((gl_FragCoord.x - gl_FragCoord.y) / (9.0 * pixelRatio)) - 0.5);
      colour.rgb *= mix(0.56, 0.72, smoothstep(0.04, 0.13, stripe));
    #else
      colour.rgb = mix(lit(colour.rgb, normal), edgeColour, 0.8 * clamp(1.0 + beyond / rim, 0.0, 1.0));
    #endif
    gl_FragColor = isIdPass ? paint : colour;
  }
`;

export const EDGE_VERTEX = /* glsl */ `
  ${INSTANCING}

  void main() {
    mat3x4 rows = instanceMatrix3x4();
    place = inView(rows, position);
    paint = edgePaint(rows, fetch(3));
    gl_Position = projectionMatrix * vec4(place, 1.0);
  }
`;

/** WebGL's own lines are one pixel wide, so a wider one is a strip that faces the camera. */
export const WIDE_LINE_VERTEX = /* glsl */ `
  ${INSTANCING}
  uniform float size, near;
  attribute vec3 other;
  attribute float side;

  vec3 inFront(vec3 point, vec3 toward) {
    return point.z > -near && toward.z < -near ? mix(point, toward, (point.z + near) / (point.z - toward.z)) : point;
  }

  void main() {
    mat3x4 rows = instanceMatrix3x4();
    vec4 style = fetch(3);
    vec3 here = inView(rows, position), there = inView(rows, other);
    place = inFront(here, there);
    #ifdef OF_FACES
      paint = edgePaint(rows, style);
    #else
      paint = paintOr(unpack(style.x, wireColour), style.y);
    #endif
    vec4 start = biased(place, size), end = biased(inFront(there, here), size);
    vec2 span = (end.xy / end.w - start.xy / start.w) * resolution;
    vec2 along = span / max(length(span), 1e-9);
    gl_Position = start;
    gl_Position.xy += (side * vec2(-along.y, along.x) - 0.5 * along) * size / resolution * start.w;
  }
`;

export const LINE_FRAGMENT = /* glsl */ `
  ${CLIPPING}

  void main() {
    if (beyondSection() > 0.0) discard;
    gl_FragColor = paint;
  }
`;

export const DOT_VERTEX = /* glsl */ `
  ${INSTANCING}
  uniform float size, pixelRatio, cornerColour;

  void main() {
    vec4 style = fetch(3);
    place = inView(instanceMatrix3x4(), position);
    #ifdef CORNERS
      paint = vec4(unpack(cornerColour, wireColour), 1.0);
    #else
      paint = paintOr(unpack(style.x, wireColour), style.y);
    #endif
    gl_Position = biased(place, 2.0 * size);
    gl_PointSize = size * pixelRatio;
  }
`;

export const DOT_FRAGMENT = /* glsl */ `
  ${CLIPPING}
  uniform bool isIdPass;
  uniform float size, pixelRatio;

  void main() {
    float inside = (0.5 - length(gl_PointCoord - 0.5)) * size * pixelRatio + 0.5;
    if (beyondSection() > 0.0 || inside < 0.2) discard;
    gl_FragColor = isIdPass ? paint : vec4(paint.rgb, paint.a * min(inside, 1.0));
  }
`;
