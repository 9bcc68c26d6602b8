import { PAGE_SIZE } from '../../../isa/address.js';
import type { Playhead } from './playhead.js';
import type { Checkpoint } from './recording.js';

export type Storer =
  | { readonly by: 'processor'; readonly processor: number }
  /** An interruption or a channel. */
  | { readonly by: 'hardware' }
  /** A fault, or some other step of the scenario. */
  | { readonly by: 'scenario' };

/** Replays one stretch. If anything in it stored into the byte, leaves the playhead just before the last to do so. */
function searchStretch(
  playhead: Playhead,
  start: Checkpoint,
  end: number,
  address: number,
  valueAfter: number,
): Storer | undefined {
  const { machine } = playhead;
  const value = (): number => machine.storage.bytes[address];
  let last: { instruction: number; processor: number } | undefined;
  playhead.goTo(start);
  const valueBefore = value();
  const stopObserving = machine.observe({
    access(cpu, from, length, isStore) {
      if (isStore && address >= from && address < from + length)
        last = { instruction: playhead.instruction, processor: cpu.address };
    },
  });
  playhead.runTo(end);
  stopObserving();

  if (value() !== valueAfter) {
    playhead.seek(end);
    return { by: 'scenario' };
  }
  if (last) {
    playhead.seek(last.instruction - 1);
    return { by: 'processor', processor: last.processor };
  }
  if (valueBefore === valueAfter) return undefined;
  playhead.seek(playhead.firstInstructionAfter(start, end, () => value() !== valueBefore) - 1);
  return { by: 'hardware' };
}

/**
 * Searches backwards for the last store into one byte of absolute storage, pausing after each stretch that it
 * replays. It leaves the playhead anywhere if it finds none.
 */
export function* findLastStore(playhead: Playhead, address: number): Generator<void, Storer | undefined> {
  const page = Math.floor(address / PAGE_SIZE);
  const earlier = playhead.recording.checkpoints.filter(({ id }) => id <= playhead.base.id);
  let end = { instruction: playhead.instruction, snapshot: playhead.machine.snapshot() };
  for (const start of earlier.reverse()) {
    const after = end.snapshot.storage.pages[page];
    // Snapshots share a page that nothing stored into, so most stretches need no replay.
    if (after !== start.snapshot.storage.pages[page]) {
      const storer = searchStretch(
        playhead,
        start,
        end.instruction,
        address,
        after?.[address % PAGE_SIZE] ?? 0,
      );
      if (storer) return storer;
      yield;
    }
    end = start;
  }
  return undefined;
}
