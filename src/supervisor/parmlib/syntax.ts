import { InputError } from '../../isa/input-error.js';
import { unknownName } from '../../isa/nearest.js';

/** The text of one member of SYS1.PARMLIB, and where it came from. */
export interface ParmlibMember {
  readonly name: string;
  readonly text: string;
  readonly fileName?: string;
  readonly firstLine?: number;
}

export interface Statement {
  readonly text: string;
  /** Runs `work`, and gives any InputError the statement's file and line. */
  within(work: () => void): void;
}

export function locating(
  { name, fileName = name, firstLine = 1 }: ParmlibMember,
  index: number,
): Statement['within'] {
  return (work) => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${fileName}:${firstLine + index}: ${error.message}`);
    }
  };
}

/** One statement a line, continued after a comma. A line that starts with an asterisk is a comment, as is text between slash-asterisk pairs. */
export function statementsOf(member: ParmlibMember): Statement[] {
  const statements: { text: string; within: Statement['within'] }[] = [];
  member.text.split(/\r?\n/).forEach((line, index) => {
    const text = line.replace(/'[^']*'|\/\*.*?\*\//g, (part) => (part.startsWith("'") ? part : '')).trim();
    if (text === '' || text.startsWith('*')) return;
    const previous = statements.at(-1);
    if (previous?.text.endsWith(',')) previous.text += text;
    else statements.push({ text, within: locating(member, index) });
  });
  return statements;
}

/** `A=1,B=(2,3)`. Each keyword must be one of `known`, and may come once. */
export function keywordsOf<Name extends string>(
  text: string,
  known: readonly Name[],
): Partial<Record<Name, string>> {
  const found: Partial<Record<Name, string>> = {};
  for (let rest = text.toUpperCase(); rest !== '';) {
    const match = /^\s*(\w+)=(?:\(([^()]*)\)|([^\s,()]+))\s*(?:,|$)/.exec(rest);
    if (!match) throw new InputError(`Expected KEYWORD=VALUE, but found "${rest}".`);
    const name = known.find((each) => each === match[1]);
    if (!name) throw unknownName('keyword', match[1], known);
    if (name in found) throw new InputError(`${name} is given twice.`);
    found[name] = match[2] ?? match[3];
    rest = rest.slice(match[0].length);
  }
  return found;
}

export function numberIn(keyword: string, value: string, lowest: number, highest: number): number {
  if (/^\d+$/.test(value) && Number(value) >= lowest && Number(value) <= highest) return Number(value);
  throw new InputError(`${keyword} must be a whole number from ${lowest} to ${highest}, not "${value}".`);
}
