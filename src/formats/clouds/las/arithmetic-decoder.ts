// As much of LASzip's adaptive arithmetic coder as its chunk table needs. laz-perf keeps its own to itself,
// and without the table a file could only be decoded whole, in memory.

/** Adaptive odds for the symbols below some number, in units of 2^-15. */
class SymbolModel {
  readonly starts: Uint32Array;
  readonly #counts: Uint32Array;
  #cycle: number;
  #due: number;

  constructor(symbols: number) {
    this.starts = new Uint32Array(symbols);
    this.#counts = new Uint32Array(symbols).fill(1);
    this.#due = this.#cycle = (symbols + 6) >> 1;
    this.#share();
  }

  saw(symbol: number): void {
    this.#counts[symbol]++;
    if (--this.#due > 0) return;
    this.#share();
    this.#due = this.#cycle = Math.min((5 * this.#cycle) >> 2, (this.starts.length + 6) << 3);
  }

  #share(): void {
    const counts = this.#counts;
    const total = (): number => counts.reduce((sum, count) => sum + count);
    if (total() > 2 ** 15) counts.set(counts.map((count) => (count + 1) >> 1));
    const scale = Math.floor(2 ** 31 / total());
    for (let symbol = 0, sum = 0; symbol < counts.length; sum += counts[symbol++]) {
      this.starts[symbol] = (scale * sum) >>> 16;
    }
  }
}

/** Adaptive odds of a zero, in units of 2^-13. */
class BitModel {
  odds = 2 ** 12;
  #zeros = 1;
  #total = 2;
  #cycle = 4;
  #due = 4;

  saw(bit: number): void {
    this.#zeros += 1 - bit;
    if (--this.#due > 0) return;
    if ((this.#total += this.#cycle) > 2 ** 13) {
      this.#zeros = (this.#zeros + 1) >> 1;
      this.#total = Math.max((this.#total + 1) >> 1, this.#zeros + 1);
    }
    this.odds = (this.#zeros * Math.floor(2 ** 31 / this.#total)) >>> 18;
    this.#due = this.#cycle = Math.min((5 * this.#cycle) >> 2, 64);
  }
}

/** Reads 32-bit integers, each coded as its difference from the last of the same context. */
export class IntegerDecoder {
  /** How many bytes it has taken. Past the end, it takes zeros. */
  used = 0;
  #value = 0;
  #length = 2 ** 32 - 1;
  readonly #last = [0, 0];
  readonly #widths = [new SymbolModel(33), new SymbolModel(33)];
  readonly #highBits: SymbolModel[] = [];
  readonly #small = new BitModel();

  constructor(readonly bytes: Uint8Array) {
    while (this.used < 4) this.#takeByte();
  }

  next(context: 0 | 1): number {
    return (this.#last[context] = (this.#last[context] + this.#difference(context)) >>> 0);
  }

  #difference(context: number): number {
    const width = this.#symbol(this.#widths[context]);
    if (width === 0) return this.#bit();
    if (width === 32) return -(2 ** 31);
    const raw = Math.max(width - 8, 0);
    const high = this.#symbol((this.#highBits[width] ??= new SymbolModel(2 ** (width - raw))));
    const code =
      high * 2 ** raw + (raw > 19 ? this.#bits(16) + this.#bits(raw - 16) * 2 ** 16 : this.#bits(raw));
    return code >= 2 ** (width - 1) ? code + 1 : code + 1 - 2 ** width;
  }

  #symbol(model: SymbolModel): number {
    const unit = this.#length >>> 15;
    const { starts } = model;
    const symbol = starts.findLastIndex((start) => start * unit <= this.#value);
    this.#narrow(
      starts[symbol] * unit,
      symbol + 1 < starts.length ? starts[symbol + 1] * unit : this.#length,
    );
    model.saw(symbol);
    return symbol;
  }

  #bit(): number {
    const border = this.#small.odds * (this.#length >>> 13);
    const bit = this.#value < border ? 0 : 1;
    this.#narrow(bit * border, bit === 0 ? border : this.#length);
    this.#small.saw(bit);
    return bit;
  }

  #bits(count: number): number {
    const unit = this.#length >>> count;
    const bits = Math.floor(this.#value / unit);
    this.#narrow(bits * unit, (bits + 1) * unit);
    return bits;
  }

  #narrow(from: number, to: number): void {
    this.#value -= from;
    for (this.#length = Math.max(to - from, 1); this.#length < 2 ** 24; this.#length *= 256) this.#takeByte();
  }

  #takeByte(): void {
    this.#value = (this.#value * 256 + (this.bytes[this.used++] ?? 0)) >>> 0;
  }
}
