// The MODE command: which machine checks are recorded, and how many are tolerated.
import { hex } from '../../isa/hex.js';
import type { Command } from '../console/command.js';
import { queueMessage } from '../console/messages.js';
import type { Context } from '../kernel/context.js';
import { onlineProcessors, pccaOf } from '../kernel/processors.js';
import { HARD_EVENTS, SOFT_EVENTS, withReportMasks } from './thresholds.js';
import { workAreaOf, type WorkAreaView } from './work-area.js';

const EVENTS = { ...SOFT_EVENTS, ...HARD_EVENTS };
type EventName = keyof typeof EVENTS;

const OPTION = /^(?:QUIET|RECORD(?:=(?:ALL|[1-9]\d{0,2}))?|ENABLE=[1-9]\d{0,2}|CPU=(?:ALL|\d{1,2}))$/;
const INVALID_PARAMETER = 'IGF958I MODE COMMAND REJECTED, PARAMETER INVALID';
const INVALID_PROCESSOR = 'IGF959I MODE COMMAND REJECTED, CPU SPECIFIED IS INVALID';

function describeMode(work: WorkAreaView, name: EventName): string {
  const event = EVENTS[name];
  const recording = 'quiet' in event && work[event.quiet] ? 'QUIET' : `RECORD=${work[event.limit] || 'ALL'}`;
  return name === 'DG' ? `${recording} ENABLE=${work.cacheLimit}` : recording;
}

function displayModes(context: Context): void {
  for (const processor of onlineProcessors(context)) {
    const work = workAreaOf(pccaOf(context, processor));
    for (const name of Object.keys(EVENTS) as EventName[]) {
      const state = `MODE-${describeMode(work, name)} CNT=${work[EVENTS[name].count]}`;
      queueMessage(context, `IGF953I EVENT-${name} CPU=${hex(processor, 2)} ${state}`);
    }
  }
}

function setMode(context: Context, processor: number, name: EventName, options: Map<string, string>): void {
  const work = workAreaOf(pccaOf(context, processor));
  const event = EVENTS[name];
  work[event.count] = 0;
  if (options.has('ENABLE')) work.cacheLimit = Number(options.get('ENABLE'));
  if (options.has('RECORD')) work[event.limit] = Number(options.get('RECORD')) || 0;
  if ('quiet' in event) work[event.quiet] = options.has('QUIET');
  // MVS signals each processor to load its own control register.
  const { cr } = context.cpu.machine.processors[processor];
  cr[14] = withReportMasks(cr[14], work);
  queueMessage(
    context,
    `IGF955I MODE FOR ${name} EVENTS ON CPU=${hex(processor, 2)} ${describeMode(work, name)}`,
  );
}

function changeModes(context: Context, [, operands]: readonly string[]): void {
  const [name, ...given] = operands.split(',');
  const options = new Map(given.map((option) => [option.split('=')[0], option.split('=').at(1) ?? '']));
  const isValid =
    Object.hasOwn(EVENTS, name) &&
    given.every((option) => OPTION.test(option)) &&
    (!options.has('ENABLE') || name === 'DG') &&
    (!options.has('QUIET') || (name in SOFT_EVENTS && !options.has('RECORD')));
  if (!isValid) return void queueMessage(context, INVALID_PARAMETER);
  const wanted = options.get('CPU') ?? 'ALL';
  const processors = onlineProcessors(context).filter((each) => wanted === 'ALL' || each === Number(wanted));
  if (processors.length === 0) queueMessage(context, INVALID_PROCESSOR);
  for (const processor of processors) setMode(context, processor, name as EventName, options);
}

export const modeCommands: readonly Command[] = [
  { verbs: ['MODE'], operands: /^(?:STATUS)?$/, run: displayModes },
  { verbs: ['MODE'], operands: /^(.+)$/, run: changeModes },
];
