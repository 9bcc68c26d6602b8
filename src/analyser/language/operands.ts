import { InputError } from '../../isa/input-error.js';
import { unknownName } from '../../isa/nearest.js';
import { parseNumber, splitOperands } from './tokens.js';

export interface Keyword {
  readonly description: string;
  /** How HELP shows what goes in the parentheses. A keyword without this takes none. */
  readonly value?: string;
  /** The parentheses may be left out. */
  readonly optionalValue?: boolean;
  /** Spellings that win over any other keyword that starts the same way. */
  readonly aliases?: readonly string[];
}

export type Keywords = Readonly<Record<string, Keyword>>;

export interface Syntax {
  /** Names for HELP and for messages. One in brackets may be left out. */
  readonly positionals?: readonly string[];
  readonly keywords?: Keywords;
}

interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
}

/** The exact name or alias, or else every name that starts with `word`. */
export function candidates<T extends Named>(word: string, choices: readonly T[]): T[] {
  const wanted = word.toUpperCase();
  const exact = choices.findLast(
    ({ name, aliases }) => name.toUpperCase() === wanted || aliases?.includes(wanted),
  );
  return exact ? [exact] : choices.filter(({ name }) => name.toUpperCase().startsWith(wanted));
}

/** Any abbreviation is good that fits only one name. */
export function chooseByName<T extends Named>(kind: string, word: string, choices: readonly T[]): T {
  const found = candidates(word, choices);
  if (found.length === 1) return found[0];
  const names = (found.length === 0 ? choices : found).map(({ name }) => name);
  if (found.length === 0) throw unknownName(kind, word, names);
  throw new InputError(`"${word}" is ambiguous: it could be ${names.join(' or ')}.`);
}

export function keywordList({ keywords = {} }: Syntax): (Keyword & Named)[] {
  return Object.entries(keywords).map(([name, keyword]) => ({ name, ...keyword }));
}

export class Operands {
  readonly positionals: string[] = [];
  readonly #given = new Map<string, string | undefined>();

  constructor(subcommand: string, syntax: Syntax, tokens: readonly string[]) {
    const keywords = keywordList(syntax);
    const rest = [...tokens];
    for (const name of syntax.positionals ?? []) {
      const optional = name.startsWith('[');
      const next = rest.at(0);
      const word = next?.toUpperCase();
      const isKeyword = next && (/^\w+\(/.test(next) || keywords.some((keyword) => keyword.name === word));
      if (next === undefined && !optional)
        throw new InputError(`${subcommand} needs ${name}. See HELP ${subcommand}.`);
      if (next === undefined || (optional && isKeyword)) break;
      this.positionals.push(...rest.splice(0, 1));
    }
    for (const token of rest) {
      const [, word = token, value] = /^(\w+)\((.*)\)$/s.exec(token) ?? [];
      const keyword = chooseByName(`${subcommand} keyword`, word, keywords);
      if (value !== undefined && !keyword.value) throw new InputError(`${keyword.name} takes no value.`);
      if (!value?.trim() && keyword.value && !keyword.optionalValue) {
        throw new InputError(`${keyword.name} needs a value: ${keyword.name}(${keyword.value}).`);
      }
      this.#given.set(keyword.name, value?.trim());
    }
  }

  has(keyword: string): boolean {
    return this.#given.has(keyword);
  }

  text(keyword: string): string | undefined {
    return this.#given.get(keyword);
  }

  name(keyword: string): string | undefined {
    return this.text(keyword)?.toUpperCase();
  }

  names(keyword: string): string[] | undefined {
    const text = this.name(keyword);
    return text === undefined ? undefined : splitOperands(text);
  }

  number(keyword: string, least = 0, most = 0xffff_ffff): number | undefined {
    const text = this.text(keyword);
    if (text === undefined) return undefined;
    const value = parseNumber(text, keyword);
    if (value < least || value > most) throw new InputError(`${keyword} must be from ${least} to ${most}.`);
    return value;
  }

  /** A test for a list of numbers and ranges, such as `1,4:7`. */
  numbers(keyword: string): ((value: number) => boolean) | undefined {
    const ranges = this.names(keyword)?.map((item) =>
      item.split(':').map((end) => parseNumber(end, keyword)),
    );
    return ranges && ((value) => ranges.some(([low, high = low]) => value >= low && value <= high));
  }
}
