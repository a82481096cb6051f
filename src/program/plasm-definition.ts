// A node whose implementation is PLaSM text. The interpreter runs the text, and the Julia and Python exports inline it.
import { PlasmError } from "../fl/error.ts";
import { type Fn, isFunction, type Value } from "../fl/value.ts";
import type { Catalogue, ParsedDefinition, PlasmSource } from "./catalogue.ts";
import type { Operation } from "./curry.ts";
import { type Expression, variable } from "./expression.ts";
import { interpret } from "./interpret.ts";
import { parse } from "./parse.ts";
import type { Port } from "./ports.ts";
import type { Brackets } from "./signature.ts";
import { fold } from "./tokens.ts";
import { clauseOf, rewrite } from "./traverse.ts";
import { Mismatch } from "./types.ts";

export class PlasmDefinition implements PlasmSource {
  private catalogue?: Catalogue;
  private parsed?: ParsedDefinition;
  private compiled?: Value;

  constructor(
    private readonly name: string,
    private readonly inputs: Brackets,
    private readonly source: string,
  ) {}

  /** Sets the nodes that the text may call. Only the first call counts, so a pack cannot change what a node means. */
  link(catalogue: Catalogue): void {
    this.catalogue ??= catalogue;
  }

  /** Throws a PlasmError if the text does not parse, or does not define the node as its ports say. */
  read(): ParsedDefinition {
    if (this.parsed) return this.parsed;
    if (!this.catalogue) throw new Error(`${this.name} is defined in PLaSM, but is in no catalogue`);
    const all = parse(this.source, this.catalogue).program.definitions;
    const own = all.find(({ label }) => fold(label) === this.name);
    if (!own) throw new PlasmError(`it has no DEF ${this.name}`);
    for (const [index, { length }] of clauseOf(own.value).brackets.entries()) {
      const ports = this.inputs.at(index)?.length ?? length;
      // One parameter may take a whole bracket as a sequence, and one port may be a sequence that the DEF unpacks.
      if (length > 1 && ports > 1 && length !== ports)
        throw new PlasmError(
          `bracket ${index + 1} has ${length} parameters, but the node has ${ports} ports there`,
        );
    }
    const definitions = all.map(({ id, label, value, comment }) => ({
      id,
      label,
      comment,
      value: withoutPlaces(value),
    }));
    return (this.parsed = { definitions, id: own.id });
  }

  /** The operation that checks its arguments at the ports, and then passes them to the text as they came. */
  operation(declared: Operation): Operation {
    const inputs = this.inputs.map((ports) => ports.map(unconverted));
    return { ...declared, inputs, apply: (...values) => this.call(values as (Value | undefined)[]) };
  }

  private call(values: (Value | undefined)[]): Value {
    if (this.compiled === undefined) {
      const { definitions, id } = this.read();
      this.compiled = interpret({ kind: "let", definitions, body: variable(id) }, this.catalogue!);
    }
    try {
      return this.inputs.reduce((f: Value, { length }) => {
        if (!isFunction(f))
          throw new PlasmError("its DEF takes fewer arguments than it has brackets of ports");
        const given = values.splice(0, length).filter((value) => value !== undefined);
        return (f as Fn)(length === 1 ? given[0] : given);
      }, this.compiled);
    } catch (error) {
      // An error with no place arose in this text. The node's name then goes before that of the operation inside it.
      const isInside = error instanceof PlasmError && !error.blame.place && !error.blame.node;
      throw isInside ? new PlasmError(error.detail) : error;
    }
  }
}

function withoutPlaces(expression: Expression): Expression {
  return rewrite(expression, (part) => ({ ...part, origin: undefined }));
}

function unconverted(port: Port): Port {
  const read = (value: Value): unknown => {
    const result = port.type.read(value);
    return result instanceof Mismatch ? result : value;
  };
  return { ...port, type: { ...port.type, read } };
}
