import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../assembler/index.js';
import { disassemble } from './disassemble.js';
import { bytesFromHex } from './hex.js';
import { INSTRUCTIONS } from './instructions.js';

describe('disassemble', () => {
  it.each([
    ['18120000', 'LR    1,2', 2],
    ['07FE', 'BR    14', 2],
    ['4780C010', 'BE    16(,12)', 4],
    ['4730C010', 'BC    3,16(,12)', 4],
    ['58123004', 'L     1,4(2,3)', 4],
    ['90ECD00C', 'STM   14,12,12(13)', 4],
    ['9180021C', "TM    540,X'80'", 4],
    ['D2FF10002000', 'MVC   0(256,1),0(2)', 6],
    ['9C012000', 'SIOF  0(2)', 4],
    ['B20D0000', 'PTLB', 4],
    ['0018', "DC    X'0018'", 2],
    ['E5FF00000007', "DC    X'E5FF',X'00000007'", 6],
    ['5810', "DC    X'5810'", 2],
  ])('%s is %s', (bytes, text, length) => {
    expect(disassemble(bytesFromHex(bytes))).toEqual({ text, length });
  });

  it('gives text that assembles to the same instruction, for every opcode', () => {
    // Registers 0 and 4 suit every instruction that wants a pair.
    const fields = fc.array(fc.constantFrom(0x00, 0x04, 0x40, 0x44), { minLength: 5, maxLength: 5 });
    const samples = fc.sample(fields, { seed: 370, numRuns: INSTRUCTIONS.length });
    INSTRUCTIONS.forEach(({ opcode, mnemonic }, index) => {
      const start =
        opcode > 0xff
          ? [opcode >> 8, opcode & 0xff]
          : [opcode, samples[index][0] & (mnemonic === 'MC' ? 0xf : 0xff)];
      const { text } = disassemble(Uint8Array.from([...start, ...samples[index].slice(1)]));
      const { bytes } = assemble(` ${text}\n END`).module.text[0];
      expect(bytes[0], text).toBe(start[0]);
      expect(disassemble(bytes).text).toBe(text);
    });
  });
});
