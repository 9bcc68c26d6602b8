import { encodeConstant } from '../../src/assembler/index.js';
import { toAddress } from '../../src/isa/address.js';
import { hex } from '../../src/isa/hex.js';
import { InputError } from '../../src/isa/input-error.js';
import { locate } from '../../src/testbed/places/locate.js';
import { fact, type Topic } from '../step.js';
import type { World } from '../world.js';
import { claim, sameBytes, showBytes } from './claims.js';

const WORD = 4;
const SHORT_ADDRESS = 3;

function claimContents({ system }: World, place: string, value: string, isEqual: boolean): void {
  const expected = encodeConstant(value);
  const actual = system.read(place, expected.length);
  const words = `${isEqual ? '' : 'anything but '}${showBytes(expected)}`;
  claim(sameBytes(expected, actual) === isEqual, `"${place}" is not as stated.`, words, () =>
    showBytes(actual),
  );
}

export const storageFacts: Topic = {
  title: 'Facts about storage',
  steps: [
    fact(
      '{string} contains {string}',
      {
        description:
          "Compares as many bytes as the DC operands have. A program's labels can still be read after its job has ended.",
        example: `"LOCK(SALLOC)" contains "X'00000040'"`,
      },
      (world, place, value) => claimContents(world, place, value, true),
    ),
    fact(
      '{string} does not contain {string}',
      { description: 'The opposite.', example: `"ASCB(PAY1).ASCBLSQH" does not contain "F'0'"` },
      (world, place, value) => claimContents(world, place, value, false),
    ),
    fact(
      '{string} points to {string}',
      {
        description: 'The address in one place is that of another.',
        example: '"PSA(0).PSAAOLD" points to "ASCB(PAY1)"',
      },
      ({ system }, place, pointee) => {
        const { length, read } = locate(system.live, place);
        const pointer = read(length === SHORT_ADDRESS ? length : WORD).reduce(
          (word, byte) => toAddress((word << 8) | byte),
          0,
        );
        const address = system.addressOf(pointee);
        claim(pointer === address, `"${place}" is not as stated.`, `${hex(address, 6)}, ${pointee}`, () =>
          hex(pointer, 6),
        );
      },
    ),
    fact(
      '{string} is {onOrOff}',
      { description: 'A named flag of a control block.', example: '"PSA(0).PSADISP" is on' },
      ({ system }, place, on) => {
        const { mask, read } = locate(system.live, place);
        if (mask === undefined) throw new InputError(`"${place}" is not a flag. Say what it contains.`);
        const [byte] = read(1);
        claim(
          ((byte & mask) === mask) === on,
          `"${place}" is not as stated.`,
          on ? 'on' : 'off',
          () => `${on ? 'off' : 'on'}: bit X'${hex(mask, 2)}' of X'${hex(byte, 2)}'`,
        );
      },
    ),
  ],
};
