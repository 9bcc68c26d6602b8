import { describe, expect, it } from 'vitest';
import { generateIncident } from '../../../search/incidents/index.js';
import { follow, startEngine } from '../engine.fixture.js';

const incidents = Array.from({ length: 400 }, (_, seed) => generateIncident(seed, { level: 2 }));
const withCause = (cause: string) => incidents.filter(({ truth }) => truth.cause === cause)[0];

async function start(cause: string) {
  const incident = withCause(cause);
  const bench = startEngine();
  const brief = await bench.engine.startDrill({ level: 2, seed: incident.seed });
  return { ...bench, ...incident, brief };
}

describe('a drill', () => {
  it('gives the page nothing but the machine until it is marked', async () => {
    const { engine, situation, brief, truth } = await start('program-loop');
    expect(JSON.stringify([brief, situation()])).not.toContain(truth.culprits[0].module);
    expect(() => engine.trace()).toThrow('Take a dump');

    engine.takeDump();
    expect(engine.code('').lines.length).toBeGreaterThan(0);
    expect(engine.code('').lines.filter(({ source }) => source)).toEqual([]);
    const withheld = [
      () => engine.timeline(),
      () => engine.waits(),
      () => engine.subcommand('DIAGNOSE'),
      () => engine.subcommand('ip diag'),
      () => engine.travel({ to: 'fault' }),
      () => engine.travelToLastStore('10.'),
      () => engine.replayDrill(),
    ];
    for (const ask of withheld) await expect(async () => ask()).rejects.toThrow('give the answer away');

    engine.markDrill({ symptom: 'healthy', cause: 'none', culprit: '' });
    expect(engine.subcommand('DIAGNOSE').text).toContain(truth.culprits[0].job);
    expect(
      engine
        .timeline()
        .lanes.flat()
        .map(({ label }) => label),
    ).toContain(truth.culprits[0].job);
  });

  it('keeps the dump as it was taken while the machine goes on', async () => {
    const { engine, truth } = await start('unposted-ecb');
    const { job } = truth.culprits[0];
    engine.takeDump();
    await engine.operate({ kind: 'command', text: `CANCEL ${job}` });
    expect(
      engine
        .console()
        .map(({ text }) => text)
        .join(),
    ).toContain('S222');
    expect(engine.subcommand('SUMMARY').text).toContain(job);
    engine.takeDump();
    expect(engine.subcommand('SUMMARY').text).not.toContain(`${job} `);
  });

  it('takes any job or program of a deadlock as its culprit, and no other', async () => {
    const { engine, truth } = await start('enq-deadlock');
    const marks = (culprit: string) =>
      engine
        .markDrill({ symptom: 'enabled-wait', cause: 'unposted-ecb', culprit })
        .parts.map(({ isRight }) => isRight);
    for (const { job, module } of truth.culprits) {
      expect([marks(job), marks(` ${module.toLowerCase()}+1A`)]).toEqual([
        [true, false, true],
        [true, false, true],
      ]);
    }
    expect([marks('')[2], marks('OTHER')[2]]).toEqual([false, false]);
  });

  it('blames nobody for a healthy system', async () => {
    const { engine } = await start('none');
    const marks = (culprit: string) =>
      engine.markDrill({ symptom: 'healthy', cause: 'none', culprit }).parts.map(({ isRight }) => isRight);
    expect([marks(''), marks('PAY1')]).toEqual([
      [true, true, true],
      [true, true, false],
    ]);
  });

  it.each([...new Map(incidents.map((incident) => [incident.truth.symptom, incident]))])(
    'has hints for %s that lead to open views',
    async (_, { seed }) => {
      const { engine } = startEngine();
      await engine.startDrill({ level: 2, seed });
      engine.takeDump();
      let count = 0;
      for (let isLast = false; !isLast; count++) {
        const hint = engine.hint(count);
        for (const inline of hint.content) if (inline.kind === 'link') follow(engine, inline.destination);
        isLast = hint.isLast;
      }
      expect(count).toBeGreaterThan(4);
    },
  );
});
