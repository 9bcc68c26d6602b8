import { ADDRESS_SPACE_SIZE, PAGE_SIZE } from '../../isa/address.js';
import { bytesFromHex } from '../../isa/hex.js';
import type { DumpedPage } from '../dump.js';

const WORD = 4;
const WORDS_PER_LINE = 8;
const LINE_BYTES = WORD * WORDS_PER_LINE;
/** Where each word starts, and the character column after them, counted from the line's address. */
const WORD_COLUMNS = [9, 18, 27, 36, 48, 57, 66, 75];
const CHARACTER_COLUMN = 86;
const COLUMN_TOLERANCE = 3;

// A printer control character may come before the address.
const STORAGE_LINE =
  /^([01+-]?\s*)([0-9A-F]{4}[02468ACE]0)((?:\s+[0-9A-F]{8}(?![^\s*])){1,8})\s*(\*.*|[0-9A-F]{0,7})$/;
const REPEAT_LINE = /^[01+-]?\s*LINES?\s+([0-9A-F]{6})(?:\s*-\s*([0-9A-F]{6}))?\s+SAME\s+AS\s+ABOVE/;

export interface WordLine {
  readonly address: number;
  readonly words: readonly string[];
  /** Which of the eight columns the first word is in, when the line itself shows that. */
  readonly firstSlot?: number;
}

export interface RepeatLine {
  readonly address: number;
  readonly lastAddress: number;
}

export type StorageLine = WordLine | RepeatLine;

/** Only trusts columns when the character column, or failing that every word, is where the printer put it. */
function slotFromColumns(wordText: string, characterColumn: number | undefined): number | undefined {
  const columns = [...wordText.matchAll(/\S+/g)].map((match) => match.index + 6);
  const shift = characterColumn === undefined ? 0 : characterColumn - CHARACTER_COLUMN;
  if (Math.abs(shift) > COLUMN_TOLERANCE) return undefined;
  const slot = WORD_COLUMNS.findIndex((column) => Math.abs(column + shift - columns[0]) <= COLUMN_TOLERANCE);
  const inPlace = columns.every(
    (column, index) => Math.abs(WORD_COLUMNS[slot + index] + shift - column) <= COLUMN_TOLERANCE,
  );
  // A short line whose blanks were squeezed out also seems to start in the first column.
  const provesSpacing = characterColumn !== undefined || slot > 0;
  return slot >= 0 && inPlace && provesSpacing ? slot : undefined;
}

export function parseStorageLine(line: string): StorageLine | undefined {
  const repeat = REPEAT_LINE.exec(line);
  if (repeat) return { address: parseInt(repeat[1], 16), lastAddress: parseInt(repeat[2] ?? repeat[1], 16) };

  const match = STORAGE_LINE.exec(line);
  if (!match) return undefined;
  const [, margin, address, wordText, rest] = match;
  const words = wordText.trim().split(/\s+/);
  const characterColumn = rest.startsWith('*') ? line.length - rest.length - margin.length : undefined;
  const firstSlot = words.length === WORDS_PER_LINE ? 0 : slotFromColumns(wordText, characterColumn);
  return { address: parseInt(address, 16), words, firstSlot };
}

/** Collects scattered bytes into pages that know which of their bytes were printed. */
export class PrintedStorage {
  readonly #pages = new Map<number, Required<DumpedPage>>();

  /** Bytes that are already known keep their values. */
  put(address: number, bytes: Uint8Array): void {
    for (let index = 0; index < bytes.length && address + index < ADDRESS_SPACE_SIZE; index++) {
      const offset = (address + index) % PAGE_SIZE;
      const page = this.#page(address + index - offset);
      if (page.known[offset] === 0) page.bytes[offset] = bytes[index];
      page.known[offset] = 1;
    }
  }

  #page(address: number): Required<DumpedPage> {
    let page = this.#pages.get(address);
    if (!page) {
      const [bytes, known] = [new Uint8Array(PAGE_SIZE), new Uint8Array(PAGE_SIZE)];
      this.#pages.set(address, (page = { space: 'common', address, bytes, known, keys: [0, 0] }));
    }
    return page;
  }

  get pages(): DumpedPage[] {
    return [...this.#pages.values()];
  }
}

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A short line either ends the run of lines before it or begins the run after it. */
function inferSlot(line: WordLine, previous?: Extent, next?: StorageLine): number | undefined {
  if (previous?.end === line.address) return 0;
  return next?.address === line.address + LINE_BYTES ? WORDS_PER_LINE - line.words.length : undefined;
}

/** Returns where each line's bytes went: undefined for a line whose place is not certain. */
export function placeLines(lines: readonly StorageLine[], storage: PrintedStorage): (Extent | undefined)[] {
  let previous: Extent | undefined;
  let above: Uint8Array | undefined;
  let repeatedBytes = 0;
  return lines.map((line, index) => {
    if ('lastAddress' in line) {
      const end = line.lastAddress + LINE_BYTES;
      repeatedBytes += Math.max(0, end - line.address);
      // The limit keeps a hostile listing from asking for the same megabytes over and over.
      const usable = above?.length === LINE_BYTES && previous?.end === line.address && end > line.address;
      if (!above || !usable || repeatedBytes > 2 * ADDRESS_SPACE_SIZE) return (previous = undefined);
      for (let address = line.address; address < end; address += LINE_BYTES) storage.put(address, above);
      return (previous = { start: line.address, end });
    }
    const slot = line.firstSlot ?? inferSlot(line, previous, lines[index + 1]);
    if (slot === undefined) return (previous = undefined);
    above = bytesFromHex(line.words.join(''));
    const start = line.address + slot * WORD;
    storage.put(start, above);
    return (previous = { start, end: start + above.length });
  });
}
