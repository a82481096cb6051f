import { Box3, type Vector3 } from "three";
import { type Camera, defaultDirection } from "./camera.ts";

/** A model that grows or shrinks by this factor in one step is framed like a new model. */
const REFIT_FACTOR = 8;

const sizeOf = (box: Box3): number => box.min.distanceTo(box.max);

/**
 * When the camera moves by itself: for first content, for something new that is out of view, and to keep a changing
 * model in the picture until the user moves the camera. Never during a drag.
 */
export class Framing {
  /** While something else carries the camera. */
  isSuspended = false;

  private box = new Box3();
  /** The box that was last evaluated, and the one last fitted unless the user has moved the camera since. */
  private evaluated?: Box3;
  private fitted?: Box3;
  private isNew = false;
  private isPointerDown = false;
  private isTurned = false;

  constructor(private readonly camera: Camera) {}

  /** Resets, as for another graph. */
  restart(): void {
    this.evaluated = this.fitted = undefined;
    this.isTurned = false;
  }

  /** `isNew` if it is the box of other nodes than before, as opposed to new values of the same nodes. */
  see(box: Box3, isNew: boolean): void {
    this.box = box.clone();
    this.isNew ||= isNew;
    if (!this.isPointerDown || !this.evaluated) this.evaluate();
  }

  /** While a pointer is down anywhere in the page. */
  hold(isPointerDown: boolean): void {
    this.isPointerDown = isPointerDown;
    if (!isPointerDown) this.evaluate();
  }

  /** The user has moved the camera. */
  userMoved(hasTurned: boolean): void {
    this.fitted = undefined;
    this.isTurned ||= hasTurned;
  }

  fit(direction?: Vector3): void {
    this.isTurned ||= direction !== undefined;
    if (this.box.isEmpty())
      return this.camera.setPose(direction ?? this.camera.direction, this.camera.distance);
    this.camera.fit(this.box, this.isTurned ? direction : defaultDirection(this.box));
    this.fitted = this.box;
  }

  /** Call it when the canvas or the projection has changed. */
  refit(): void {
    if (this.fitted && !this.isSuspended) this.camera.fit(this.fitted);
  }

  private evaluate(): void {
    const { box, evaluated, camera } = this;
    if (this.isSuspended || box.isEmpty() || (evaluated === box && !this.isNew)) return;
    const growth = evaluated ? sizeOf(box) / sizeOf(evaluated) : 1;
    const isOther = this.isNew || this.fitted || growth > REFIT_FACTOR || growth < 1 / REFIT_FACTOR;
    const needsTurn =
      !this.isTurned &&
      evaluated &&
      defaultDirection(evaluated) !== defaultDirection(box) &&
      box.min.z < box.max.z;
    if (
      !evaluated ||
      needsTurn ||
      (isOther ? !camera.frames(box) : !box.equals(evaluated) && !camera.intersects(box))
    )
      this.fit();
    this.evaluated = box;
    this.isNew = false;
  }
}
