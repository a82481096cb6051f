import { Box3, Vector3 } from "three";
import { beforeEach, describe, expect, it } from "vitest";
import { Camera } from "../../../src/ui/viewport/camera.ts";
import { Framing } from "../../../src/ui/viewport/framing.ts";

const cube = (side, at = 0) => new Box3(new Vector3(at, at, 0), new Vector3(at + side, at + side, side));

describe("framing", () => {
  let eye, framing, start;
  beforeEach(() => {
    eye = new Camera();
    framing = new Framing(eye);
    framing.see(cube(1), true);
    start = eye.position.clone();
  });

  it.each([
    [1e-6, 0, 1],
    [3, 5e6, 0.4],
    [1e7, -1e7, 3],
  ])("fits a cube of side %d at %d, centred and touching the margin", (side, at, aspect) => {
    const box = cube(side, at);
    eye.aspect = aspect;
    eye.fit(box);
    eye.fitClipPlanes(box);
    const corners = [box.min, box.max].flatMap(({ x }) =>
      [box.min, box.max].flatMap(({ y }) => [0, side].map((z) => new Vector3(x, y, z))),
    );
    const { min, max } = new Box3().setFromPoints(corners.map((corner) => corner.project(eye)));
    expect(Math.max(max.x, max.y)).toBeCloseTo(0.8);
    expect(Math.min(min.x, min.y)).toBeCloseTo(-0.8);
    expect(Math.max(max.z, -min.z)).toBeLessThan(1);
  });

  it.each([false, true])("keeps a tall model clear of the tools (orthographic: %s)", (isOrthographic) => {
    const box = new Box3(new Vector3(), new Vector3(0, 0, 9));
    Object.assign(eye, { isOrthographic, topInset: 0.25 });
    eye.fit(box);
    eye.fitClipPlanes(box);
    expect([box.min, box.max].map((end) => end.project(eye).y)).toEqual([
      expect.closeTo(-0.8),
      expect.closeTo(0.5),
    ]);
  });

  it("follows a model that outgrows the picture", () => {
    framing.see(cube(3), false);
    expect(eye.frames(cube(3))).toBe(true);
  });

  it("stays where the user put it while a model changes within sight", () => {
    framing.userMoved(false);
    framing.see(cube(3), false);
    expect(eye.position).toEqual(start);
  });

  it("stays put for another thing that is in view, and moves for one that is not", () => {
    framing.see(cube(0.5), true);
    expect(eye.position).toEqual(start);
    framing.see(cube(3), true);
    expect(eye.frames(cube(3))).toBe(true);
  });

  it("never moves during a drag, and finds a lost model after it", () => {
    framing.hold(true);
    framing.see(cube(1, 500), false);
    expect(eye.position).toEqual(start);
    framing.hold(false);
    expect(eye.frames(cube(1, 500))).toBe(true);
  });

  it("fits the first content of another graph, and looks down on a drawing", () => {
    framing.restart();
    framing.see(new Box3(new Vector3(), new Vector3(1, 1, 0)), true);
    expect(eye.direction.z).toBeCloseTo(1);
  });
});
