import { describe, expect, it } from 'vitest';
import { imageOf } from '../image.fixture.js';
import { Session } from '../session.js';
import { checkCustomisation } from './check-customisation.js';
import type { Exit, FormatModel } from '../index.js';

const { dump } = imageOf(`
 ORG IMAGE+X'200'
POOL DC C'POOL',A(SPARE),H'3',X'80',X'01'
SPARE DC C'JUNK',A(0),H'0',X'00',X'02'`);

const pool: FormatModel = {
  name: 'POOL',
  size: 12,
  eyecatcher: { offset: 0, text: 'POOL' },
  fields: [
    { name: 'POOLID', offset: 0, length: 4, text: true },
    { name: 'POOLNEXT', offset: 4, length: 4, target: 'POOL', views: ['linkage'] },
    { name: 'POOLUSED', offset: 8, length: 2, views: ['key'], description: 'Cells in use' },
    { name: 'POOLFULL', offset: 10, length: 1, mask: 0x80 },
  ],
};
const finder: Exit = {
  kind: 'find',
  name: 'POOLS',
  run: (_, symbol) => (symbol === 'POOL' ? { address: 0x200, space: {}, structure: 'POOL' } : undefined),
};

const run = (subcommand: string, ...exits: Exit[]) =>
  new Session(dump, { customisations: [{ models: [pool], exits: [finder, ...exits] }] }).run(subcommand);

describe('a format model', () => {
  it('is shown whole, by view or by field', () => {
    expect(run('CBFORMAT POOL').text).toBe(
      'POOL: 000200\n  +0000  POOLID... POOL      POOLNEXT. 0000020C  POOLUSED. 0003\n  Flags on: POOLFULL\n',
    );
    expect(run('CBF POOL VIEW(KEY) EXPLAIN').text).toBe(
      'POOL: 000200\n  +0008  POOLUSED  0003  Cells in use\n',
    );
    expect(run("CBF POOL VIEW(X'1000',ID)").data).toMatchObject({
      fields: [{ name: 'POOLID' }, { name: 'POOLNEXT', target: { structure: 'POOL', address: 0x20c } }],
    });
  });

  it('gives its fields to address expressions, and its acronym to the scan', () => {
    expect(run('CBF POOL.NEXT%').messages).toEqual([
      "The POOL at 00020C is in doubt: its acronym is X'D1E4D5D2', not 'POOL'.",
    ]);
  });
});

describe('exits', () => {
  it('verb: prints, returns data and uses the services', () => {
    const verb: Exit = {
      kind: 'verb',
      name: 'POOLS',
      run(services, parameters) {
        const { address } = services.locate('POOL');
        services.section('Never shown', () => undefined);
        services.section('Pools', () =>
          services.print(`${parameters}: ${services.storage().read16(address + 8)}`),
        );
        services.addSymptom('FLDS', 'POOLUSED');
        return services.run('STATUS SYSTEM');
      },
    };
    expect(run("VERBEXIT POOLS 'in use'", verb)).toMatchObject({
      text: expect.stringMatching(/^Pools\n {2}in use: 3\n/),
      data: { symptoms: ['FLDS/POOLUSED'] },
    });
  });

  it('formatter, post-format, scan and status: all see the block', () => {
    const exits: Exit[] = [
      {
        kind: 'formatter',
        name: 'SHORT',
        structure: 'POOL',
        run: () => ({ ...pool, fields: pool.fields.slice(0, 1) }),
      },
      {
        kind: 'post-format',
        name: 'MORE',
        structure: 'POOL',
        run: (services, { address }) => services.print(`after ${address}`),
      },
      { kind: 'scan', name: 'CHECK', structure: 'POOL', run: () => ['its count is odd'] },
      { kind: 'status', name: 'FULL', structure: 'POOL', run: () => ['It is full.'] },
    ];
    expect(run('CBF POOL EXIT', ...exits).text).toBe(
      'POOL: 000200\n  +0000  POOLID... POOL\nafter 512\n\n*** The POOL at 000200 is in doubt: its count is odd.\n',
    );
    expect(run('CBSTAT POOL', ...exits).data).toMatchObject({
      problems: ['its count is odd'],
      status: ['It is full.'],
    });
  });

  it('analyze: claims from different exits join into a lockout', () => {
    const holder = (name: string, holds: string, wants: string): Exit => ({
      kind: 'analyze',
      name,
      run: () => [
        { resource: holds, role: 'owner', unit: { kind: 'other', name } },
        { resource: wants, role: 'waiter', unit: { kind: 'other', name } },
      ],
    });
    expect(
      run('ANALYZE', holder('A', 'latch 1', 'latch 2'), holder('B', 'latch 2', 'latch 1')).text,
    ).toContain(
      'LOCKOUT 1\n  B waits for latch 1, which is held by A\n  A waits for latch 2, which is held by B\n',
    );
  });

  it('component trace, trace filter and trace formatter', () => {
    const exits: Exit[] = [
      {
        kind: 'component-trace',
        name: 'POOL',
        run: () =>
          ['GET', 'FREE', 'GET', 'END', 'GET'].map((type, index) => ({ type, bytes: Uint8Array.of(index) })),
      },
      {
        kind: 'trace-filter',
        name: 'GETS',
        run: (_, { type }) => (type === 'END' ? 'stop' : type === 'GET'),
      },
      {
        kind: 'trace-formatter',
        name: 'CELL',
        trace: 'POOL',
        run: (_, { bytes }) => (bytes[0] > 0 ? [`cell ${bytes[0]}`] : undefined),
      },
    ];
    expect(run('CTRACE COMP(POOL) EXIT(GETS)', ...exits).text).toBe('GET\ncell 2\n');
    expect(run('CTRACE COMP(POOL) TALLY', ...exits).data).toMatchObject({
      tally: [{ type: 'GET', count: 3 }, { count: 1 }, { count: 1 }],
    });
  });
});

describe('an exit that fails is reported, and the rest go on', () => {
  const status = (name: string, body: () => unknown) =>
    ({ kind: 'status', name, structure: 'POOL', run: body }) as Exit;

  it.each([
    ['throws', () => JSON.parse('{')],
    ['returns the wrong thing', () => 42],
    ['is async', async () => Promise.reject(new Error('late'))],
  ])('when it %s', (_name, body) => {
    expect(
      run(
        'CBSTAT POOL',
        status('BAD', body),
        status('GOOD', () => ['Still here.']),
      ),
    ).toMatchObject({
      returnCode: 8,
      data: { status: ['Still here.'] },
      messages: [expect.stringContaining('The status exit BAD failed')],
    });
  });

  it('when it stores into the dump, or calls itself', () => {
    expect(
      run('VERBX ZAP', { kind: 'verb', name: 'ZAP', run: (services) => services.storage().write8() }).text,
    ).toContain('A dump cannot be changed');
    expect(
      run('VERBX ME', { kind: 'verb', name: 'ME', run: (services) => services.run('VERBX ME') }).text,
    ).toContain('without end');
  });
});

it('checks what a configuration file exports', () => {
  expect(() => checkCustomisation({ exits: [{ kind: 'verb', name: 'A' }] }, 'my.js')).toThrow(
    'my.js: exits.0.run: must be a function',
  );
  expect(() => checkCustomisation(undefined, 'my.js')).toThrow('my.js: the default export');
});
