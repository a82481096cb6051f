import type { EngineClient } from "../../engine/client.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";
import type { DetailRequest } from "../../scene/cloud-lod.ts";
import type { Renderer } from "./renderer.ts";

/** Streams cloud tiles as the camera moves. One query is in flight at a time, for the latest view. */
export class CloudStream {
  problem?: string;
  isBusy = false;

  private lastQuery = "";

  constructor(
    private readonly engine: EngineClient,
    private readonly renderer: Renderer,
    private readonly onChange: () => void,
  ) {}

  /** Call it after each frame: tiles that arrive cause another frame, and so the next query. */
  update(nodes: readonly NodeId[], budget: number): void {
    const { camera, shared, clouds } = this.renderer;
    if (clouds.entries.length === 0) [this.problem, this.lastQuery] = [undefined, ""];
    if (clouds.entries.length === 0 || this.isBusy) return;
    const ids = clouds.entries.map(({ id }) => id);
    const query = JSON.stringify([
      ids,
      camera.matrixWorld,
      camera.isOrthographic,
      shared.resolution,
      budget,
      clouds.colouring,
    ]);
    if (query === this.lastQuery) return;
    this.lastQuery = query;
    void this.ask(nodes, budget);
  }

  private async ask(nodes: readonly NodeId[], budget: number): Promise<void> {
    const { clouds } = this.renderer;
    // The clouds in one node's value share its part of the budget.
    const request = this.request(budget / Math.min(nodes.length, clouds.entries.length));
    this.isBusy = true;
    try {
      const answers = await Promise.all(nodes.map((node) => this.engine.ask("cloudDetail", node, request)));
      const details = answers.filter((answer) => answer !== undefined);
      this.problem = undefined;
      // With no answer, as after Stop, the points on show stay.
      const hasGained = details.length > 0 && clouds.show(details, budget);
      if (hasGained) this.lastQuery = "";
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.isBusy = false;
    this.onChange();
  }

  private request(budget: number): DetailRequest {
    const { camera, shared, clouds } = this.renderer;
    // An orthographic view is treated as a perspective one from very far away.
    const pullBack = camera.isOrthographic ? 1000 * camera.distance : 0;
    return {
      eye: camera.position.clone().addScaledVector(camera.direction, pullBack).toArray(),
      // The last two planes are the far and the near, which are fitted to only the points seen so far.
      planes: camera.frustum.planes.slice(0, 4).map(({ normal, constant }) => [...normal, constant]),
      focalLength: ((pullBack || 1) * shared.resolution.value.y) / camera.heightAt(1),
      budget,
      colouring: clouds.colouring,
      held: clouds.held,
    };
  }
}
