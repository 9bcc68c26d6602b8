import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../isa/ebcdic.js';
import { bytesFromHex, hexBytes } from '../../isa/hex.js';
import { libraryOf } from '../assembler.fixture.js';
import { assemble, isObjectDeck, link, readObjectDeck, relocate, writeObjectDeck } from '../index.js';
import type { ObjectModule } from '../index.js';

function moduleOf(source: string): ObjectModule {
  const libraries = [libraryOf({ TWICE: ' MACRO; TWICE; LR 1,1; LR 2,2; MEND' })];
  const { module, diagnostics } = assemble(source.replaceAll(';', '\n'), { fileName: 'p.asm', libraries });
  expect(diagnostics).toEqual([]);
  return module;
}

function deckOf(...cards: string[]): Uint8Array {
  return Uint8Array.from(
    cards.flatMap((card) => [...bytesFromHex(card.replaceAll(' ', '').padEnd(160, '40'))]),
  );
}

const MAIN = 'MAIN CSECT; DC V(SUB),A(HERE),AL3(FAR+1);HERE LR 1,1; EXTRN FAR; END HERE';
const SUB = 'SUB START 256; ENTRY FAR; WXTRN WEAK; DC A(WEAK);FAR DC A(FAR,-SUB); END';
const ESD = '02C5E2C4 404040404040 0010 4040 0001 C140404040404040 00 000000 40 000008';
const END = '02C5D5C4 40 000004 404040404040 0001';

describe('the linker', () => {
  it('resolves names between modules, and leaves a missing weak one zero', () => {
    const program = link([moduleOf(MAIN), moduleOf(SUB)], { name: 'P' });
    expect(program.entry).toBe(12);
    expect(program.sections).toEqual([
      { name: 'MAIN', offset: 0, length: 14 },
      { name: 'SUB', offset: 16, length: 12 },
    ]);
    expect(hexBytes(relocate(program, 0x5000))).toBe(
      '000050100000500C005015001811000000000000' + '00005014FFFFAFF000000000',
    );
  });

  it('gives modules one common area, as long as the longest', () => {
    const modules = ['A CSECT; DC A(C);C COM; DS F; END', 'B CSECT; DC A(C);C COM; DS 3F; END'].map(moduleOf);
    const { sections, text } = link(modules, { name: 'P' });
    expect(sections.at(-1)).toEqual({ name: 'C', offset: 16, length: 12 });
    expect([text[3], text[11]]).toEqual([16, 16]);
  });

  it("maps a macro's code to the line that called it", () => {
    const { lines, labels } = link([moduleOf('A CSECT; TWICE;X DS CL3; END')], { name: 'P' });
    const call = { length: 2, fileName: 'p.asm', line: 2, text: ' TWICE', isInstruction: true };
    expect(lines).toMatchObject([
      { offset: 0, ...call },
      { offset: 2, ...call },
      { offset: 4, line: 3, isInstruction: false },
    ]);
    expect(labels).toContainEqual({ name: 'X', section: 'A', offset: 4, length: 3 });
  });

  it.each([
    [[MAIN], undefined, 'no module defines SUB (used at p.asm:2), FAR (used at p.asm:2)'],
    [[SUB, SUB], undefined, 'SUB is defined twice'],
    [[SUB], 'FUR', 'There is no entry point "FUR". The nearest names are: FAR'],
    [[' END'], undefined, 'holds no code'],
  ])('refuses %j', (sources, entry, message) => {
    expect(() => link(sources.map(moduleOf), { name: 'P', entry })).toThrow(message);
  });
});

describe('object decks', () => {
  it('are written in the format of the OS/360 linkage editor', () => {
    const deck = writeObjectDeck(moduleOf('A CSECT; DS F;GO DC A(GO); END GO'));
    const text = '02E3E7E3 40 000004 4040 0004 4040 0001 00000004';
    const expected = deckOf(ESD, text, '02D9D3C4 404040404040 0008 40404040 0001 0001 0C 000004', END);
    const withoutSequence = (bytes: Uint8Array): string =>
      hexBytes(bytes.filter((_, index) => index % 80 < 72));
    expect(withoutSequence(deck)).toBe(withoutSequence(expected));
  });

  it('link to the same program as the modules that they came from', () => {
    const modules = [MAIN, SUB, "X DXD D; CSECT; DC 99C'AB',20A(*),Q(X); CXD; COM; DS F; END"].map(moduleOf);
    const deck = Uint8Array.from(modules.flatMap((module) => [...writeObjectDeck(module)]));
    const [direct, loaded] = [modules, readObjectDeck(deck, 'p.obj')].map((each) =>
      link(each, { name: 'P' }),
    );
    expect(isObjectDeck(deck)).toBe(true);
    expect(loaded).toEqual({ ...direct, labels: loaded.labels, lines: [] });
  });

  it('may have the short form of RLD items, a length on the END card, and an ENTRY statement', () => {
    const deck = deckOf(
      ESD.replace('000008', '000000'),
      '02D9D3C4 404040404040 000C 40404040 0001 0001 0D 000000 08 000005',
      `${END} ${'40'.repeat(12)} 00000008`,
      hexBytes(toEbcdic(' ENTRY A')),
    );
    const program = link(readObjectDeck(deck, 'p.obj'), { name: 'P' });
    expect(hexBytes(relocate(program, 0x1234))).toBe('0000123400001234');
    expect(program.entry).toBe(0);
  });

  it('carry what PUNCH and REPRO give them', () => {
    const deck = writeObjectDeck(moduleOf(" PUNCH ' SETCODE AC(1)'; REPRO; ALIAS B;A CSECT; END"));
    expect(deck.subarray(0, 160)).toEqual(toEbcdic(`${' SETCODE AC(1)'.padEnd(80)} ALIAS B`, 160));
  });

  it('cannot hold a long external name', () => {
    expect(() => writeObjectDeck(moduleOf('NINECHARS CSECT; END'))).toThrow('NINECHARS is longer than the 8');
  });

  it.each([
    [deckOf(ESD), 'p.obj: the object deck has no END card'],
    [deckOf(ESD, END).subarray(0, 150), 'Transfer it in binary'],
    [
      deckOf(ESD, '02E3E7E3 40 000006 4040 0004 4040 0001', END),
      'card 2: address 000006 is outside the section A',
    ],
    [deckOf(ESD, '02E3E7E3 40 000000 4040 0004 4040 0002', END), 'card 2: it names section 2'],
    [
      deckOf(hexBytes(toEbcdic(' INCLUDE LIB(X)')), ESD, END),
      'card 1: " INCLUDE LIB(X)" is neither object code',
    ],
  ])('are refused with the cause when damaged (%#)', (deck, message) => {
    expect(() => readObjectDeck(deck, 'p.obj')).toThrow(message);
  });
});
