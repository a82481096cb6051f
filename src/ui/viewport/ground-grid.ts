import {
  type Box3,
  CustomBlending,
  DoubleSide,
  Mesh,
  OneFactor,
  PlaneGeometry,
  ShaderMaterial,
  Vector2,
  type Vector3,
} from "three";
import { LAYER } from "./passes.ts";
import type { SharedUniforms } from "./uniforms.ts";

// Coordinates are in grid steps from a major grid crossing near the camera's target, so they stay small at any coordinates.
const VERTEX = /* glsl */ `
  uniform vec2 focus;
  uniform float reach;
  varying vec2 place;

  void main() {
    place = focus + position.xy * reach;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(place, 0.0, 1.0);
    // The near and far planes are fitted to the model, and must not clip the grid.
    gl_Position.z = 0.0;
  }
`;

const FRAGMENT = /* glsl */ `
  uniform vec2 focus, zero;
  uniform float reach, pixelRatio, fineness;
  uniform vec3 gridColour, xColour, yColour;
  varying vec2 place;

  float lines(float gap) {
    vec2 pixel = fwidth(place) / gap;
    vec2 ink = 1.0 - min(abs(fract(place / gap + 0.5) - 0.5) / (pixel * pixelRatio), 1.0);
    ink *= 1.0 - smoothstep(0.06, 0.3, pixel * pixelRatio);
    return max(ink.x, ink.y);
  }

  void main() {
    vec4 colour = vec4(gridColour, max(lines(1.0) * mix(0.0, 0.7, fineness), max(lines(10.0) * mix(0.7, 1.0, fineness), lines(100.0))));
    vec2 axes = 1.0 - min(abs(place - zero) / (fwidth(place) * 1.2 * pixelRatio), 1.0);
    // Each axis is stronger on its positive side.
    vec2 strength = mix(vec2(0.22), vec2(0.7), step(zero, place));
    if (axes.y > 0.0) colour = vec4(xColour, axes.y * strength.x);
    if (axes.x > axes.y) colour = vec4(yColour, axes.x * strength.y);
    gl_FragColor = vec4(colour.rgb, colour.a * (1.0 - smoothstep(0.25, 1.0, distance(place, focus) / reach)));
  }
`;

/** A grid whose step follows the zoom by powers of ten, with the x and y axes. It is always behind the model. */
export class GroundGrid extends Mesh<PlaneGeometry, ShaderMaterial> {
  /** The gap between the finest lines that are plain to see. */
  step = 1;

  constructor(shared: SharedUniforms) {
    const uniforms = {
      ...shared,
      focus: { value: new Vector2() },
      zero: { value: new Vector2() },
      reach: { value: 1 },
      fineness: { value: 1 },
    };
    super(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({
        uniforms,
        vertexShader: VERTEX,
        fragmentShader: FRAGMENT,
        side: DoubleSide,
        depthTest: false,
        // Marked as transparent, it would be drawn after the model.
        blending: CustomBlending,
        blendSrcAlpha: OneFactor,
      }),
    );
    this.frustumCulled = false;
    this.renderOrder = -10;
    this.layers.set(LAYER.unpickable);
  }

  follow(target: Vector3, distance: number, box: Box3): void {
    const level = Math.log10(distance / 12);
    const unit = 10 ** Math.floor(level);
    const fineness = 1 - (level - Math.floor(level));
    const [x, y] = [target.x, target.y].map((at) => Math.round(at / unit / 100) * 100);
    // A model high above zero, as a survey is, would leave the ground out of sight.
    const isElevated = !box.isEmpty() && Math.max(box.min.z, -box.max.z) > box.min.distanceTo(box.max);
    this.position.set(x * unit, y * unit, isElevated ? box.min.z : 0);
    this.scale.setScalar(unit);
    this.step = fineness > 0.25 ? unit : unit * 10;
    const { uniforms } = this.material;
    uniforms.focus.value.set(target.x / unit - x, target.y / unit - y);
    uniforms.zero.value.set(-x, -y);
    uniforms.reach.value = (0.8 * distance) / unit;
    uniforms.fineness.value = fineness;
  }

  override dispose(): void {
    super.dispose();
    this.geometry.dispose();
    this.material.dispose();
  }
}
