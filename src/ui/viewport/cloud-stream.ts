import type { EngineClient } from "../../engine/client.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";
import type { Detail, DetailRequest } from "../../scene/cloud-detail.ts";
import type { CloudEntry } from "../../scene/scene.ts";
import type { Stage } from "./stage.ts";

export interface CloudWish {
  readonly engine: EngineClient;
  /** The nodes whose values may hold the clouds. */
  readonly nodes: readonly NodeId[];
  readonly clouds: readonly CloudEntry[];
  readonly budget: number;
}

/** Keeps a stage's tiles in step with its camera. One question is out at a time, about the latest view. */
export class CloudStream {
  problem?: string;
  isBusy = false;

  private wish?: CloudWish;
  private asked = "";

  constructor(
    private readonly stage: Stage,
    private readonly onChange: () => void,
  ) {}

  /** Call it after each picture: tiles that arrive cause another, and so the next question. */
  follow(wish: CloudWish): void {
    this.wish = wish;
    const { eye, setting } = this.stage;
    const view = wish.clouds.length > 0 && [eye.matrixWorld.elements, setting.resolution.value, wish.budget];
    const question = JSON.stringify([wish.clouds.map(({ id }) => id), view]);
    if (this.isBusy || question === this.asked) return;
    this.asked = question;
    if (wish.clouds.length > 0) return void this.ask(wish);
    this.problem = undefined;
    this.show([], wish);
  }

  private async ask(wish: CloudWish): Promise<void> {
    const { engine, nodes, clouds, budget } = wish;
    const request = this.request(budget / clouds.length);
    this.isBusy = true;
    try {
      const answers = await Promise.all(nodes.map((node) => engine.ask("cloudDetail", node, request)));
      const details = answers.filter((answer) => answer !== undefined);
      this.problem = undefined;
      if (details.some(({ tiles }) => tiles.length > 0)) this.asked = "";
      // With no answer, as after Stop, the points on show stay.
      if (details.length > 0) this.show(details, this.wish!);
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.isBusy = false;
    this.onChange();
  }

  private show(details: readonly Detail[], { clouds, budget }: CloudWish): void {
    const hadPoints = this.stage.clouds.shownPoints > 0;
    this.stage.clouds.show(details, clouds, budget);
    if (hadPoints && clouds.length === 0) this.onChange();
  }

  private request(budget: number): DetailRequest {
    const { eye, setting, clouds } = this.stage;
    return {
      eye: eye.position.toArray(),
      // The last two planes are the far and the near, which hug what has been seen of the clouds so far.
      planes: eye.frustum.planes.slice(0, 4).map(({ normal, constant }) => [...normal, constant]),
      focalLength: (eye.projectionMatrix.elements[5] * setting.resolution.value.y) / 2,
      budget,
      held: clouds.held,
    };
  }
}
