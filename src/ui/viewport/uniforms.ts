import { Vector2, Vector3, Vector4 } from "three";

/** The uniforms that every material of one renderer reads. They share these objects, so one write reaches them all. */
export class SharedUniforms {
  /** In CSS pixels. */
  readonly resolution = { value: new Vector2(1, 1) };
  readonly pixelRatio = { value: 1 };
  readonly near = { value: 1 };
  /** A plane in the camera's coordinates. What lies on its positive side is cut away. */
  readonly section = { value: new Vector4(0, 0, 0, -1) };
  /** Whether each part is drawn in a colour that encodes its number. */
  readonly isIdPass = { value: false };
  readonly faceColour = { value: channelsOf(0xead9bc) };
  readonly edgeColour = { value: new Vector3() };
  readonly wireColour = { value: new Vector3() };
  readonly gridColour = { value: new Vector3() };
  readonly xColour = { value: new Vector3() };
  readonly yColour = { value: new Vector3() };

  /** Takes the theme's colours from the design tokens that reach an element. */
  readTheme(element: Element): void {
    this.edgeColour.value = channelsOf(tokenOf(element, "edge"));
    this.wireColour.value = channelsOf(tokenOf(element, "text"));
    this.gridColour.value = channelsOf(tokenOf(element, "grid"));
    this.xColour.value = channelsOf(tokenOf(element, "rose"));
    this.yColour.value = channelsOf(tokenOf(element, "green"));
  }
}

/** A colour token as 0xRRGGBB. */
export function tokenOf(element: Element, name: string): number {
  const digits = getComputedStyle(element).getPropertyValue(`--pf-${name}`).trim().slice(1);
  // The build shortens #aabbcc to #abc.
  return parseInt(digits.length < 6 ? digits.slice(0, 3).replace(/./g, "$&$&") : digits.slice(0, 6), 16);
}

export function channelsOf(colour: number): Vector3 {
  return new Vector3(colour >> 16, (colour >> 8) & 255, colour & 255).divideScalar(255);
}
