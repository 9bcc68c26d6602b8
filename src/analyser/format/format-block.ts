import type { DumpStorage } from '../../dump/index.js';
import { toAddress } from '../../isa/address.js';
import { printable } from '../../isa/ebcdic.js';
import { hex, hexBytes } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';
import { unknownName } from '../../isa/nearest.js';
import { formatAddress } from '../location.js';
import { viewBits, VIEWS } from './model.js';
import type { FormatModel, ModelField } from './model.js';
import { alignColumns } from './printer.js';
import { hexWords } from './storage-lines.js';

const LABEL_WIDTH = 9;
const CELL_WIDTH = 20;
const CELLS_PER_ROW = 4;
const WORDS_PER_ROW = 8;

export interface FormattedField {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly description?: string;
  /** Null when the field is not in the dump. */
  readonly hex: string | null;
  /** As the report shows it. */
  readonly value: string;
  /** Flags only. */
  readonly on?: boolean;
  /** Pointers only: what is pointed to, and where. */
  readonly target?: { readonly structure: string; readonly address: number };
}

export interface FormattedBlock {
  readonly structure: string;
  readonly address: number;
  readonly asid?: number;
  readonly fields: readonly FormattedField[];
}

/** A field may be named in full, or without the block's name in front. */
export function findField(model: FormatModel, name: string): ModelField {
  const wanted = name.toUpperCase();
  const found = [wanted, model.name + wanted].map((full) =>
    model.fields.find((field) => field.name.toUpperCase() === full),
  );
  const field = found[0] ?? found[1];
  if (!field)
    throw unknownName(
      `${model.name} field`,
      name,
      model.fields.map((known) => known.name),
    );
  return field;
}

/** Each item is a view's name, view bits such as X'8000', or a field's name. */
function selectFields(model: FormatModel, view: readonly string[] = ['FULL']): ModelField[] {
  const tests = view.map((item): ((field: ModelField) => boolean) => {
    const name = item.toLowerCase();
    const literal = /^x'([0-9a-f]{1,4})'$/.exec(name);
    if (name === 'full' || name === 'all') return () => true;
    if (!literal && !Object.hasOwn(VIEWS, name)) {
      const named = findField(model, item);
      return (field) => field === named;
    }
    const bits = literal ? parseInt(literal[1], 16) : VIEWS[name as keyof typeof VIEWS];
    return (field) => (viewBits(field) & bits) !== 0;
  });
  if (tests.length === 0) throw new InputError('VIEW needs the name of a view or of a field.');
  return model.fields
    .filter((field) => tests.some((test) => test(field)))
    .sort((a, b) => a.offset - b.offset);
}

function formatField(storage: DumpStorage, block: number, field: ModelField): FormattedField {
  const { name, offset, length, description, mask, target } = field;
  const common = { name, offset, length, description };
  if (!storage.has(block + offset, length)) return { ...common, hex: null, value: '(absent)' };
  const bytes = storage.readBytes(block + offset, length);
  const digits = hexBytes(bytes);
  if (mask !== undefined) {
    const on = (bytes[0] & mask) === mask;
    return { ...common, hex: digits, value: on ? 'on' : 'off', on };
  }
  const readable = field.text && !printable(bytes).includes('..') && bytes[0] !== 0;
  const address = toAddress(parseInt(digits.slice(-6), 16));
  return {
    ...common,
    hex: digits,
    value: readable ? printable(bytes).trimEnd() : hexWords(bytes),
    target: target && address !== 0 ? { structure: target, address } : undefined,
  };
}

export function formatBlock(
  storage: DumpStorage,
  model: FormatModel,
  address: number,
  view?: readonly string[],
): FormattedBlock {
  const fields = selectFields(model, view).map((field) => formatField(storage, address, field));
  return { structure: model.name, address, fields };
}

export function eyecatcherProblem(
  storage: DumpStorage,
  model: Pick<FormatModel, 'eyecatcher'>,
  address: number,
): string | undefined {
  const { offset = 0, text = '' } = model.eyecatcher ?? {};
  if (!storage.has(address + offset, text.length)) return undefined;
  const found = storage.readBytes(address + offset, text.length);
  return printable(found) === text ? undefined : `its acronym is X'${hexBytes(found)}', not '${text.trim()}'`;
}

const formatOffset = (offset: number): string => `${offset < 0 ? '-' : '+'}${hex(Math.abs(offset), 4)}`;

function fieldRows(fields: readonly FormattedField[]): string[] {
  const rows: string[] = [];
  let room = 0;
  for (const field of fields) {
    const words = field.value.match(new RegExp(`(\\S+\\s*){1,${WORDS_PER_ROW}}`, 'g')) ?? [''];
    const cell = `${field.name.padEnd(LABEL_WIDTH, '.')} ${words[0]}`.trimEnd();
    const cells = Math.ceil((cell.length + 1) / CELL_WIDTH);
    if (cells > room) {
      rows.push(`  ${formatOffset(field.offset)}  `);
      room = CELLS_PER_ROW;
    }
    rows[rows.length - 1] += cell.padEnd(cells * CELL_WIDTH);
    for (const more of words.slice(1)) rows.push(' '.repeat(2 * LABEL_WIDTH + 1) + more);
    room = words.length > 1 ? 0 : room - cells;
  }
  return rows;
}

/** In rows, as IPCS prints them; or with `explain`, a field to a line with what it means. */
export function blockLines({ structure, address, fields }: FormattedBlock, explain = false): string[] {
  const title = `${structure}: ${formatAddress(address)}`;
  if (explain) {
    const shorten = (value: string): string => (value.length > 17 ? `${value.slice(0, 17)}...` : value);
    const rows = fields.map((field) => [
      formatOffset(field.offset),
      field.name,
      shorten(field.value),
      field.description ?? '',
    ]);
    return [title, ...alignColumns(rows).map((row) => `  ${row}`)];
  }
  const values = fields.filter((field) => field.on === undefined && field.hex !== null);
  const flags = fields.filter((field) => field.on).map((field) => field.name);
  const absent = fields.filter((field) => field.hex === null).length;
  return [
    title,
    ...fieldRows(values),
    ...(flags.length > 0 ? [`  Flags on: ${flags.join(' ')}`] : []),
    ...(absent > 0 ? [`  ${absent} field(s) are not in the dump.`] : []),
  ];
}
