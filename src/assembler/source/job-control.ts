/** Finds the source in a job that assembles, links and runs it. */

/** Line indexes from 0. `end` is the first line after the source. */
export type Unwrapped =
  { readonly start: number; readonly end: number } | { readonly at: number; readonly refusal: string };

interface Stream {
  readonly start: number;
  end: number;
  readonly isSource: boolean;
}

const STATEMENT = /^\/\/(\S*) +(\S+) *(\S*)/;
const ASSEMBLER = /ASM|IFOX|IEV90/;
const ASSEMBLER_STATEMENT = /^[\w$#@.]*\s+(END|CSECT|START|MACRO|DC|DS|EQU|USING|COPY)\b/i;
const LATER_STEP = /^(LKED|LINK|L|GO|G)\./;

/** Each stretch of in-stream data, and the first line that feeds the assembler from a data set instead. */
function scan(lines: readonly string[]): { streams: Stream[]; dataSet: number | undefined } {
  const streams: Stream[] = [];
  let dataSet: number | undefined;
  let isAssembly = true;
  let ddName = '';
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index].toUpperCase();
    if (line.trim() === '' || line.startsWith('//*') || line.startsWith('/*')) continue;
    const [, name = '', operation, operands = ''] = STATEMENT.exec(line) ?? [];
    const isBare = !line.startsWith('//');
    // Sites name their procedures as they please, so any procedure may be one that assembles.
    if (operation === 'EXEC')
      isAssembly = !operands.startsWith('PGM=') || ASSEMBLER.test(operands.split(',')[0]);
    if (operation !== 'DD' && !isBare) continue;
    // Data with no DD statement is SYSIN, and a DD statement with no name adds to the one before it.
    ddName = isBare ? 'SYSIN' : name || ddName;
    const isSource = isAssembly && /(^|\.)SYSIN$/.test(ddName) && !LATER_STEP.test(ddName);
    if (!isBare && !/^(\*|DATA)(,|$)/.test(operands)) {
      if (isSource && !operands.startsWith('DUMMY')) dataSet ??= index;
      continue;
    }
    const delimiter = /DLM='?([^']{2})/.exec(operands)?.[1];
    const enders = delimiter ? [delimiter] : operands.startsWith('DATA') ? ['/*'] : ['/*', '//'];
    const stream = { start: isBare ? index : index + 1, end: index + 1, isSource };
    while (stream.end < lines.length && !enders.includes(lines[stream.end].slice(0, 2).toUpperCase()))
      stream.end++;
    streams.push(stream);
    index = delimiter ? stream.end : stream.end - 1;
  }
  return { streams, dataSet };
}

/** Undefined if the file is plain source. */
export function unwrapJob(lines: readonly string[]): Unwrapped | undefined {
  const first = lines.findIndex((line) => line.trim() !== '');
  if (/^\.\/ +(ADD|REPL|CHANGE) /i.test(lines[first] ?? '')) {
    return {
      at: first,
      refusal: 'This is input for IEBUPDTE. Put each member in its own file, without the "./" lines.',
    };
  }
  if (!lines[first]?.startsWith('//')) return undefined;
  const { streams, dataSet } = scan(lines);
  const sources = streams.filter(
    ({ isSource, start, end }) =>
      isSource && lines.slice(start, end).some((line) => ASSEMBLER_STATEMENT.test(line)),
  );
  if (dataSet !== undefined) {
    const refusal = 'This job reads source from a data set. Put all the source in one file, without the JCL.';
    return { at: dataSet, refusal };
  }
  if (sources.length === 1) return sources[0];
  const ranges = (sources.length > 0 ? sources : streams).map(({ start, end }) => `${start + 1} to ${end}`);
  const advice = ranges.length === 0 ? '' : ` Keep only the lines of one program: ${ranges.join(', or ')}.`;
  const count = sources.length === 0 ? 'no source for an assembler' : `${sources.length} pieces of source`;
  return { at: first, refusal: `This is a job in JCL, and it holds ${count}.${advice}` };
}
