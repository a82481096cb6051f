import { Engine } from "../engine/engine.ts";
import { PlasmError } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import { mention } from "../fl/show.ts";
import { isSequence, type Value } from "../fl/value.ts";
import { MissingFile } from "../formats/io/file-host.ts";
import type { NodeId } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { describe } from "../program/describe.ts";
import type { ParameterValue } from "../program/run.ts";
import { placedMessage } from "./source-map.ts";
import type { Design, Evaluator, Outcome, Reading, Study } from "./study.ts";

/** Computes designs on this thread. Only what an output needs is computed, and only when its inputs change. */
export class LocalEvaluator implements Evaluator {
  private readonly engine: Engine;
  private design: Design = [];
  /** The last value of each output, so that a shape that stays the same is measured once. */
  private readonly measured = new Map<NodeId, readonly [Value, Reading]>();
  /** A design may wait for a file, and the next must not change the parameters meanwhile. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly study: Study,
    catalogue: Catalogue,
  ) {
    this.engine = new Engine(catalogue);
    this.engine.update(study.graph);
  }

  evaluate(design: Design): Promise<Outcome> {
    const outcome = this.queue.then(() => this.compute(design));
    this.queue = outcome;
    return outcome;
  }

  private async compute(design: Design): Promise<Outcome> {
    const settings = this.study.variables.map(({ id }, at) => [id, design[at]] as const);
    this.engine.override(new Map(settings.filter(([, value], at) => value !== this.design[at])));
    this.design = design;
    const readings: Reading[] = [];
    let fault: Omit<Outcome, "readings"> = {};
    for (const { id, name } of this.study.outputs) {
      try {
        readings.push(await settle(() => this.read(id, name)));
      } catch (error) {
        readings.push(null);
        fault = {
          error: placedMessage(error, this.study.places),
          ...(error instanceof MissingFile && { missing: error.path }),
          ...fault,
        };
      }
    }
    return { readings, ...fault };
  }

  private read(id: NodeId, name: string): Reading {
    const value = this.engine.read(id);
    if (this.measured.get(id)?.[0] !== value) {
      const figure = figureOf(value, name);
      this.measured.set(id, [value, typeof figure === "object" ? JSON.stringify(figure) : figure]);
    }
    return this.measured.get(id)![1];
  }
}

type Figure = ParameterValue | Figure[];

/** A shape gives its measure, and a cloud the number of its points. */
function figureOf(value: Value, name: string): Figure {
  if (isSequence(value)) return value.map((item) => figureOf(item, name));
  const description = describe(value);
  if (typeof description !== "object") return description;
  if ("measure" in description) return description.measure;
  if ("points" in description) return description.points;
  if ("digits" in description) return description.digits;
  throw new PlasmError(`the output ${name} gives ${mention(value)}, which a table cannot hold`);
}
