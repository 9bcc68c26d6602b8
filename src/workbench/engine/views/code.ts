import { instructionAt } from '../../../analyser/format/storage-lines.js';
import { formatPlace, readProcessors, where, type Location, type Place } from '../../../analyser/index.js';
import { nucleusSection } from '../../../analyser/readers/system.js';
import type { LoadModule } from '../../../assembler/index.js';
import type { DumpStorage } from '../../../dump/index.js';
import { hexBytes } from '../../../isa/hex.js';
import { isWait, pswAddress } from '../../../isa/psw.js';
import { nucleus } from '../../../supervisor/index.js';
import type { CodeLine, CodeListing } from '../../protocol/views.js';
import type { Examination } from '../examination.js';

/** Source lines, by a program's name. Null stands for the nucleus. */
export type SourceFinder = (program: string | null) => LoadModule['lines'] | undefined;

const BYTES_BEFORE = 96;
const BYTES_AFTER = 160;
const LONGEST_DATA_SHOWN = 6;

/** Without a target: the error, or else a processor that is running, a program's code for choice. */
function defaultLocation(examination: Examination): Location {
  const { analysis, dump } = examination;
  if (dump.error?.psw) return { address: pswAddress(dump.error.psw), space: { asid: dump.asid } };
  const running = readProcessors(analysis).filter(({ psw }) => !isWait(psw));
  const chosen =
    running.find(({ psw, status }) => !where(analysis, pswAddress(psw), status?.asid).isSystem) ??
    running.at(0);
  return chosen ? examination.locate(`CPU(${chosen.address})`) : { address: 0, space: {} };
}

function decodeFrom(storage: DumpStorage, start: number, end: number): Omit<CodeLine, 'isCurrent'>[] {
  const lines = [];
  for (
    let next = instructionAt(storage, start);
    next && next.address < end;
    next = instructionAt(storage, next.address + next.length)
  ) {
    lines.push({ address: next.address, bytes: next.hex, instruction: next.text });
  }
  return lines;
}

/** Instructions cannot be read backwards, so this starts at the earliest place from which they lead to the address. */
function disassembled(
  storage: DumpStorage,
  { address, offset = BYTES_BEFORE }: Place,
): Omit<CodeLine, 'isCurrent'>[] {
  for (let back = Math.min(offset, BYTES_BEFORE, address) & ~1; back > 0; back -= 2) {
    const lines = decodeFrom(storage, address - back, address + BYTES_AFTER);
    if (lines.some((line) => line.address === address)) return lines;
  }
  return decodeFrom(storage, address, address + BYTES_AFTER);
}

/** The bytes and instructions come from storage, so an overlay shows as a difference from the source. */
function withSource(
  storage: DumpStorage,
  lines: LoadModule['lines'],
  origin: number,
): Omit<CodeLine, 'isCurrent'>[] {
  return lines.map(({ offset, length, isInstruction, text, line }, index) => {
    const address = origin + offset;
    const shown = Math.min(length, LONGEST_DATA_SHOWN);
    const decoded = isInstruction ? instructionAt(storage, address) : undefined;
    const bytes =
      decoded?.hex ?? (storage.has(address, shown) ? hexBytes(storage.readBytes(address, shown)) : '');
    // A macro's instructions all have its line.
    return {
      address,
      bytes,
      instruction: decoded?.text ?? '',
      source: lines[index - 1]?.line === line ? '' : text.trimEnd(),
    };
  });
}

export function codeAt(examination: Examination, target: string, findSource?: SourceFinder): CodeListing {
  const { analysis } = examination;
  const { address, space } = target === '' ? defaultLocation(examination) : examination.locate(target);
  if (address === 0)
    return {
      place: '',
      lines: [],
      note: 'There is no instruction here to show. A waiting processor runs none.',
    };
  const place = where(analysis, address, space.asid);
  const storage = analysis.storage(space);
  const start = address - (place.offset ?? 0);
  const section =
    nucleusSection(analysis, address) && nucleus.sections.find(({ name }) => name === place.module);
  const origin = start - (section?.offset ?? 0);
  const all = place.module === undefined ? undefined : findSource?.(section ? null : place.module);
  const near = all?.filter(
    ({ offset }) =>
      origin + offset >= Math.max(start, address - 2 * BYTES_BEFORE) &&
      origin + offset < Math.min(address + BYTES_AFTER, section ? start + section.length : Infinity),
  );
  const lines = near?.length ? withSource(storage, near, origin) : disassembled(storage, place);
  const current = lines.findLast((line) => line.address <= address);
  return {
    place: formatPlace(place),
    fileName: near?.at(0)?.fileName,
    note: lines.length === 0 ? 'This storage is not in the dump.' : undefined,
    lines: lines.map((line) => ({
      ...line,
      offset: place.module === undefined ? undefined : line.address - start,
      isCurrent: line === current,
    })),
  };
}
