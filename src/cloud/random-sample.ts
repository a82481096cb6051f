// Adaptive Bernoulli sampling of a stream: when the sample is full, its rate is halved. Every point is equally
// likely to be in it. Cost: one scan.
import { type Attribute, type Chunk, concatenate, keep } from "./chunk.ts";
import { seeded } from "../geometry/maths/random.ts";

/** An even random sample of chunks of unknown total length: all of their points, or from half of `most` up. */
export class Sampler {
  readonly #random = seeded(1);
  #chunks: Chunk[] = [];
  #count = 0;
  #share = 1;

  constructor(readonly most: number) {}

  add(chunk: Chunk): void {
    this.#take(chunk, this.#share);
    while (this.#count > this.most) {
      const taken = this.#chunks;
      [this.#chunks, this.#count] = [[], 0];
      for (const each of taken) this.#take(each, 0.5);
      this.#share /= 2;
    }
  }

  result(attributes: readonly Attribute[] = []): Chunk {
    return concatenate(this.#chunks, attributes);
  }

  #take(chunk: Chunk, share: number): void {
    const kept = share === 1 ? chunk : keep(chunk, () => this.#random() < share);
    this.#chunks.push(kept);
    this.#count += kept.count;
  }
}
