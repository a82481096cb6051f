import { Box3, Frustum, Matrix4, PerspectiveCamera, Sphere, Vector3 } from "three";

const OBLIQUE = new Vector3(0.62, -1, 0.68).normalize();
/** Just off the pole, so that x runs to the right and y up. */
const ABOVE = new Vector3(0, -1e-4, 1).normalize();

/** The share of the picture that a fitted model spans. */
const FILL = 0.8;
/** A model that spans less of the picture than this is too small to read. */
const SPECK = 0.15;

function cornersOf({ min, max }: Box3): Vector3[] {
  return Array.from(
    { length: 8 },
    (_, bits) => new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z),
  );
}

/** A drawing in the plane is first seen from above, and all else from a corner. */
export function usualDirection(box: Box3): Vector3 {
  return box.min.z === box.max.z ? ABOVE : OBLIQUE;
}

export function directionAlong(axis: number): Vector3 {
  return [new Vector3(1, 0, 0), new Vector3(0, -1, 0), ABOVE][axis];
}

/** The camera, with z up. It works in float64 world coordinates, and only differences reach the shaders. */
export class Eye extends PerspectiveCamera {
  readonly target = new Vector3();

  constructor() {
    super(30);
    this.up.set(0, 0, 1);
    this.stand(OBLIQUE, 12);
  }

  get distance(): number {
    return this.position.distanceTo(this.target);
  }

  /** From the target to the eye. */
  get direction(): Vector3 {
    return this.position.clone().sub(this.target).normalize();
  }

  get frustum(): Frustum {
    const matrix = new Matrix4().multiplyMatrices(this.projectionMatrix, this.matrixWorldInverse);
    return new Frustum().setFromProjectionMatrix(matrix);
  }

  stand(direction: Vector3, distance: number): void {
    this.position.copy(this.target).addScaledVector(direction, distance);
    this.lookAt(this.target);
    this.updateMatrixWorld();
  }

  fit(box: Box3, direction = this.direction, fill = FILL): void {
    box.getCenter(this.target);
    const size = box.min.distanceTo(box.max);
    this.stand(direction, size || 1);
    const slope = Math.tan((this.fov * Math.PI) / 360) * fill;
    const turn = this.quaternion.clone().invert();
    const corners = cornersOf(box).map((corner) => corner.sub(this.target).applyQuaternion(turn));
    // Each side of the view is pushed in until it touches a corner; the eye stands where the sides meet.
    const [across, upward] = [slope * this.aspect, slope].map((spread, axis) => {
      const high = Math.max(...corners.map((corner) => corner.getComponent(axis) + spread * corner.z));
      const low = Math.min(...corners.map((corner) => corner.getComponent(axis) - spread * corner.z));
      return { middle: (high + low) / 2, distance: (high - low) / (2 * spread) };
    });
    this.target.add(new Vector3(across.middle, upward.middle, 0).applyQuaternion(this.quaternion));
    this.stand(direction, Math.max(across.distance, upward.distance, size * 0.6) || 8);
  }

  /** Draws the near and far planes close about a box, which keeps depth precise at any scale. */
  clipTo(box: Box3): void {
    const { center, radius } = box.isEmpty()
      ? new Sphere(this.target, 0)
      : box.getBoundingSphere(new Sphere());
    const depth = -center.clone().applyMatrix4(this.matrixWorldInverse).z;
    const slack = radius + this.distance * 0.1;
    this.near = Math.max(depth - slack, this.distance * 0.01);
    this.far = Math.max(depth + slack, this.near * 2);
    this.updateProjectionMatrix();
  }

  /** Whether all of a box is in the picture, and large enough to read. */
  frames(box: Box3): boolean {
    this.clipTo(box);
    const seen = new Box3().setFromPoints(cornersOf(box).map((corner) => corner.project(this)));
    const span = Math.max(seen.max.x - seen.min.x, seen.max.y - seen.min.y) / 2;
    const picture = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(2, 2, 2));
    return picture.containsBox(seen) && (span > SPECK || box.min.equals(box.max));
  }

  glimpses(box: Box3): boolean {
    this.clipTo(box);
    return this.frustum.intersectsBox(box);
  }
}
