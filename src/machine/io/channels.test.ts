import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../isa/ebcdic.js';
import { bytesFromHex } from '../../isa/hex.js';
import { Bench, ccw, CONSOLE, DATA, DISK, LOPSIDED, PROGRAM, TAPE } from './bench.fixture.js';
import { FOREVER } from './index.js';

const [CD, CC, SLI, SKIP, PCI, IDA] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04];
const ARGUMENT = 0x2800;

let bench: Bench;
beforeEach(() => void (bench = new Bench()));

const put = (address: number, text: string): void => bench.storage.writeBytes(address, toEbcdic(text));
const get = (address: number, length: number): string => fromEbcdic(bench.storage.readBytes(address, length));
const printed = (): string[] => bench.channels.console(CONSOLE).lines.map((line) => line.text);

function findRecord(cchhr: string) {
  bench.storage.writeBytes(ARGUMENT, bytesFromHex(`0000${cchhr}`));
  return [ccw(0x07, ARGUMENT, CC, 6), ccw(0x31, ARGUMENT + 2, CC, 5), ccw(0x08, PROGRAM + 8, 0, 0)];
}

describe('a channel program', () => {
  it('takes virtual time, and ends with the CSW that the architecture gives', () => {
    put(DATA, 'HELLO');
    expect(bench.start(CONSOLE, [ccw(0x09, DATA, 0, 5)], { key: 3 })).toBe(0);
    expect(printed()).toEqual([]);
    expect(bench.channels.execute('SIO', bench.cpus[0], CONSOLE)).toBe(2);
    bench.interruption();
    expect(bench.storage.readBytes(0x40, 8)).toEqual(bytesFromHex('30002008 0C000000'));
    expect(printed()).toEqual(['HELLO']);
  });

  it('chains data and commands, through a transfer in channel', () => {
    put(DATA, 'ABCDEF');
    const program = [
      ccw(0x09, DATA + 4, CD, 2),
      ccw(0x08, PROGRAM + 16, 0, 0),
      ccw(0, DATA, CC, 2),
      ccw(0x09, DATA + 2, 0, 2),
    ];
    expect(bench.run(CONSOLE, program)).toMatchObject({ ccwAddress: PROGRAM + 32, channelStatus: 0 });
    expect(printed()).toEqual(['EFAB', 'CD']);
  });

  it('follows an indirect address list at each 2K boundary', () => {
    put(0x47fe, 'AB');
    put(0x8000, 'CD');
    bench.storage.writeBytes(ARGUMENT, bytesFromHex('000047FE 00008000'));
    bench.run(CONSOLE, [ccw(0x09, ARGUMENT, IDA, 4)]);
    expect(printed()).toEqual(['ABCD']);
    bench.storage.write32(ARGUMENT + 4, 0x8001);
    expect(bench.run(CONSOLE, [ccw(0x09, ARGUMENT, IDA, 4)])).toMatchObject({
      channelStatus: 0x20,
      residualCount: 2,
    });
  });

  it.each([
    ['a zero count', ccw(0x09, DATA, 0, 0)],
    ['a zero command', ccw(0x00, DATA, 0, 1)],
    ['a transfer in channel', ccw(0x08, PROGRAM + 8, 0, 1)],
    ['reserved flags', ccw(0x09, DATA, 1, 1)],
  ])('that starts with %s is a program check, with condition code 1', (_name, first) => {
    expect(bench.start(CONSOLE, [first])).toBe(1);
    expect(bench.csw().channelStatus).toBe(0x20);
  });

  it('reports incorrect length, which stops chaining, unless it is suppressed', () => {
    const read = (flags: number) => [
      ...findRecord('0000000001'),
      ccw(0x06, DATA, flags | SKIP | CC, 5000),
      ccw(3, 0, 0, 1),
    ];
    expect(bench.run(DISK, read(0))).toMatchObject({
      ccwAddress: PROGRAM + 32,
      channelStatus: 0x40,
      residualCount: 904,
    });
    expect(bench.run(DISK, read(SLI))).toMatchObject({ ccwAddress: PROGRAM + 40, channelStatus: 0 });
  });

  it('obeys storage keys, and sets reference and change bits', () => {
    bench.storage.setKey(DATA, 0x80);
    const read = [...findRecord('0000000001'), ccw(0x06, DATA, SLI, 16)];
    expect(bench.run(DISK, read, { key: 9 })?.channelStatus).toBe(0x10);
    expect(bench.run(DISK, read, { key: 8 })?.channelStatus).toBe(0);
    expect(bench.storage.key(DATA)).toBe(0x86);
  });

  it('interrupts early for the PCI flag', () => {
    expect(bench.run(CONSOLE, [ccw(0x09, DATA, PCI, 1)])).toMatchObject({
      unitStatus: 0,
      channelStatus: 0x80,
    });
    expect(bench.interruption()).toMatchObject({ unitStatus: 0x0c, channelStatus: 0 });
  });

  it('that never ends leaves the device busy until it is halted', () => {
    expect(bench.run(DISK, [ccw(0x03, 0, CC, 1), ccw(0x08, PROGRAM, 0, 0)])).toBeUndefined();
    expect(bench.channels.execute('TIO', bench.cpus[0], DISK)).toBe(2);
    expect(bench.channels.execute('HIO', bench.cpus[0], DISK)).toBe(1);
    expect(bench.interruption()?.unitStatus).toBe(0x0c);
  });

  it('of any bytes ends in a status or a busy device, never in a host error', () => {
    const commands = fc.constantFrom(
      1,
      2,
      4,
      5,
      6,
      7,
      8,
      9,
      0x0a,
      0x0e,
      0x12,
      0x1d,
      0x1e,
      0x1f,
      0x27,
      0x2f,
      0x31,
      0x3f,
    );
    const addresses = fc.oneof(fc.constantFrom(PROGRAM, PROGRAM + 8, DATA, 0xfffe), fc.nat(0xffffff));
    const ccws = fc.tuple(commands, addresses, fc.nat(63), fc.oneof(fc.nat(9), fc.nat(0xffff)));
    fc.assert(
      fc.property(
        fc.constantFrom(CONSOLE, DISK, TAPE),
        fc.array(ccws, { minLength: 1 }),
        (device, program) => {
          bench = new Bench();
          const ended = bench.run(
            device,
            program.map(([command, address, flags, count]) => ccw(command, address, flags << 2, count)),
          );
          return ended !== undefined || bench.channels.device(device).activePath !== undefined;
        },
      ),
      { seed: 370, numRuns: 300 },
    );
  });
});

describe('paths', () => {
  it('answer "not operational" where nothing is cabled', () => {
    expect([0, 1].map((cpu) => bench.channels.execute('TIO', bench.cpus[cpu], LOPSIDED))).toEqual([3, 0]);
    expect([1, 7].map((channel) => bench.channels.execute('TCH', bench.cpus[0], channel << 8))).toEqual([
      0, 3,
    ]);
  });

  it('bring the interruption back the way that the operation went, when its mask allows', () => {
    bench.start(
      0x250,
      findRecord('0000000001')
        .slice(0, 1)
        .map((seek) => ({ ...seek, flags: 0 })),
      { processor: 1 },
    );
    expect(bench.interruption(0)).toBeUndefined();
    expect(bench.channels.hasInterruption({ ...bench.cpus[1], cr: [0, 0, 0xdfffffff] })).toBe(false);
    expect(bench.interruption(1)?.device).toBe(0x250);
  });

  it('find the device busy while another path uses it, and are told when it is free', () => {
    bench.start(CONSOLE, [ccw(0x09, DATA, 0, 1)]);
    expect(bench.start(CONSOLE, [ccw(0x09, DATA, 0, 1)], { processor: 1 })).toBe(1);
    expect(bench.csw(1).unitStatus).toBe(0x10);
    bench.interruption(0);
    expect(bench.interruption(1)?.unitStatus).toBe(0x04);
  });
});

describe('devices', () => {
  it('console: asks for attention once for each line typed', () => {
    for (const line of ['D A', 'D R']) bench.channels.console(CONSOLE).type(line);
    for (const line of ['D A', 'D R']) {
      expect(bench.interruption()?.unitStatus).toBe(0x80);
      expect(bench.run(CONSOLE, [ccw(0x0a, DATA, SLI, 80)])?.residualCount).toBe(77);
      expect(get(DATA, 3)).toBe(line);
    }
    expect(bench.interruption()).toBeUndefined();
  });

  it('disk: formats a record, finds it, and loses the ones after it', () => {
    bench.storage.writeBytes(DATA, bytesFromHex('0001000201 02 0003 D2D2 C4C1E3'));
    expect(bench.run(DISK, [...findRecord('0001000200'), ccw(0x1d, DATA, 0, 13)])?.unitStatus).toBe(0x0c);
    bench.run(DISK, [...findRecord('0001000201'), ccw(0x0e, DATA + 32, 0, 5)]);
    expect(get(DATA + 32, 5)).toBe('KKDAT');
    expect(bench.run(DISK, [...findRecord('0001000202'), ccw(0x06, DATA, 0, 1)])?.unitStatus).toBe(0x0e);
    expect(bench.sense(DISK)).toEqual([0x00, 0x08]);
  });

  it('disk: a reserve keeps the other system out, and the other way round', () => {
    const disk = bench.channels.device(DISK);
    bench.run(DISK, [ccw(0xb4, DATA, 0, 24)]);
    disk.reserveForOtherSystem();
    expect(bench.run(DISK, [ccw(0x94, DATA, 0, 24)])?.unitStatus).toBe(0x0c);
    expect(bench.run(DISK, [ccw(0xb4, DATA, 0, 24)])?.unitStatus).toBe(0x10);
    expect(bench.interruption()).toBeUndefined();
    disk.releaseForOtherSystem();
    expect(bench.interruption()?.unitStatus).toBe(0x04);
  });

  it('tape: reads back what was written, up to the tape mark', () => {
    put(DATA, 'BLOCK');
    bench.run(TAPE, [ccw(0x01, DATA, CC, 5), ccw(0x1f, 0, CC, 1), ccw(0x07, 0, 0, 1)]);
    expect(bench.run(TAPE, [ccw(0x02, DATA + 8, CC, 5), ccw(0x02, DATA, 0, 5)])?.unitStatus).toBe(0x0d);
    expect(get(DATA + 8, 5)).toBe('BLOCK');
  });

  it('tape: an empty drive needs the operator', () => {
    expect(bench.run(TAPE + 1, [ccw(0x01, DATA, 0, 5)])?.unitStatus).toBe(0x02);
    expect(bench.sense(TAPE + 1)[0]).toBe(0x40);
    bench.channels.mount(TAPE + 1, 'TAPE02');
    expect(bench.interruption()).toMatchObject({ device: TAPE + 1, unitStatus: 0x04 });
  });

  it('names the devices when asked for one that is not there', () => {
    expect(() => bench.channels.device(0x999)).toThrow(/no device at 999.*009 \(console\)/);
  });
});

describe('faults', () => {
  const write = [ccw(0x01, DATA, 0, 5)];

  it('lose as many interruptions as asked', () => {
    bench.channels.device(TAPE).inject({ lostInterruptions: { count: 1 } });
    expect(bench.run(TAPE, write)).toBeUndefined();
    expect(bench.run(TAPE, write)?.unitStatus).toBe(0x0c);
  });

  it('delay an interruption', () => {
    bench.run(TAPE, write);
    const usual = bench.now;
    bench.channels.device(TAPE).inject({ lateInterruptions: { count: 1, microseconds: 1e6 } });
    bench.run(TAPE, write);
    expect(bench.now).toBe(2 * usual + 1e6);
  });

  it('repeat a hot interruption', () => {
    bench.channels.device(TAPE).inject({ hotInterruptions: { count: 3, unitStatus: 0x80 } });
    expect([1, 2, 3, 4].map(() => bench.interruption()?.unitStatus)).toEqual([0x80, 0x80, 0x80, undefined]);
  });

  it('give a unit check with its sense bytes until the device is repaired', () => {
    bench.channels.device(TAPE).inject({ unitChecks: { count: FOREVER, sense: [0x10, 0x01] } });
    expect(bench.run(TAPE, write)?.unitStatus).toBe(0x0e);
    expect(bench.sense(TAPE)).toEqual([0x10, 0x01]);
    bench.channels.device(TAPE).repair();
    expect(bench.run(TAPE, write)?.unitStatus).toBe(0x0c);
  });

  it('give a channel check with a logout', () => {
    bench.channels.device(TAPE).inject({ channelChecks: { count: 1, channelStatus: 0x04 } });
    expect(bench.run(TAPE, write)?.channelStatus).toBe(0x04);
    expect(bench.storage.read32(0xb0)).not.toBe(0);
  });

  it('take one path and leave the other', () => {
    bench.channels.device(DISK).inject({ lostPaths: [{ processor: 0, channel: 1 }] });
    expect([0x150, 0x250].map((address) => bench.channels.execute('TIO', bench.cpus[0], address))).toEqual([
      3, 0,
    ]);
  });
});

it('a snapshot taken in mid-program is untouched by what follows, and gives the same ending', () => {
  put(DATA, 'NEW');
  const read = () =>
    bench.run(DISK, [...findRecord('0000000002'), ccw(0x06, DATA + 8, SLI, 3)]) && get(DATA + 8, 3);
  const before = bench.channels.snapshot();
  bench.start(DISK, [...findRecord('0000000002'), ccw(0x05, DATA, SLI, 3)]);
  bench.channels.advance((bench.now = 4150));
  const during = structuredClone(bench.channels.snapshot());
  const ending = [bench.interruption(), bench.now];

  bench.channels.restore(during);
  bench.now = 4150;
  expect([bench.interruption(), bench.now]).toEqual(ending);
  expect(read()).toBe('NEW');
  bench.channels.restore(before);
  expect(read()).toBe('\0\0\0');
});
