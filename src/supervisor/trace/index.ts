import { TraceEntry, TraceHeader } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { onlineProcessors, psaOf } from '../kernel/processors.js';
import { systemParameters } from '../ipl/parameters.js';
import { allocateSqa } from '../storage/system-storage.js';
import { traceCommands } from './commands.js';
import { TRACE_ON } from './trace.js';

/** The header takes the place of one entry, directly in front of the table. */
function initialise(context: Context): void {
  const entries = systemParameters(context.cpu.machine).traceEntries;
  const address = allocateSqa(context, (entries + 1) * TraceEntry.size, TraceEntry.size);
  const header = TraceHeader.at(context.memory, address);
  header.first = address + TraceEntry.size;
  header.last = address + entries * TraceEntry.size;
  header.current = header.last;
  for (const processor of onlineProcessors(context)) psaOf(context, processor).traceHeader = address;
  context.cvt.traceHeader = address;
  context.cvt.traceSwitch = TRACE_ON;
}

export const systemTrace: Component = { assists: {}, commands: traceCommands, initialise };
