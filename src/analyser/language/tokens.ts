import { InputError } from '../../isa/input-error.js';

/** Splits at separators that are outside quotes and parentheses. */
function split(text: string, isSeparator: (character: string) => boolean): string[] {
  const parts = [''];
  let depth = 0;
  let quoted = false;
  for (const character of text) {
    if (character === "'") quoted = !quoted;
    if (!quoted && character === '(') depth++;
    if (!quoted && character === ')') depth--;
    if (!quoted && depth <= 0 && isSeparator(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

/** Operands are separated by blanks or commas, as in TSO. */
export function splitOperands(text: string): string[] {
  const unquoted = text.replace(/'[^']*'/g, '');
  if (unquoted.includes("'")) throw new InputError(`A quotation mark is not closed in: ${text}`);
  if (unquoted.split('(').length !== unquoted.split(')').length) {
    throw new InputError(`The parentheses do not balance in: ${text}`);
  }
  return split(text, (character) => /[\s,]/.test(character));
}

export interface ScriptLine {
  readonly line: number;
  readonly text: string;
}

/** One subcommand to a line or between semicolons. A line that ends with a blank and `+` or `-` goes on. */
export function splitScript(script: string): ScriptLine[] {
  const subcommands: ScriptLine[] = [];
  let pending = '';
  const lines = script.split(/\r?\n/);
  lines.forEach((source, index) => {
    const text = pending + source.replace(/('[^']*')|\/\*.*?(\*\/|$)|^\s*#.*/g, '$1').trimEnd();
    pending = /\s[+-]$/.test(text) && index < lines.length - 1 ? text.slice(0, -1) : '';
    if (pending !== '') return;
    for (const part of split(text, (character) => character === ';'))
      subcommands.push({ line: index + 1, text: part });
  });
  return subcommands;
}

export function unquote(text: string): string {
  return /^'.*'$/s.test(text) ? text.slice(1, -1).replaceAll("''", "'") : text;
}

/** Decimal, or `X'1F'`, `F'31'` or `B'11111'`. */
export function parseNumber(text: string, what: string): number {
  const match = /^(?:([+-]?\d+)|F'([+-]?\d+)'|X'([0-9A-F]{1,8})'|B'([01]{1,32})')$/i.exec(text);
  if (!match) throw new InputError(`${what} needs a number, such as 31 or X'1F', and "${text}" is not one.`);
  const [, plain, fullword, hexadecimal, binary] = match;
  if (hexadecimal !== undefined) return parseInt(hexadecimal, 16);
  return binary === undefined ? Number(plain ?? fullword) : parseInt(binary, 2);
}
