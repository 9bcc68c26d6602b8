import { Command, ConsoleCommand, NORMAL_END, Sense } from '../../isa/channel.js';
import { printable, toEbcdic } from '../../isa/ebcdic.js';
import type { DeviceModel } from './types.js';

export interface ConsoleLine {
  /** Virtual microseconds. */
  readonly time: number;
  readonly text: string;
  /** The operator typed it. */
  readonly isInput: boolean;
}

export interface ConsoleState {
  lines: ConsoleLine[];
  /** Printed since the last carriage return. */
  partialLine: string;
  /** Typed, and not yet read. */
  input: string[];
}

/** Far faster than the real printer, so that a talkative program does not run the system out of buffers. */
const LINE_MICROSECONDS = 10;
const LINE_WIDTH = 126;

/** A 3215 printer-keyboard. */
export const consoleModel: DeviceModel<ConsoleState> = {
  initialState: () => ({ lines: [], partialLine: '', input: [] }),
  duration: () => LINE_MICROSECONDS,
  wantsAttention: (state) => state.input.length > 0,

  execute(state, command, transfer, time) {
    switch (command) {
      case Command.write:
      case ConsoleCommand.writeLine: {
        let text = state.partialLine + printable(transfer.receive());
        for (; text.length > LINE_WIDTH; text = text.slice(LINE_WIDTH)) {
          state.lines.push({ time, text: text.slice(0, LINE_WIDTH).trimEnd(), isInput: false });
        }
        state.partialLine = command === Command.write ? text : '';
        if (command === ConsoleCommand.writeLine)
          state.lines.push({ time, text: text.trimEnd(), isInput: false });
        break;
      }
      case ConsoleCommand.readInquiry: {
        const typed = toEbcdic(state.input.shift() ?? '');
        if (typed.length > 0) state.lines.push({ time, text: printable(typed), isInput: true });
        transfer.send(typed);
        break;
      }
      case ConsoleCommand.alarm:
        break;
      default:
        return { sense: [Sense.commandReject] };
    }
    return { status: NORMAL_END };
  },
};
