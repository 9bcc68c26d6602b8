import { readDevices } from '../../analyser/index.js';
import { hex } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';
import { Cvt, Ewa, Ioq, Iosb, Lch, Ucb, UcbExtension, type AnyBlock } from '../../layouts/index.js';
import type { LiveSystem } from '../live-system.js';
import { routeBetween } from './blocks.js';
import type { Origin } from './origins.js';

/** From the IOQ on, these are the blocks of the device's running request. */
const DEVICE_BLOCKS: readonly AnyBlock[] = [Ucb, UcbExtension, Lch, Ioq, Iosb, Ewa];

/** `UCB(250)`, `LCH(250)` and the like. Nothing for any other kind of place. */
export function deviceOrigin(live: LiveSystem, block: AnyBlock, argument = ''): Origin | undefined {
  if (!DEVICE_BLOCKS.includes(block) || !/^[0-9A-F]{3}$/.test(argument)) return undefined;
  const name = hex(live.machine.channels.device(parseInt(argument, 16)).descriptor.address, 3);
  return {
    block,
    route: block === Lch ? [] : routeBetween(Ucb, block),
    find(analysis) {
      const device = readDevices(analysis).find((each) => each.name === name);
      if (!device) throw new InputError(`No UCB has the name ${name}.`);
      if (block !== Lch) return { address: device.ucb };
      const storage = analysis.storage();
      const { channelQueues } = Cvt.at(storage, analysis.anchors.cvt ?? 0);
      return { address: channelQueues + Ucb.at(storage, device.ucb).channelQueue * Lch.size };
    },
  };
}
