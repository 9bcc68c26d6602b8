import { bytesFromHex } from '../isa/hex.js';
import { Machine, type MachineOptions } from './index.js';

export const CODE = 0x2000;
export const DATA = 0x3000;
export const EC = 0x0008_0000;
export const DISABLED_WAIT = 0x000a_0000;

/** Where each class of interruption leaves a machine: in a disabled wait whose address is that of the new PSW. */
export const Stop = { external: 0x58, svc: 0x60, program: 0x68, machineCheck: 0x70, io: 0x78 } as const;

/** A machine whose processors are all about to run the given bytes at CODE, with R12 = CODE and R11 = DATA. */
export function machineWith(code: string | Uint8Array, options: Partial<MachineOptions> = {}): Machine {
  const machine = new Machine({ processors: 1, storageBytes: 0x20000, seed: 1, ...options });
  machine.storage.writeBytes(CODE, typeof code === 'string' ? bytesFromHex(code) : code);
  for (const cpu of machine.processors) {
    cpu.prefix = cpu.address === 0 ? 0 : 0x10000 + cpu.address * 0x1000;
    for (const newPsw of Object.values(Stop)) {
      cpu.realMemory.write32(newPsw, DISABLED_WAIT);
      cpu.realMemory.write32(newPsw + 4, newPsw);
    }
    cpu.gr[11] = DATA;
    cpu.gr[12] = CODE;
    cpu.psw = { high: EC, low: CODE };
    cpu.start();
  }
  return machine;
}
