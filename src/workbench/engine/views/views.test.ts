import { describe, expect, it } from 'vitest';
import { decodeDump, encodeDump, createImageDump } from '../../../dump/index.js';
import { VIEW_NAMES } from '../../protocol/views.js';
import { follow, startEngine } from '../engine.fixture.js';

async function lesson(id: string) {
  const bench = startEngine();
  await bench.engine.startLesson(id);
  return bench;
}

describe('the timeline', () => {
  it('shows the fault, then the spin, under a lock that is held to the end', async () => {
    const { lanes, marks, cursor } = (await lesson('locks')).engine.timeline();
    const [spin, hold] = lanes.map((spans) => spans.filter(({ kind, to }) => kind !== 'job' && to === 1));
    expect([spin, hold]).toMatchObject([
      [{ kind: 'spin', label: 'spin for SALLOC', to: 1 }],
      [{ kind: 'lock', label: 'SALLOC', to: 1 }],
    ]);
    const [fault] = marks.filter(({ kind }) => kind === 'fault');
    expect([hold[0].from, fault.at, spin[0].from, cursor]).toSatisfy((places: number[]) =>
      places.every((place, index) => place >= (places[index - 1] ?? 0)),
    );
    expect(marks.filter(({ kind }) => kind === 'signal').length).toBeGreaterThan(0);
  });

  it('ends the hold and the spin when the operator restarts the holder', async () => {
    const { engine } = await lesson('locks');
    await engine.operate({ kind: 'restart', processor: 1 });
    const { lanes, marks } = engine.timeline();
    expect(
      lanes
        .flat()
        .filter(({ to }) => to === 1)
        .map(({ kind }) => kind),
    ).toEqual(['wait', 'wait']);
    expect(marks.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['TUNER ends with abend S071', 'NETWORK ends with return code 0']),
    );
  });
});

describe('control blocks', () => {
  it("lead from an ASCB, in common storage, into that job's own private storage", async () => {
    const { engine } = await lesson('deadlock');
    const next = (target: string, field: string) =>
      engine.block(target).fields.find(({ name }) => name === field)?.link?.target ?? '';
    const owners = ['ASCB2', 'ASCB4'].map((ascb) => engine.block(next(next(ascb, 'ASCBASXB'), 'ASXBLTCB')));
    expect(owners).toMatchObject([
      { name: 'TCB', owner: 'GOODSIN' },
      { name: 'TCB', owner: 'REPORT' },
    ]);
  });

  it('have no link that fails, and no field without its meaning', async () => {
    const { engine } = await lesson('locks');
    const fields = engine
      .blockIndex()
      .flatMap(({ blocks }) => blocks.flatMap(({ target }) => engine.block(target).fields));
    for (const { link } of fields) if (link) follow(engine, link);
    expect(fields.filter(({ description }) => description === '')).toEqual([]);
    expect(engine.block('PSA CPU(1)').fields.find(({ name }) => name === 'PSAAOLD')?.place).toBe(
      'ASCB(TUNER)',
    );
  });
});

describe('a dump that is not of MVS, or is damaged', () => {
  it('gives every view something to show or a plain reason', async () => {
    const { engine, situation } = await lesson('deadlock');
    const whole = engine.dumpFile();
    expect(decodeDump(whole).processors).toHaveLength(2);
    for (const file of [
      encodeDump(createImageDump(new Uint8Array(8192).fill(0xf0))),
      whole.subarray(0, whole.length >> 1),
    ]) {
      engine.openDump('case.dump', file);
      for (const view of VIEW_NAMES.filter((name) => !situation().closed[name])) {
        try {
          follow(engine, { view });
        } catch (error) {
          expect((error as Error).name, `${view}: ${error}`).toBe('InputError');
        }
      }
    }
    expect(situation().warnings).not.toEqual([]);
  });
});
