import { Box3, Frustum, Matrix4, PerspectiveCamera, Ray, Sphere, Vector3 } from "three";

const OBLIQUE = new Vector3(0.62, -1, 0.68).normalize();
/** Just off the pole, so that x runs to the right and y up. */
const ABOVE = new Vector3(0, -1e-4, 1).normalize();

/** The share of the picture that a fitted model spans. */
const FILL = 0.8;
/** A model that spans less of the picture than this is too small to read. */
const MIN_READABLE_SPAN = 0.22;

function cornersOf({ min, max }: Box3): Vector3[] {
  return Array.from(
    { length: 8 },
    (_, bits) => new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z),
  );
}

/** A drawing in the plane is first seen from above, and all else from a corner. */
export function defaultDirection(box: Box3): Vector3 {
  return box.min.z === box.max.z ? ABOVE : OBLIQUE;
}

/** From the model to the camera. */
export const VIEWS = {
  Top: ABOVE,
  Front: new Vector3(0, -1, 0),
  Right: new Vector3(1, 0, 0),
  Back: new Vector3(0, 1, 0),
  Left: new Vector3(-1, 0, 0),
  Bottom: new Vector3(0, -1e-4, -1).normalize(),
  Isometric: new Vector3(1, -1, 1).normalize(),
};

export function directionAlong(axis: number): Vector3 {
  return [VIEWS.Right, VIEWS.Front, VIEWS.Top][axis];
}

/** The camera, with z up. It works in float64 world coordinates, and only differences reach the shaders. */
export class Camera extends PerspectiveCamera {
  readonly target = new Vector3();
  /** Orthographic, at the scale that perspective has at the target, so that coming nearer still zooms. */
  isOrthographic = false;
  /** The share of the picture, from its top, that tools lie over. A fitted model keeps clear of it. */
  topInset = 0;

  constructor() {
    super(30);
    this.up.set(0, 0, 1);
    this.setPose(OBLIQUE, 12);
  }

  get distance(): number {
    return this.position.distanceTo(this.target);
  }

  /** From the target to the camera. */
  get direction(): Vector3 {
    return this.position.clone().sub(this.target).normalize();
  }

  get frustum(): Frustum {
    const matrix = new Matrix4().multiplyMatrices(this.projectionMatrix, this.matrixWorldInverse);
    return new Frustum().setFromProjectionMatrix(matrix);
  }

  /** How much of the world the picture spans from bottom to top, at a distance from the camera. */
  heightAt(distance: number): number {
    return 2 * Math.tan((this.fov * Math.PI) / 360) * (this.isOrthographic ? this.distance : distance);
  }

  /** The line of sight through a place in the picture, given from -1 to 1 with y up. */
  rayAt(x: number, y: number): Ray {
    const half = this.heightAt(1) / 2;
    const aside = new Vector3(x * half * this.aspect, y * half, 0);
    const ray = this.isOrthographic
      ? new Ray(aside.setZ(-this.near), new Vector3(0, 0, -1))
      : new Ray(new Vector3(), aside.setZ(-1));
    return ray.applyMatrix4(this.matrixWorld);
  }

  override updateProjectionMatrix(): void {
    if (!this.isOrthographic) return super.updateProjectionMatrix();
    const top = this.heightAt(1) / 2;
    this.projectionMatrix.makeOrthographic(
      -top * this.aspect,
      top * this.aspect,
      top,
      -top,
      this.near,
      this.far,
    );
    this.projectionMatrixInverse.copy(this.projectionMatrix).invert();
  }

  setPose(direction: Vector3, distance: number): void {
    this.position.copy(this.target).addScaledVector(direction, distance);
    this.lookAt(this.target);
    this.updateMatrixWorld();
  }

  fit(box: Box3, direction = this.direction, fill = FILL): void {
    box.getCenter(this.target);
    const size = box.min.distanceTo(box.max);
    this.setPose(direction, size || 1);
    const slope = Math.tan((this.fov * Math.PI) / 360);
    const turn = this.quaternion.clone().invert();
    const corners = cornersOf(box).map((corner) => corner.sub(this.target).applyQuaternion(turn));
    // Each side of the view is pushed in until it touches a corner; the camera stands where the sides meet.
    const between = (axis: number, under: number, over: number): { middle: number; distance: number } => {
      const lean = this.isOrthographic ? 0 : 1;
      const high = Math.max(...corners.map((corner) => corner.getComponent(axis) + lean * over * corner.z));
      const low = Math.min(...corners.map((corner) => corner.getComponent(axis) - lean * under * corner.z));
      const distance = (high - low) / (under + over);
      return { middle: high - over * distance, distance };
    };
    const across = between(0, slope * fill * this.aspect, slope * fill * this.aspect);
    const upward = between(1, slope * fill, slope * Math.min(fill, Math.max(0, 1 - 2 * this.topInset)));
    this.target.add(new Vector3(across.middle, upward.middle, 0).applyQuaternion(this.quaternion));
    this.setPose(direction, Math.max(across.distance, upward.distance, size * 0.6) || 8);
  }

  /** Draws the near and far planes close about a box, which keeps depth precise at any scale. */
  fitClipPlanes(box: Box3): void {
    const { center, radius } = box.isEmpty()
      ? new Sphere(this.target, 0)
      : box.getBoundingSphere(new Sphere());
    const depth = -center.clone().applyMatrix4(this.matrixWorldInverse).z;
    const slack = radius + this.distance * 0.1;
    this.near = this.isOrthographic ? depth - slack : Math.max(depth - slack, this.distance * 0.01);
    this.far = this.isOrthographic ? depth + slack : Math.max(depth + slack, this.near * 2);
    this.updateProjectionMatrix();
  }

  /** Whether all of a box is in the picture, and large enough to read. */
  frames(box: Box3): boolean {
    this.fitClipPlanes(box);
    const seen = new Box3().setFromPoints(cornersOf(box).map((corner) => corner.project(this)));
    const span = Math.max(seen.max.x - seen.min.x, seen.max.y - seen.min.y) / 2;
    const picture = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(2, 2, 2));
    return picture.containsBox(seen) && (span > MIN_READABLE_SPAN || box.min.equals(box.max));
  }

  intersects(box: Box3): boolean {
    this.fitClipPlanes(box);
    return this.frustum.intersectsBox(box);
  }
}
