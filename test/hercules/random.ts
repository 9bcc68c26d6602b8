/** A seeded xorshift generator, with the kinds of choice that the cases need. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  word(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.imul(this.state, 0x2545f491) >>> 0;
  }

  below(limit: number): number {
    return Math.floor((this.word() / 2 ** 32) * limit);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  percent(chance: number): boolean {
    return this.below(1000) < chance * 10;
  }

  /** The bits, with the given chance, or else none. */
  bits(chance: number, bits: number): number {
    return this.percent(chance) ? bits : 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  bytes(length: number): number[] {
    return Array.from({ length }, () => this.below(256));
  }

  /** Favours the values at which arithmetic changes its behaviour. */
  edgyWord(): number {
    const kind = this.below(8);
    if (kind === 0)
      return (this.pick([0, 0x7fffffff, 0x80000000, 0x8000, 0x1000000]) + this.between(-1, 1)) >>> 0;
    if (kind === 1) return this.between(-4, 4) >>> 0;
    return kind < 5 ? (this.word() >> this.below(32)) >>> 0 : this.word();
  }
}
