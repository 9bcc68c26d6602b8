import { printable } from '../../isa/printable.js';

const INDENT = '  ';

/** Collects a report's lines. */
export class Printer {
  readonly #lines: string[] = [];
  #headings: string[] = [];
  #depth = 0;

  /** Each argument is a line. With none, prints a blank line. */
  print(...lines: readonly string[]): void {
    this.printAll(lines.length === 0 ? [''] : lines);
  }

  printAll(lines: readonly string[]): void {
    for (const line of lines) {
      for (const heading of this.#headings.splice(0)) this.#add(heading);
      for (const part of printable(String(line)).split('\n')) this.#add(INDENT.repeat(this.#depth) + part);
    }
  }

  #add(line: string): void {
    const text = line.trimEnd();
    if (text !== '' || this.#lines.at(-1)) this.#lines.push(text);
  }

  /** Indents what `body` prints under a heading, which appears only if `body` prints something. */
  section<T>(heading: string, body: () => T): T {
    const outer = this.#headings.length;
    this.#headings.push(...(this.#depth === 0 ? [''] : []), INDENT.repeat(this.#depth) + printable(heading));
    try {
      return this.indented(body);
    } finally {
      this.#headings = this.#headings.slice(0, outer);
    }
  }

  indented<T>(body: () => T): T {
    this.#depth++;
    try {
      return body();
    } finally {
      this.#depth--;
    }
  }

  /** Prints nothing, not even the titles, when there are no rows. */
  table(titles: readonly string[], rows: readonly (readonly string[])[]): void {
    if (rows.length > 0) this.printAll(alignColumns([titles, ...rows]));
  }

  get text(): string {
    const text = this.#lines.join('\n').trimEnd();
    return text === '' ? '' : `${text}\n`;
  }
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

/** Breaks text at blanks. */
export function wrap(text: string, width = 100): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (lines[last] !== '' && lines[last].length + word.length >= width) lines.push(word);
    else lines[last] += lines[last] === '' ? word : ` ${word}`;
  }
  return lines;
}

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : many}`;

/** "A", "A and B", "A, B and C". */
export function inWords(items: readonly string[]): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
