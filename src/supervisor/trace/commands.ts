import { GtfHeader, GtfRecord } from '../../layouts/index.js';
import type { Command } from '../console/command.js';
import { masterTraceState } from '../console/master-trace.js';
import { queueMessage } from '../console/messages.js';
import type { Context } from '../kernel/context.js';
import { allocateSqa, freeSqa } from '../storage/system-storage.js';
import { GTF_OPTIONS, GTF_PARAMETERS, USUAL_GTF_OPTIONS } from './gtf-options.js';
import { gtfHeader } from './gtf.js';
import { TRACE_OFF, TRACE_ON } from './trace.js';

const SLOTS = 1024;
const BUFFER_SIZE = GtfHeader.size + SLOTS * GtfRecord.size;

function startGtf(context: Context, [, given]: readonly string[]): void {
  const { cvt, cpu } = context;
  if (cvt.gtfActive) return void queueMessage(context, 'AHL013I GTF ACTIVE FROM A PREVIOUS START COMMAND');
  const options = given
    ? given.split(',')
    : (cpu.machine.media.get<string[]>(GTF_PARAMETERS) ?? USUAL_GTF_OPTIONS);
  const unknown = options.find((option) => !GTF_OPTIONS.has(option));
  if (unknown !== undefined)
    return void queueMessage(context, `AHL104A TRACE=${unknown} NOT SPECIFIED CORRECTLY`);
  cvt.gtfHeader = Object.assign(GtfHeader.initialise(context.memory, allocateSqa(context, BUFFER_SIZE)), {
    types: options.reduce((types, option) => types | (GTF_OPTIONS.get(option) ?? 0), 0),
    slotCount: SLOTS,
    restartsSystemTrace: cvt.traceSwitch === TRACE_ON,
  }).address;
  Object.assign(cvt, { gtfActive: true, traceSwitch: TRACE_OFF });
  queueMessage(context, `AHL103I TRACE OPTIONS SELECTED --${options.join(',')}`);
  queueMessage(context, 'AHL031I GTF INITIALIZATION COMPLETE');
}

/** The records go with the buffer, so a dump must be taken first. */
function stopGtf(context: Context): void {
  const header = gtfHeader(context);
  if (!header) return void queueMessage(context, 'IEE341I GTF NOT ACTIVE');
  const traceSwitch = header.restartsSystemTrace ? TRACE_ON : TRACE_OFF;
  Object.assign(context.cvt, { gtfActive: false, gtfHeader: 0, traceSwitch });
  freeSqa(context, header.address, BUFFER_SIZE);
  queueMessage(context, 'AHL006I GTF ACKNOWLEDGES STOP COMMAND');
}

/** While GTF runs, the choice takes effect when it stops. */
function controlSystemTrace(context: Context, [, setting]: readonly string[]): void {
  const { cvt } = context;
  const header = gtfHeader(context);
  if (setting && header) header.restartsSystemTrace = setting === 'ON';
  else if (setting) cvt.traceSwitch = setting === 'ON' ? TRACE_ON : TRACE_OFF;
  const state = cvt.traceSwitch === TRACE_ON ? 'ON' : 'OFF';
  queueMessage(context, `IEE839I ST=(${state}${header ? ',GTF ACTIVE' : ''}) ${masterTraceState(context)}`);
}

export const traceCommands: readonly Command[] = [
  { verbs: ['START', 'S'], operands: /^GTF(?:\.\w+)?(?:,TRACE=\(?([\w,]+?)\)?)?$/, run: startGtf },
  { verbs: ['STOP', 'P'], operands: /^GTF$/, run: stopGtf },
  { verbs: ['TRACE'], operands: /^(?:STATUS|(?:ST,)?(ON|OFF))?$/, run: controlSystemTrace },
];
