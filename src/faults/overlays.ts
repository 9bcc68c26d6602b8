import { encodeConstant } from '../assembler/index.js';
import { hexBytes } from '../isa/hex.js';
import { InputError } from '../isa/input-error.js';
import type { Fault } from './fault.js';

const BITS_PER_BYTE = 8;
const LONGEST_MOVE = 0x10_0000;

/** `value` is bytes, or DC operands such as `F'-1'`. Neither keys nor low-address protection can stop it. */
export function overlay(place: string, value: string | Uint8Array): Fault {
  const bytes = typeof value === 'string' ? encodeConstant(value) : value;
  return {
    description: `${place} is overlaid with ${typeof value === 'string' ? value : `X'${hexBytes(value)}'`}`,
    strike({ locate }) {
      const { memory, address } = locate(place);
      memory.writeBytes(address, bytes);
    },
  };
}

export function overlayWithAddress(place: string, pointee: string): Fault {
  return {
    description: `${place} is overlaid with the address of ${pointee}`,
    strike({ locate }) {
      const { memory, address } = locate(place);
      memory.write32(address, locate(pointee).address);
    },
  };
}

/** Bits count from 0 at the left of the place's first byte, as in IBM's manuals. */
export function flipBit(place: string, bit: number): Fault {
  if (!Number.isInteger(bit) || bit < 0)
    throw new InputError(`Bits count from 0, so there is no bit ${bit}.`);
  return {
    description: `bit ${bit} of ${place} flips`,
    strike({ machine, locate }) {
      const address = locate(place).absolute(Math.floor(bit / BITS_PER_BYTE));
      machine.storage.write8(address, machine.storage.read8(address) ^ (0x80 >> (bit % BITS_PER_BYTE)));
    },
  };
}

/** Changes one named flag of a control block, and leaves the rest of its byte alone. */
export function setFlag(place: string, on: boolean): Fault {
  return {
    description: `${place} is turned ${on ? 'on' : 'off'}`,
    strike({ machine, locate }) {
      const { mask, absolute } = locate(place);
      if (mask === undefined)
        throw new InputError(`${place} is not a flag. Overlay it, or flip one of its bits.`);
      const byte = machine.storage.read8(absolute(0));
      machine.storage.write8(absolute(0), on ? byte | mask : byte & ~mask);
    },
  };
}

/** Copies a byte at a time, as MVC does, so an overlap repeats its first bytes. */
export function runawayMove(from: string, to: string, length: number): Fault {
  if (!(length >= 1 && length <= LONGEST_MOVE)) {
    throw new InputError(`A runaway move copies 1 to ${LONGEST_MOVE} bytes, not ${length}.`);
  }
  return {
    description: `a runaway move copies ${length} bytes from ${from} to ${to}`,
    strike({ machine: { storage }, locate }) {
      const [sources, targets] = [locate(from), locate(to)].map(({ absolute }) =>
        Array.from({ length }, (_, offset) => absolute(offset)),
      );
      targets.forEach((address, index) => storage.write8(address, storage.read8(sources[index])));
    },
  };
}
