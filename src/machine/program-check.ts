import { describeProgramCode } from '../isa/program-codes.js';

/**
 * Thrown to abandon an instruction; the processor turns it into a program interruption.
 * It is not an Error, because recording a stack would cost more than a hundred instructions.
 */
export class ProgramCheck {
  /** `address` is what could not be translated or reached, where the code has such a thing. */
  constructor(
    readonly code: number,
    readonly address = 0,
  ) {}

  get message(): string {
    return `${describeProgramCode(this.code)} exception`;
  }
}
