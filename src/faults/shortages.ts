import { InputError } from '../isa/input-error.js';
import {
  AuxiliaryStorageTable,
  Cvt,
  Dqe,
  Fqe,
  Gda,
  PageDataSet,
  PageFrame,
  PageVectorTable,
  Spqe,
} from '../layouts/index.js';
import type { CvtView } from '../layouts/index.js';
import type { Fault, FaultTarget } from './fault.js';
import { follow } from './follow.js';

const BITS_PER_BYTE = 8;
const DOUBLEWORD = 8;

function checkCount(count: number, what: string): void {
  if (!Number.isInteger(count) || count < 0)
    throw new InputError(`The ${what} that are left must be a whole number, not ${count}.`);
}

function cvtOf({ locate }: FaultTarget): CvtView {
  const { memory, address } = locate('CVT');
  return Cvt.at(memory, address);
}

/** Takes the other available frames offline, as if their storage had been switched off. */
export function framesRunShort(left: number): Fault {
  checkCount(left, 'frames');
  return {
    description: `only ${left} frames are left`,
    strike(target) {
      const { memory, pageTable } = cvtOf(target);
      const table = PageVectorTable.at(memory, pageTable);
      while (table.availableCount > left && table.firstAvailable !== 0) {
        const frame = PageFrame.at(memory, table.frameTable + table.firstAvailable * PageFrame.size);
        table.firstAvailable = frame.nextAvailable;
        table.availableCount--;
        Object.assign(frame, { available: false, offline: true, nextAvailable: 0 });
      }
    },
  };
}

/** Marks the other free slots of the local page data set as taken. */
export function slotsRunShort(left: number): Fault {
  checkCount(left, 'slots');
  return {
    description: `only ${left} page slots are left`,
    strike({ locate }) {
      const { memory, address } = locate('ILRASMVT');
      const dataSet = PageDataSet.at(memory, AuxiliaryStorageTable.at(memory, address).local);
      const map = memory.readBytes(dataSet.slotMap, Math.ceil(dataSet.slotCount / BITS_PER_BYTE));
      let { freeSlots } = dataSet;
      for (let slot = dataSet.slotCount - 1; slot >= 0 && freeSlots > left; slot--) {
        const [index, bit] = [Math.floor(slot / BITS_PER_BYTE), 0x80 >>> (slot % BITS_PER_BYTE)];
        if ((map[index] & bit) === 0) freeSlots--;
        map[index] |= bit;
      }
      memory.writeBytes(dataSet.slotMap, map);
      dataSet.freeSlots = freeSlots;
    },
  };
}

/** Shortens the SQA's free pieces, just as if something had obtained the rest. */
export function sqaRunsShort(bytesLeft: number): Fault {
  checkCount(bytesLeft, 'bytes');
  return {
    description: `only ${bytesLeft} bytes of SQA are left`,
    strike(target) {
      const { memory, globalData } = cvtOf(target);
      const area = Dqe.at(memory, Spqe.at(memory, Gda.at(memory, globalData).sqaSubpool).firstBlock);
      let left = bytesLeft - (bytesLeft % DOUBLEWORD);
      let link = area.addressOf('firstFree');
      for (const piece of follow(area.firstFree, (address) => Fqe.at(memory, address))) {
        if (left === 0) break;
        piece.length = Math.min(piece.length, left);
        left -= piece.length;
        link = piece.addressOf('next');
      }
      memory.write32(link, 0);
    },
  };
}
