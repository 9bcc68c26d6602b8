// Which lines of the recovery code ever ran. Recovery code is all that the undisturbed mainline does not run.
import type { LoadModule } from '../../assembler/index.js';
import { nameOf } from '../site.js';

export interface CoveredLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly role: 'mainline' | 'recovery' | 'data';
  /** For recovery code: their names. */
  readonly instructions: readonly string[];
}

export type Reached = Readonly<Record<string, number>>;

/** `ran` is from the survey. */
export function linesOf(programs: Iterable<LoadModule>, ran: ReadonlyMap<string, boolean>): CoveredLine[] {
  const statements = new Map<string, Omit<CoveredLine, 'role'>>();
  for (const { name: module, lines } of programs) {
    for (const { fileName: file, line, text, offset, isInstruction } of lines) {
      const key = `${file}:${line}`;
      const known = statements.get(key)?.instructions ?? [];
      const instructions = isInstruction ? [...known, nameOf({ module, offset })] : known;
      statements.set(key, { file, line, text: text.trimEnd(), instructions });
    }
  }
  return [...statements.values()]
    .sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line)
    .map((line) => {
      if (line.instructions.length === 0) return { ...line, role: 'data' };
      const isMainline = line.instructions.some((name) => ran.get(name) === false);
      return isMainline ? { ...line, role: 'mainline', instructions: [] } : { ...line, role: 'recovery' };
    });
}

const runsThrough = ({ instructions }: CoveredLine, reached: Reached): number =>
  Math.max(0, ...instructions.map((name) => reached[name] ?? 0));

export function summarise(lines: readonly CoveredLine[], reached: Reached): { found: number; hit: number } {
  const recovery = lines.filter(({ role }) => role === 'recovery');
  return { found: recovery.length, hit: recovery.filter((line) => runsThrough(line, reached) > 0).length };
}

function byFile(
  lines: readonly CoveredLine[],
  render: (file: string, lines: CoveredLine[]) => string[],
): string {
  return [...new Set(lines.map(({ file }) => file))]
    .flatMap((file) =>
      render(
        file,
        lines.filter((line) => line.file === file),
      ),
    )
    .map((line) => `${line}\n`)
    .join('');
}

export function lcov(lines: readonly CoveredLine[], reached: Reached): string {
  return byFile(lines, (file, own) => {
    const { found, hit } = summarise(own, reached);
    const records = own
      .filter(({ role }) => role === 'recovery')
      .map((line) => `DA:${line.line},${runsThrough(line, reached)}`);
    return ['TN:', `SF:${file}`, ...records, `LF:${found}`, `LH:${hit}`, 'end_of_record'];
  });
}

/** `marks` has a note for some lines, by `file:line`. */
export function annotatedListing(
  lines: readonly CoveredLine[],
  reached: Reached,
  marks: ReadonlyMap<string, string>,
): string {
  return byFile(lines, (file, own) => [
    `   Runs  Line  ${file}`,
    ...own.map((line) => {
      const count = { data: '', mainline: '-', recovery: String(runsThrough(line, reached) || '#####') }[
        line.role
      ];
      const mark = marks.get(`${file}:${line.line}`);
      const text = mark === undefined ? line.text : `${line.text.padEnd(50)} <- ${mark}`;
      return `${count.padStart(7)} ${String(line.line).padStart(5)}  ${text}`;
    }),
    '',
  ]);
}
