import type { EngineClient } from "../../engine/client.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";
import type { DetailRequest } from "../../scene/cloud-detail.ts";
import type { Stage } from "./stage.ts";

/** Keeps a stage's tiles in step with its camera. One question is out at a time, about the latest view. */
export class CloudStream {
  problem?: string;
  isBusy = false;

  private asked = "";

  constructor(
    private readonly engine: EngineClient,
    private readonly stage: Stage,
    private readonly onChange: () => void,
  ) {}

  /** Call it after each picture: tiles that arrive cause another, and so the next question. */
  follow(nodes: readonly NodeId[], budget: number): void {
    const { eye, setting, clouds } = this.stage;
    if (clouds.entries.length === 0) [this.problem, this.asked] = [undefined, ""];
    if (clouds.entries.length === 0 || this.isBusy) return;
    const ids = clouds.entries.map(({ id }) => id);
    const question = JSON.stringify([
      ids,
      eye.matrixWorld,
      eye.isParallel,
      setting.resolution,
      budget,
      clouds.colouring,
    ]);
    if (question === this.asked) return;
    this.asked = question;
    void this.ask(nodes, budget);
  }

  private async ask(nodes: readonly NodeId[], budget: number): Promise<void> {
    const { clouds } = this.stage;
    // The clouds in one node's value share its part of the budget.
    const request = this.request(budget / Math.min(nodes.length, clouds.entries.length));
    this.isBusy = true;
    try {
      const answers = await Promise.all(nodes.map((node) => this.engine.ask("cloudDetail", node, request)));
      const details = answers.filter((answer) => answer !== undefined);
      this.problem = undefined;
      // With no answer, as after Stop, the points on show stay.
      const hasGained = details.length > 0 && clouds.show(details, budget);
      if (hasGained) this.asked = "";
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.isBusy = false;
    this.onChange();
  }

  private request(budget: number): DetailRequest {
    const { eye, setting, clouds } = this.stage;
    // A parallel view is as from very far away, through a long lens.
    const remove = eye.isParallel ? 1000 * eye.distance : 0;
    return {
      eye: eye.position.clone().addScaledVector(eye.direction, remove).toArray(),
      // The last two planes are the far and the near, which hug what has been seen of the clouds so far.
      planes: eye.frustum.planes.slice(0, 4).map(({ normal, constant }) => [...normal, constant]),
      focalLength: ((remove || 1) * setting.resolution.value.y) / eye.heightAt(1),
      budget,
      colouring: clouds.colouring,
      held: clouds.held,
    };
  }
}
