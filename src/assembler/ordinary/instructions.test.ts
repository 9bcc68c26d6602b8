import { describe, expect, it } from 'vitest';
import { code } from '../assembler.fixture.js';

describe('machine instructions', () => {
  it.each([
    [' LR 1,2; SVC 13; SPM 3; BCR 8,14; BNER 14', '18120A0D0430078E077E'],
    [' L 1,4(2,3); L 1,4(2); L 1,4(,3); L 1,T+4(2); LA 1,4095', '5812300458120004581030045812C00441100FFF'],
    [' B T; BNL T+2; NOP 0', '47F0C00047B0C00247000000'],
    [' STM 14,12,12(13); ICM 1,7,T+1; SLDL 2,32', '90ECD00CBF17C0018D200020'],
    [" MVI 0(1),C'*'; TM T,B'11'", '925C10009103C000'],
    [' LPSW 8(1); SIOF 0(2); PTLB; SPKA 16', '820010089C012000B20D0000B20A0010'],
    [' MVC 0(256,1),2(3); MVC 0(0,1),T; MVC *,T', 'D2FF10003002D2001000C000D205C00CC000'],
    [' AP 0(16,1),2(3,4); SRP 0(4,1),63,5', 'FAF210004002F0351000003F'],
    [' MVC X,0(1);X DS CL2', 'D201C00610000000'],
    [" DC C'A'; LR 1,1", 'C1001811'],
  ])('%s', (source, expected) => {
    expect(code(source)).toBe(expected);
  });

  it('has the instructions that came after Assembler XF', () => {
    expect(code(' BASR 1,2; IPTE 1,2; EPAR 3; MVCK 1(2,3),4(5),6; TPROT 1(2),3(4)')).toBe(
      '0D12B2210012B2260030D92630015004E50120014003',
    );
  });
});

describe('addressing', () => {
  it.each([
    ['the smallest displacement', ' USING T+4,3; L 1,T+8', '58103004'],
    ['the highest register among equals', ' USING T,3; L 1,T; USING T,13; L 1,T', '5810C0005810D000'],
    ['each register of several for 4096 bytes', ' USING T,3,4; L 1,T+4100', '58104004'],
    ['a DSECT based on register 0', ' USING P,0; L 1,X;P DSECT; DS 4F;X DS F', '58100010'],
    ['an absolute base', ' USING 4096,3; L 1,5000', '58103388'],
    ['the USINGs that POP restores', ' PUSH USING; DROP; POP USING; L 1,T', '5810C000'],
  ])('takes %s', (_, source, expected) => {
    expect(code(source)).toBe(expected);
  });

  it('does not warn of alignment when an index register takes part', () => {
    expect(code(' L 2,55(2)')).toBe('58220037');
  });
});

describe('literals', () => {
  it('are shared, and pooled with the most strictly aligned first', () => {
    expect(code(" LA 1,=C'A'; LA 1,=H'2'; LA 1,=F'4'; LA 1,=C'A'; LTORG")).toBe(
      '4110C0164110C0144110C0104110C016000000040002C1',
    );
  });

  it('that name * are not shared, and take the address of their instruction', () => {
    expect(code(' L 1,=A(*); L 1,=A(*)')).toBe('5810C0085810C00C0000000000000004');
  });

  it('give an instruction its length', () => {
    expect(code(" CLC =C'AB',T")).toBe('D501C008C0000000C1C2');
  });

  it('go at the end of the first section when there is no LTORG', () => {
    expect(code("U CSECT; L 1,=F'1'")).toBe('00000001000000005810C000');
  });
});
