import { Vector3 } from "three";
import { expect, it } from "vitest";
import { evaluate } from "../../../src/index.ts";
import { SceneBuilder } from "../../../src/scene/builder.ts";
import { SceneRaycaster } from "../../../src/ui/viewport/raycaster.ts";
import { clearOfWalls } from "../../../src/ui/viewport/collision.ts";

const ROOM =
  "ADDWINDOW:<<4,0>, 1.2, 1.4, 0.9>:(ADDDOOR:<<1,0>, 0.9, 2.1>:(MKWALLS:<0.3, 0.1, 2.8, 'a', 'b'>:(CUBOID:<6,4>)))";

/** Where twenty equal steps end. */
async function walk(program, [x, y], [dx, dy]) {
  const { batches, meshes } = new SceneBuilder().build([await evaluate(program)]).scene;
  const probe = new SceneRaycaster(
    batches.map((batch) => ({ batch, mesh: meshes.find(({ id }) => id === batch.mesh) })),
  );
  const feet = new Vector3(x, y, 0);
  for (let step = 0; step < 20; step++) feet.add(clearOfWalls(probe, feet, new Vector3(dx, dy, 0)));
  return [feet.x, feet.y].map((each) => Number(each.toFixed(6)));
}

it("stops short of a wall and of a window, and goes through a door", async () => {
  // The wall's outer face is at -0.15, and the walker keeps 0.3 from it.
  expect(await walk(ROOM, [2.5, -2], [0, 0.2])).toEqual([2.5, -0.6]);
  expect(await walk(ROOM, [4.1, -2], [0, 0.2])).toEqual([4.1, -0.6]);
  expect(await walk(ROOM, [1.1, -2], [0, 0.2])).toEqual([1.1, 2]);
});

it("slides along a wall that it meets at a slant, and can always walk away", async () => {
  expect(await walk("CUBOID:<50, 1, 3>", [5, -1], [0.1, 0.2])).toEqual([7, -0.4]);
  expect(await walk("CUBOID:<50, 1, 3>", [5, 0.5], [0, -0.1])).toEqual([5, -1.5]);
});
