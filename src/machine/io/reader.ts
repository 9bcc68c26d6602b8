import { Command, NORMAL_END, Sense, UnitStatus } from '../../isa/channel.js';
import type { DeviceModel } from './types.js';

const CARD_MICROSECONDS = 1000;

/** A card reader whose hopper is always empty. Its attention says that a job is waiting. */
export const readerModel: DeviceModel<object> = {
  initialState: () => ({}),
  duration: () => CARD_MICROSECONDS,
  execute: (_state, command) =>
    command === Command.read
      ? { status: NORMAL_END | UnitStatus.unitException }
      : { sense: [Sense.commandReject] },
};
