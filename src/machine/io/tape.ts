import { Command, NORMAL_END, Sense, TapeCommand, UnitStatus } from '../../isa/channel.js';
import type { CommandResult, DeviceModel } from './types.js';

export interface TapeState {
  /** Null when the drive is empty. */
  volume: string | null;
  /** Null is a tape mark. */
  blocks: (Uint8Array | null)[];
  position: number;
}

const BLOCK_MICROSECONDS = 4000;
const REWIND_MICROSECONDS = 50_000;
const REEL_BLOCKS = 10_000;
const DONE = { status: NORMAL_END };
const EXCEPTION = { status: NORMAL_END | UnitStatus.unitException };

/** Writing destroys whatever lay further down the tape. */
function write(state: TapeState, block: Uint8Array | null): CommandResult {
  if (state.position > REEL_BLOCKS) return { sense: [Sense.equipmentCheck] };
  state.blocks.length = state.position++;
  state.blocks.push(block);
  return state.position >= REEL_BLOCKS ? EXCEPTION : DONE;
}

function forward(state: TapeState): CommandResult {
  if (state.position >= state.blocks.length) return { sense: [Sense.dataCheck] };
  return state.blocks[state.position++] === null ? EXCEPTION : DONE;
}

function backward(state: TapeState): CommandResult {
  if (state.position === 0) return { sense: [0] };
  return state.blocks[--state.position] === null ? EXCEPTION : DONE;
}

function spaceFile(state: TapeState, step: (state: TapeState) => CommandResult): CommandResult {
  let result = step(state);
  while (result === DONE) result = step(state);
  return result === EXCEPTION ? DONE : result;
}

/** A 3420 drive. */
export const tapeModel: DeviceModel<TapeState> = {
  initialState: ({ volume }) => ({ volume: volume ?? null, blocks: [], position: 0 }),
  duration: (command) =>
    command === TapeCommand.rewind || command === TapeCommand.unload
      ? REWIND_MICROSECONDS
      : BLOCK_MICROSECONDS,
  isReady: (state) => state.volume !== null,
  senseLength: 24,

  execute(state, command, transfer) {
    switch (command) {
      case Command.write:
        return write(state, transfer.receive());
      case Command.read: {
        const block = state.blocks.at(state.position);
        if (block) transfer.send(block);
        return forward(state);
      }
      case TapeCommand.writeTapeMark:
        return write(state, null);
      case TapeCommand.forwardSpaceBlock:
        return forward(state);
      case TapeCommand.backspaceBlock:
        return backward(state);
      case TapeCommand.forwardSpaceFile:
        return spaceFile(state, forward);
      case TapeCommand.backspaceFile:
        return spaceFile(state, backward);
      case TapeCommand.eraseGap:
        return DONE;
      case TapeCommand.rewind:
        state.position = 0;
        return DONE;
      case TapeCommand.unload:
        Object.assign(state, { volume: null, blocks: [], position: 0 });
        return DONE;
      default:
        return { sense: [Sense.commandReject] };
    }
  },
};
