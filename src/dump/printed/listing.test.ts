import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../isa/ebcdic.js';
import { hexBytes } from '../../isa/hex.js';
import { openDump, virtualStorage } from '../index.js';
import { ABEND_DUMP, DISTURBANCES, JOB_LOG, LISTING } from './listing.fixture.js';

const open = (text: string, number?: number) =>
  openDump(new TextEncoder().encode(text), 'job.txt', { number });

describe.each(Object.entries(DISTURBANCES))('a listing %s', (_name, disturb) => {
  const dump = open(disturb(LISTING));
  const storage = virtualStorage(dump, {});

  it('gives the error and the modules', () => {
    expect(dump).toMatchObject({ kind: 'listing', job: 'PAYJOB', asid: 7, warnings: [] });
    expect(dump.error).toMatchObject({
      completionCode: 0x0c7000,
      psw: { high: 0x078d0000, low: 0xa5f68 },
      instructionLength: 6,
      interruptionCode: 7,
      tcb: 0x9ace28,
    });
    expect([dump.error?.gr?.[0], dump.error?.gr?.[12]]).toEqual([0x9a2d30, 0x400a5f56]);
    expect(dump.modules).toEqual([
      { name: 'ADDUP', address: 0xa5f50, length: 0x138, entry: 0xa5f50 },
      { name: 'IGG019DK', address: 0xf8a7e8, length: 0x1c },
    ]);
  });

  it('places short lines, repeated lines and save areas', () => {
    expect([storage.has(0xa5f4f), storage.has(0xa5f50, 0x138), storage.has(0xa6088)]).toEqual([
      false,
      true,
      false,
    ]);
    expect(hexBytes(storage.readBytes(0xa5f50, 4))).toBe('90ECD00C');
    expect([0xa5ffc, 0xa607c, 0xa6080].map((address) => storage.read32(address))).toEqual([
      0, 0xc1c1c1c1, 0xc5d5c440,
    ]);
    expect(storage.read32(0xa4fb0 + 68)).toBe(0x40e94b9a);
    expect(storage.has(0)).toBe(false);
  });
});

it('dates the dump by its heading', () => {
  const seconds = (Date.UTC(1984, 1, 29, 14, 30, 5) - Date.UTC(1900, 0, 1)) / 1000;
  expect(open(LISTING).time).toBe((BigInt(seconds) * 1_000_000n) << 12n);
});

it('reads a print data set of fixed-length EBCDIC records', () => {
  const records = DISTURBANCES['with printer control characters'](LISTING)
    .split('\n')
    .map((line) => line.padEnd(125));
  expect(openDump(toEbcdic(records.join(''))).modules?.[0].name).toBe('ADDUP');
});

it('prefers the abend to an earlier SNAP, and lets the user choose', () => {
  const snap = ABEND_DUMP.replace(/COMPLETION.*/, '').replaceAll('TO ABEND', 'TO SNAP');
  const user = ABEND_DUMP.replace('SYSTEM = 0C7', 'USER = 0100');
  expect(open(snap + user).error?.completionCode).toBe(100);
  expect(open(snap + user).warnings).toEqual([
    'The listing holds 2 dumps. This is number 2; --number chooses another.',
  ]);
  expect(open(snap + user, 1).error?.completionCode).toBe(0);
  expect(() => open(snap + user, 3)).toThrow('there is no dump 3');
});

it('leaves out a short line whose place it cannot know', () => {
  const dump = open(LISTING.replace('END OF DUMP', '0B0000 11111111 22222222 *........*\nEND OF DUMP'));
  expect(virtualStorage(dump, {}).page(0xb0000)).toBeUndefined();
  expect(dump.warnings).toEqual(['1 storage line(s) were left out, because their place is not certain.']);
});

it('refuses a job log with no dump in it', () => {
  expect(() => open(JOB_LOG)).toThrow('job.txt: not a dump');
});
