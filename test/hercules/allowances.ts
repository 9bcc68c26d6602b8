/**
 * Everything in which the two machines may differ. docs/fidelity.md lists each by the same words.
 * Either the architecture leaves the matter open, or Hercules 3.13 departs from System/370.
 */
import { ProgramCode } from '../../src/isa/program-codes.js';
import { PswBit } from '../../src/isa/psw.js';
import { Assigned, KeyBit } from '../../src/machine/index.js';
import type { Outcome } from './batch.js';
import type { Case } from './case-builder.js';
import { DATA, OTHER_PREFIX, TOP } from './world.js';

export interface Allowance {
  readonly name: string;
  /** Changes a case, before it runs, so that the matter does not come up. */
  avoid?(testCase: Case): void;
  /** Removes the matter from what either machine did. */
  ignore?(testCase: Case, ending: Ending): void;
}

const ACCESS_EXCEPTIONS: readonly number[] = [
  ProgramCode.protection,
  ProgramCode.addressing,
  ProgramCode.segmentTranslation,
  ProgramCode.pageTranslation,
  ProgramCode.translationSpecification,
];
/** Every other instruction checks its operands in the same order on both machines. */
const UNORDERED = 'ED EDMK MVN MVZ MVCIN MVO TR LCTL STCTL';
const BC_LENGTH = 0xc000_0000;

/** An outcome, read as the program interruption that nearly every case ends in. */
export class Ending {
  constructor(readonly outcome: Outcome) {}

  get isEcMode(): boolean {
    return (this.word(Assigned.programOldPsw) & PswBit.ecMode) !== 0;
  }

  get code(): number {
    return this.word(this.isEcMode ? Assigned.programLengthAndCode : Assigned.programOldPsw) & 0xffff;
  }

  get exception(): number {
    return this.code & ~ProgramCode.perEvent;
  }

  get isTranslationFault(): boolean {
    return (
      this.exception === ProgramCode.segmentTranslation || this.exception === ProgramCode.pageTranslation
    );
  }

  get length(): number {
    const { programLengthAndCode, programOldPsw } = Assigned;
    return this.isEcMode ? this.word(programLengthAndCode) >>> 16 : (this.word(programOldPsw + 4) >>> 30) * 2;
  }

  get instructionAddress(): number {
    return (this.word(Assigned.programOldPsw + 4) - (this.isTranslationFault ? 0 : this.length)) & (TOP - 1);
  }

  word(location: number): number {
    return this.outcome.storage.get(this.outcome.prefix + location) ?? 0;
  }

  /** Clears some bits of an assigned location, and sets others. */
  change(location: number, clear: number, set = 0): void {
    const value = ((this.word(location) & ~clear) | set) >>> 0;
    if (value === 0) this.outcome.storage.delete(this.outcome.prefix + location);
    else this.outcome.storage.set(this.outcome.prefix + location, value);
  }

  forgetLength(): void {
    if (this.isEcMode) this.change(Assigned.programLengthAndCode, 0xffff_0000);
    else this.change(Assigned.programOldPsw + 4, BC_LENGTH);
  }

  forgetPerEvents(): void {
    if (this.isEcMode) this.change(Assigned.programLengthAndCode, ProgramCode.perEvent);
    this.change(Assigned.monitorClass, 0xffff);
    this.change(Assigned.perAddress, -1);
  }

  forgetUsageBits(): void {
    this.outcome.keys = this.outcome.keys.map((key) => key & ~(KeyBit.referenced | KeyBit.changed));
  }

  forgetOperandStorage(): void {
    for (const address of this.outcome.storage.keys()) {
      const isAssigned =
        address < DATA && (address & 0xfff) >= Assigned.externalOldPsw && (address & 0xfff) < 0xc0;
      if (!isAssigned) this.outcome.storage.delete(address);
    }
  }
}

const is = ({ mnemonic }: Case, names: string): boolean => names.split(' ').includes(mnemonic);
const isEcMode = ({ psw }: Case): boolean => (psw[0] & PswBit.ecMode) !== 0;

function withoutPer(testCase: Case): void {
  if (isEcMode(testCase)) testCase.psw[0] &= ~PswBit.per;
}

export const UNPREDICTABLE: readonly Allowance[] = [
  {
    name: 'The values of the clocks, the timers and the processor identification',
    ignore(testCase, ending) {
      for (const prefix of [0, OTHER_PREFIX]) ending.outcome.storage.delete(prefix + Assigned.intervalTimer);
      // The interval timer, and the driver itself, store into the first block.
      ending.outcome.keys[0] &= KeyBit.access | KeyBit.fetchProtected;
      if (is(testCase, 'STCK STPT STIDP')) ending.forgetOperandStorage();
    },
  },
  {
    name: 'The length code when an instruction cannot be fetched',
    ignore(testCase, ending) {
      if (
        ![...ACCESS_EXCEPTIONS, ProgramCode.specification].includes(ending.exception) ||
        ending.length === 0
      )
        return;
      const address = ending.instructionAddress;
      if (testCase.isFetchable && address === testCase.psw[1] % TOP) return;
      ending.change(Assigned.programOldPsw + 4, TOP - 1, address);
      ending.forgetLength();
    },
  },
  {
    name: 'The length code in a BC-mode external old PSW',
    ignore: (_, ending) => ending.change(Assigned.externalOldPsw + 4, BC_LENGTH),
  },
  {
    name: 'The byte index of a translation-exception address',
    ignore(_, ending) {
      if (ending.isTranslationFault) ending.change(Assigned.translationException, 0x7ff);
    },
  },
  {
    name: 'Reference and change bits after an access or data exception',
    ignore(_, ending) {
      if ([...ACCESS_EXCEPTIONS, ProgramCode.data].includes(ending.exception)) ending.forgetUsageBits();
    },
  },
  {
    name: 'Which exception is reported when the operands give cause for several',
    avoid(testCase) {
      if (testCase.obstacles > 1 && is(testCase, UNORDERED)) withoutPer(testCase);
    },
    ignore(testCase, ending) {
      if (testCase.obstacles < 2 || !is(testCase, UNORDERED) || !ACCESS_EXCEPTIONS.includes(ending.exception))
        return;
      ending.change(Assigned.programOldPsw + 4, TOP - 1, ending.instructionAddress + ending.length);
      ending.change(Assigned.translationException, -1);
      ending.change(
        ending.isEcMode ? Assigned.programLengthAndCode : Assigned.programOldPsw,
        0xffff,
        ProgramCode.protection,
      );
    },
  },
  {
    name: 'How far CLCL gets before a PER interruption',
    avoid(testCase) {
      if (is(testCase, 'CLCL')) withoutPer(testCase);
    },
  },
  {
    name: 'The condition code of an interrupted MVCL or CLCL',
    ignore(testCase, ending) {
      if (!is(testCase, 'MVCL CLCL') || !ACCESS_EXCEPTIONS.includes(ending.exception)) return;
      if (ending.isEcMode) ending.change(Assigned.programOldPsw, 0x3000);
      else ending.change(Assigned.programOldPsw + 4, 0x3000_0000);
    },
  },
  {
    name: 'The partial result of a terminated instruction',
    ignore(testCase, ending) {
      const isEdit =
        is(testCase, 'ED EDMK') && [...ACCESS_EXCEPTIONS, ProgramCode.data].includes(ending.exception);
      if (isEdit) {
        ending.outcome.gr[1] = 0;
        ending.forgetPerEvents();
      }
      if (isEdit || (is(testCase, 'PACK UNPK MVO') && ending.exception === ProgramCode.protection))
        ending.forgetOperandStorage();
    },
  },
];

export const HERCULES_DEPARTURES: readonly Allowance[] = [
  {
    name: 'The length code of a BC-mode EXECUTE whose target fails',
    ignore(testCase, ending) {
      const isPastExecute = (ending.word(Assigned.programOldPsw + 4) - testCase.psw[1]) % TOP === 4;
      if (testCase.isExecuted && !ending.isEcMode && isPastExecute)
        ending.change(Assigned.programOldPsw + 4, BC_LENGTH, 0x8000_0000);
    },
  },
  {
    name: 'The length code of a PER event alone',
    ignore(_, ending) {
      if (ending.code === ProgramCode.perEvent) ending.forgetLength();
    },
  },
  {
    name: 'A PER event of an instruction that turns PER off',
    avoid(testCase) {
      if (is(testCase, 'SVC LPSW SSM STNSM STOSM LCTL')) withoutPer(testCase);
    },
  },
  {
    name: 'The change bit and PER event of a CS or CDS that does not swap',
    avoid(testCase) {
      if (is(testCase, 'CS CDS')) withoutPer(testCase);
    },
    ignore(testCase, ending) {
      if (is(testCase, 'CS CDS')) ending.forgetUsageBits();
    },
  },
  {
    name: 'The storage-alteration event of STCTL',
    avoid(testCase) {
      if (is(testCase, 'STCTL')) withoutPer(testCase);
    },
  },
  {
    name: 'The storage-alteration event of an MVCL that ends in an access exception',
    ignore(testCase, ending) {
      if (is(testCase, 'MVCL') && ACCESS_EXCEPTIONS.includes(ending.exception)) ending.forgetPerEvents();
    },
  },
  {
    name: 'The monitor class and code in BC mode',
    ignore(_, ending) {
      if (ending.isEcMode) return;
      ending.change(Assigned.monitorClass, -1);
      ending.change(Assigned.monitorCode, -1);
    },
  },
  {
    name: 'EPAR, ESAR and IVSK in BC mode',
    avoid(testCase) {
      if (is(testCase, 'EPAR ESAR IVSK') && !isEcMode(testCase)) testCase.psw[0] &= ~PswBit.translation;
    },
  },
  {
    name: 'The storage that TB clears',
    avoid(testCase) {
      if (is(testCase, 'TB')) withoutPer(testCase);
    },
    ignore(testCase, ending) {
      if (!is(testCase, 'TB')) return;
      ending.forgetOperandStorage();
      ending.forgetUsageBits();
    },
  },
  {
    name: 'Key protection of the entry that IPTE changes',
    avoid(testCase) {
      if (is(testCase, 'IPTE')) testCase.psw[0] &= ~0x00f0_0000;
    },
  },
  {
    name: 'ISKE and RRB on a frame whose two keys differ',
    avoid(testCase) {
      if (is(testCase, 'ISKE RRB'))
        testCase.keys.forEach((_, n, keys) => n > 0 && n % 2 === 0 && (keys[n] = keys[n - 1]));
    },
    ignore(testCase, ending) {
      if (is(testCase, 'RRB')) ending.forgetUsageBits();
    },
  },
];

export const ALLOWANCES = [...HERCULES_DEPARTURES, ...UNPREDICTABLE];

export function comparable(testCase: Case, outcome: Outcome): Outcome {
  for (const allowance of ALLOWANCES) allowance.ignore?.(testCase, new Ending(outcome));
  return outcome;
}
