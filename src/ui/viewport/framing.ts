import { Box3, type Vector3 } from "three";
import { type Eye, usualDirection } from "./eye.ts";

/** A model that grows or shrinks by this factor in one step counts as another thing. */
const LEAP = 8;

const sizeOf = (box: Box3): number => box.min.distanceTo(box.max);

/**
 * When the camera moves by itself: for first content, for something new that is out of view, and to keep a changing
 * model in the picture until the user moves the camera. Never during a drag.
 */
export class Framing {
  /** While something else carries the camera. */
  isSuspended = false;

  private box = new Box3();
  /** The box that was last judged, and the one last fitted unless the user has moved the camera since. */
  private judged?: Box3;
  private fitted?: Box3;
  private isNew = false;
  private isHeld = false;
  private isTurned = false;

  constructor(private readonly eye: Eye) {}

  /** Forgets all, as for another graph. */
  restart(): void {
    this.judged = this.fitted = undefined;
    this.isTurned = false;
  }

  /** `isNew` if it is the box of another thing than before, and not of the same thing changed. */
  see(box: Box3, isNew: boolean): void {
    this.box = box.clone();
    this.isNew ||= isNew;
    if (!this.isHeld || !this.judged) this.judge();
  }

  /** While a pointer is down anywhere in the page. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    if (!isHeld) this.judge();
  }

  /** The user has moved the camera. */
  yield(hasTurned: boolean): void {
    this.fitted = undefined;
    this.isTurned ||= hasTurned;
  }

  fit(direction?: Vector3): void {
    this.isTurned ||= direction !== undefined;
    if (this.box.isEmpty()) return this.eye.stand(direction ?? this.eye.direction, this.eye.distance);
    this.eye.fit(this.box, this.isTurned ? direction : usualDirection(this.box));
    this.fitted = this.box;
  }

  /** The picture has changed shape. */
  refit(): void {
    if (this.fitted && !this.isSuspended) this.eye.fit(this.fitted);
  }

  private judge(): void {
    const { box, judged, eye } = this;
    if (this.isSuspended || box.isEmpty() || (judged === box && !this.isNew)) return;
    const growth = judged ? sizeOf(box) / sizeOf(judged) : 1;
    const isOther = this.isNew || this.fitted || growth > LEAP || growth < 1 / LEAP;
    const needsTurn =
      !this.isTurned && judged && usualDirection(judged) !== usualDirection(box) && box.min.z < box.max.z;
    if (!judged || needsTurn || (isOther ? !eye.frames(box) : !box.equals(judged) && !eye.glimpses(box)))
      this.fit();
    this.judged = box;
    this.isNew = false;
  }
}
