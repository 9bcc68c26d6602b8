/** The body of a listing: location, object code, operand addresses, statement number and source. */
import { hex, hexBytes } from '../../isa/hex.js';
import { ERROR_SEVERITY } from '../diagnostics.js';
import { generatedText, isGenerated } from '../line.js';
import type { Line } from '../line.js';
import type { Program } from '../ordinary/program.js';

const HEADING = '  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT';
const CODE_COLUMN = 7;
const NUMBER_COLUMN = 33;
const SOURCE_COLUMN = 40;
const REMARKS_COLUMN = 34;
const DATA_PER_ROW = 8;
const MOST_SPACING = 10;

/** What PRINT has asked for. */
interface Printing {
  readonly isOn: boolean;
  readonly showsGenerated: boolean;
  readonly showsData: boolean;
}

const PRINT_OPERANDS: Readonly<Record<string, Partial<Printing>>> = {
  ON: { isOn: true },
  OFF: { isOn: false },
  GEN: { showsGenerated: true },
  NOGEN: { showsGenerated: false },
  DATA: { showsData: true },
  NODATA: { showsData: false },
};

function locationAndCode({ section, offset, code, content, operation, addresses = [] }: Line): string {
  const hasLocation = section && operation !== 'EQU' && operation !== 'USING';
  const digits = hexBytes(code?.subarray(0, DATA_PER_ROW) ?? new Uint8Array());
  const start = (hasLocation ? hex(section.origin + offset, 6) : '').padEnd(CODE_COLUMN);
  if (content === 'data') return start + digits;
  const [first, second] = [addresses[0], addresses[1]].map((address) =>
    address === undefined ? '' : hex(address, 5),
  );
  return `${start}${digits.replace(/.{4}/g, '$& ').padEnd(15)}${first.padEnd(5)} ${second}`;
}

function sourceText(line: Line): string[] {
  const { statement, operation, content, operands } = line;
  const isLiteral = operation === '' && content === 'data';
  if (isLiteral) return [`${' '.repeat(16)}${operands}`];
  if (!isGenerated(line)) return statement.cards.map((card) => ` ${card}`);
  const generated = `+${generatedText(line).padEnd(REMARKS_COLUMN)} ${statement.remarks}`;
  return line.call ? [generated] : [...statement.cards.map((card) => ` ${card}`), generated];
}

function statementRows(line: Line, { showsData }: Printing): string[] {
  const start = `${locationAndCode(line).padEnd(NUMBER_COLUMN)}${String(line.number).padStart(6)}`;
  const rows = sourceText(line).map(
    (text, index) => (index === 0 ? start : ' '.repeat(SOURCE_COLUMN - 1)) + text,
  );
  const { code, section } = line;
  for (let at = DATA_PER_ROW; showsData && section && code && at < code.length; at += DATA_PER_ROW) {
    rows.push(
      `${hex(section.origin + line.offset + at, 6)} ${hexBytes(code.subarray(at, at + DATA_PER_ROW))}`,
    );
  }
  return rows;
}

/** TITLE, EJECT and SPACE shape the listing, and do not appear in it. */
function spacingRows({ operation, operands }: Line): string[] | undefined {
  if (operation === 'TITLE')
    return ['', operands.slice(1, -1).replaceAll("''", "'").replaceAll('&&', '&'), HEADING];
  if (operation === 'EJECT') return [''];
  return operation === 'SPACE'
    ? Array<string>(Math.min(Number(/^\d+/.exec(operands) ?? 1), MOST_SPACING)).fill('')
    : undefined;
}

export function sourceRows({ lines, diagnostics }: Program): string[] {
  const rows = [HEADING];
  const saved: Printing[] = [];
  let printing: Printing = { isOn: true, showsGenerated: true, showsData: false };
  let next = 0;
  for (const line of lines) {
    const flags = [];
    for (; next < diagnostics.length && diagnostics[next].statementNumber <= line.number; next++) {
      const { severity, message } = diagnostics[next];
      flags.push(
        `*** ${severity >= ERROR_SEVERITY ? 'ERROR' : severity > 0 ? 'WARNING' : 'NOTE'} *** ${message}`,
      );
    }
    const isShown = printing.isOn && (printing.showsGenerated || !line.call);
    const shown =
      flags.length > 0
        ? statementRows(line, printing)
        : isShown
          ? (spacingRows(line) ?? statementRows(line, printing))
          : [];
    for (const row of [...shown, ...flags]) rows.push(row);

    const words = ['PRINT', 'PUSH', 'POP'].includes(line.operation)
      ? line.operands.toUpperCase().split(',')
      : [];
    for (const word of words) {
      if (line.operation === 'PRINT') printing = { ...printing, ...PRINT_OPERANDS[word] };
      else if (word === 'PRINT' && line.operation === 'PUSH') saved.push(printing);
      else if (word === 'PRINT') printing = saved.pop() ?? printing;
    }
  }
  return rows;
}
