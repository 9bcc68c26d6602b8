import { describe, expect, it } from 'vitest';
import { DumpDirectory } from './dump-directory.js';
import { imageOf } from './image.fixture.js';
import { splitScript } from './language/tokens.js';
import { groupArguments, Session } from './session.js';

const { dump } = imageOf(`
 ORG IMAGE+X'10'
 DC X'FF',AL3(TABLE)
 ORG IMAGE+X'100'
TABLE DC A(0,FIRST),C'HELLO, WORLD'
 ORG IMAGE+X'200'
FIRST DC A(0,SECOND)
SECOND DC A(0,THIRD)
THIRD DC A(0,0)
RING1 DC A(RING2)
RING2 DC A(RING1)
BROKEN DC A(X'ABCDE0')
 ORG IMAGE+X'300'
 L 1,16(,13)
 BR 14
 ORG IMAGE+X'400'
 DC C'WORLD',F'-2'`);

const run = (...subcommands: string[]) => {
  const session = new Session(dump);
  return subcommands.map((subcommand) => session.run(subcommand))[subcommands.length - 1];
};

describe('address expressions', () => {
  it.each([
    ['10.', 0x10],
    ['10', 0x10],
    ['a0.', 0xa0],
    ['10.%', 0x100],
    ['10%+4%', 0x200],
    ['10.%+4%+4%-8', 0x200],
    ['100.+16N', 0x110],
    ["100.+X'1C'", 0x11c],
    ['104.?', 0x200],
  ])('%s', (expression, address) => expect(run(`where ${expression}`).data).toMatchObject({ address }));

  it('go on from X, and through symbols', () => {
    expect(run('LIST 100.', 'LIST +4%').data).toMatchObject({ address: 0x200 });
    expect(run('equ tab 10.%', 'l Tab+8 len(5) c').text).toContain('*HELLO*');
  });

  it.each([
    ['LIST A0', 'For the address, write A0.'],
    ['LIST 10.?', 'leads outside storage'],
    ['LIST 0.-1', 'leads outside storage'],
    ['LIST 10.+', '"+" is not understood'],
    ['LIST 20.:10.', 'ends before it starts'],
    ['LIST 13R', 'no registers'],
    ['LIST 0. LENGTH(0)', 'LENGTH must be from 1'],
    ['LIST 0. LENGHT(4)', 'The nearest names are: LENGTH'],
    ['LIST 0. P', 'could be POSITION or POINTER'],
    ['S', 'ambiguous'],
    ["FIND C'OOPS", 'quotation mark'],
    ['CBFORMAT', 'CBFORMAT needs address'],
    ['CBFORMAT 0. STR(ACSB)', 'ASCB'],
    ['VERBX LOGDAT0', 'LOGDATA'],
  ])('%s is refused', (subcommand, words) => {
    expect(run(subcommand)).toMatchObject({ returnCode: 12, messages: [expect.stringContaining(words)] });
  });
});

describe('LIST', () => {
  it('shows hex with EBCDIC, and folds repeated lines', () => {
    expect(run('LIST 100.:14F.').text).toBe(
      [
        'LIST 000100. LENGTH(80)',
        '000100  00000000 00000200 C8C5D3D3 D66B40E6  *........HELLO, W*',
        '000110  D6D9D3C4 00000000 00000000 00000000  *ORLD............*',
        '000120  00000000 00000000 00000000 00000000  *................*',
        '000130:00014F  same as above\n',
      ].join('\n'),
    );
  });

  it('shows instructions and numbers', () => {
    expect(run('IP L 300. I LEN(6)').text).toMatch(
      /000300 {2}5810D010 +L +1,16\(,13\)\n000304 {2}07FE +BR +14/,
    );
    expect(run('LIST 408. SIGNED LENGTH(4)').text).toContain('000408  -2');
  });

  it('says what was not dumped', () => {
    expect(run('LIST 408. LENGTH(12)')).toMatchObject({
      returnCode: 4,
      data: { runs: [{ bytes: 'FFFFFFFE00000000' }, { address: 0x410, length: 4, bytes: null }] },
    });
  });
});

describe('FIND', () => {
  it('goes on from one match to the next', () => {
    expect(run("FIND C'WORLD'").data).toMatchObject({ matches: [{ address: 0x10f }] });
    expect(run("FIND C'WORLD'", 'FIND').data).toMatchObject({ matches: [{ address: 0x400 }] });
    expect(run("FIND C'WORLD'", 'FIND', 'FIND').messages).toEqual(['The value was not found.']);
  });

  it('honours boundaries, masks and ranges', () => {
    expect(run('FIND WORLD BDY(8) ALL').data).toMatchObject({ matches: [{ address: 0x400 }] });
    expect(run("FIND X'5800D010' MASK(X'FF0FFFFF')").data).toMatchObject({ matches: [{ address: 0x300 }] });
    expect(run('FIND WORLD ADDRESS(0.:112.)').data).toMatchObject({ matches: [] });
    expect(run("FIND F'-2'").data).toMatchObject({ matches: [{ address: 0x408 }] });
  });
});

describe('RUNCHAIN', () => {
  it('names each block, and runs a subcommand at each', () => {
    expect(run('RUNC ADDR(104.%) LINK(4) NAME(B)', 'WHERE B003').data).toMatchObject({ address: 0x210 });
    expect(run('RUNC ADDR(200.) LINK(4) EXEC((LIST X+4 LEN(4)))').text.match(/^LIST \S+/gm)).toEqual([
      'LIST 000204.',
      'LIST 00020C.',
      'LIST 000214.',
    ]);
  });

  it('stops at a cycle or a bad pointer, and names the block that held it', () => {
    expect(run('RUNCHAIN 218.').messages).toEqual([
      'The link at +0 in the block at 00021C points to 000218, which is already on the chain: the chain is circular.',
    ]);
    expect(run('RUNCHAIN 220.').messages).toEqual([
      'The link at +0 in the block at 000220 points to ABCDE0, which is not in the dump.',
    ]);
  });
});

it('keeps symbols and defaults in a directory that can be saved', () => {
  const first = new Session(dump);
  first.run("EQUATE TAB 100. LENGTH(20) REMARK('the table')");
  first.run('SETDEF LENGTH(8)');
  const directory = DumpDirectory.restore(JSON.parse(JSON.stringify(first.directory.save())), 'saved');
  const second = new Session(dump, { directory });
  expect(second.run('LISTSYM').text).toMatch(/TAB +000100 +LENGTH\(20\) +the table/);
  expect(second.run('LIST 0.').data).toMatchObject({ length: 8 });
  expect(second.run('WHERE 108.').text).toContain('TAB+8');
  second.run('DROPSYM T*');
  expect(second.run('LIST TAB').returnCode).toBe(12);
});

it('completes subcommands, verbs, keywords and structures in the case typed', () => {
  const session = new Session(dump);
  expect(session.complete('cbf')).toEqual([['cbformat'], 'cbf']);
  expect(session.complete('VERBX LOG')[0]).toEqual(['LOGDATA']);
  expect(session.complete('LIST 0. LE')[0]).toEqual(['LENGTH(']);
  expect(session.complete('CBF 0. STR(ASC')[0]).toEqual(['ASCB']);
});

it('splits scripts, and groups command-line arguments', () => {
  expect(splitScript("# note\nSTATUS; FIND C';/*' /* why */\nLIST 0. +\n LENGTH(4)")).toEqual([
    { line: 2, text: 'STATUS' },
    { line: 2, text: "FIND C';/*'" },
    { line: 4, text: 'LIST 0.  LENGTH(4)' },
  ]);
  expect(
    groupArguments(['status', 'LIST', '10.', 'LENGTH(4)', 'verbx', 'logdata', 'HELP', 'LIST', 'w 0.']),
  ).toEqual(['status', 'LIST 10. LENGTH(4)', 'verbx logdata', 'HELP LIST', 'w 0.']);
});
