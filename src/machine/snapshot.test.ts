import { expect, test } from 'vitest';
import { InputError } from '../isa/input-error.js';
import { deserialiseSnapshot, serialiseSnapshot } from './index.js';
import { DATA, enableTranslation, machineWith, PAGE_TABLE, SEGMENT_TABLE } from './machine.fixture.js';

test('snapshots can be restored in any order, and share the pages that did not change', () => {
  const machine = machineWith('0A00');
  const snapshots = [0, 1, 2].map((n) => {
    machine.storage.write8(DATA + n * 0x1000, n + 1);
    machine.storage.setKey(DATA, n << 4);
    return machine.snapshot();
  });
  const states = [0, 2, 1].map((n) => {
    machine.storage.write8(DATA, 99);
    machine.restore(snapshots[n]);
    return [
      ...[0, 1, 2].map((page) => machine.storage.read8(DATA + page * 0x1000)),
      machine.storage.key(DATA),
    ];
  });
  expect(states).toEqual([
    [1, 0, 0, 0],
    [1, 2, 3, 0x20],
    [1, 2, 0, 0x10],
  ]);
  expect(snapshots[2].storage.pages[3]).toBe(snapshots[0].storage.pages[3]);
});

test('records appended after a snapshot belong only to that future', () => {
  const { media } = machineWith('');
  media.append('log', 'a');
  const early = media.snapshot();
  media.append('log', 'b');
  const late = media.snapshot();
  media.restore(early);
  media.append('log', 'c');
  expect(media.records('log')).toEqual(['a', 'c']);
  media.restore(late);
  expect(media.records('log')).toEqual(['a', 'b']);
});

test('media survive being stored, whatever plain data they hold', () => {
  const machine = machineWith('');
  const value = { bytes: Uint8Array.of(1, 2), big: 1n << 63n, never: Infinity, text: 'é' };
  machine.media.set('file/a', value);
  machine.media.append('file/b', Buffer.from([7]));
  const snapshot = machine.snapshot();
  machine.media.append('file/b', 'too late');
  const copy = machineWith('');
  copy.restore(deserialiseSnapshot(serialiseSnapshot(snapshot)));
  expect(copy.media.names('file/').map((name) => copy.media.get(name))).toEqual([value, [Uint8Array.of(7)]]);
});

test.each([
  ['not a waitstate snapshot', (bytes: Uint8Array) => bytes.subarray(1)],
  ['format version 9', (bytes: Uint8Array) => bytes.with(11, 9)],
  ['cut short', (bytes: Uint8Array) => bytes.subarray(0, 100)],
  ['cut short', (bytes: Uint8Array) => bytes.subarray(0, -1)],
])('a bad stored snapshot is refused: %s', (message, damage) => {
  const read = () => deserialiseSnapshot(damage(serialiseSnapshot(machineWith('').snapshot())));
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});

test('a snapshot of another kind of machine is refused', () => {
  expect(() => machineWith('').restore(machineWith('', { processors: 2 }).snapshot())).toThrow(
    'processors 2',
  );
});

test('no translation outlives its table entry, however many spaces are in use', () => {
  const machine = machineWith('');
  enableTranslation(machine);
  machine.storage.write8(0x5000, 5);
  // The low bits of CR1 make each of these a different space with the same tables.
  const spaces = Array.from({ length: 200 }, (_, n) =>
    machine.processors[0].memoryWith({ segmentTable: SEGMENT_TABLE + (n % 50), key: n % 16 }),
  );
  const read = () => new Set(spaces.map((space) => space.read8(DATA)));
  const before = machine.snapshot();
  expect(read()).toEqual(new Set([0]));
  machine.storage.write16(PAGE_TABLE + 2 * 3, 0x50);
  expect(read()).toEqual(new Set([5]));
  machine.restore(before);
  expect(read()).toEqual(new Set([0]));
});
