import { describe, expect, it } from 'vitest';
import { assembleBrief } from '../assembler.fixture.js';

const rowsOf = (brief: string): string[] => assembleBrief(brief).listing().split('\n');

describe('the listing', () => {
  it('has the columns of Assembler XF', () => {
    const rows = rowsOf("GO MVC X(2),=C'AB' remark;X DC V(SUB);N EQU 10; B GO");
    expect(rows).toEqual(
      expect.arrayContaining([
        'T         SD  0001 000000 000012',
        'SUB       ER  0002',
        '  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT',
        "000000 D201 C008 C010 00008 00010     3 GO MVC X(2),=C'AB' remark",
        '000008 00000000                       4 X DC V(SUB)',
        '                            0000A     5 N EQU 10',
        '00000C 47F0 C000      00000           6  B GO',
        "000010 C1C2                           8                =C'AB'",
        ' 0001     0002      1C     000008',
        'GO       00006 00000000 00003  00006',
        'NO STATEMENTS FLAGGED IN THIS ASSEMBLY',
      ]),
    );
  });

  it('obeys PRINT, but always shows a statement in error', () => {
    const macro = ' MACRO; GEN &R; LR &R,&R; MEND%%';
    const listing = rowsOf(`${macro} GEN 1; PUSH PRINT; PRINT NOGEN; GEN 2; GEN 16; POP PRINT; GEN 3`).join(
      '\n',
    );
    expect(listing.match(/\+ +LR +\d+/g)?.map((row) => row.split(/ +/)[2])).toEqual(['1', '16', '3']);
    expect(listing).toMatch(/LR {4}16,16\n\*\*\* ERROR \*\*\* The register is 16/);
  });

  it('shows all of a constant under PRINT DATA', () => {
    expect(rowsOf(" PRINT DATA; DC 9X'AB'")).toContain('000008 AB');
  });
});
