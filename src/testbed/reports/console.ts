import { foldRepeats } from '../../analyser/goldens/fold-repeats.js';
import { consoleLines } from '../../supervisor/index.js';
import type { LiveSystem } from '../live-system.js';
import { MICROSECONDS_PER_SECOND } from '../running/goals.js';
import type { Form } from './evidence.js';

const TIME_COLUMN = 12;

export const formatSeconds = (microseconds: number): string =>
  (microseconds / MICROSECONDS_PER_SECOND).toFixed(6).padStart(TIME_COLUMN);

/** The supervisor reports each message that holds a time or an address in a second form, which holds neither. */
export function renderConsole({ machine, record }: LiveSystem, form: Form): string {
  const paper = consoleLines(machine);
  if (form === 'raw') return paper.map(({ time, text }) => `${formatSeconds(time)}  ${text}\n`).join('');
  const stableForms = new Map(
    record.log.ofKind('message').map(({ text, stable }) => [text.trimEnd(), stable]),
  );
  const lines = paper.map(({ text }) => stableForms.get(text.trimEnd()) ?? text);
  return foldRepeats(lines, false)
    .map((line) => `${line}\n`)
    .join('');
}
