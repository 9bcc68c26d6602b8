import type { OrdinarySymbol, SymbolTable } from './symbols.js';

/**
 * The High Level Assembler lets a length or duplication factor name a symbol that is defined further on. To allow
 * that, the source is assembled again with the values that the last round found, until they stop changing.
 */
export class Foresight {
  private readonly asked = new Set<string>();

  constructor(private readonly lastRound?: SymbolTable) {}

  guess(name: string): OrdinarySymbol | undefined {
    this.asked.add(name);
    return this.lastRound?.find(name);
  }

  /** A symbol that turned out otherwise than was guessed. */
  wrongGuess(symbols: SymbolTable): OrdinarySymbol | undefined {
    return [...this.asked]
      .flatMap((name) => symbols.find(name) ?? [])
      .find(({ name, value, attributes }) => {
        const guessed = this.lastRound?.find(name);
        return guessed?.value.offset !== value.offset || guessed.attributes.length !== attributes.length;
      });
  }
}
