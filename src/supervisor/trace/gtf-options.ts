import { GtfRecord, TraceEntry } from '../../layouts/index.js';

const bits = (...types: (keyof typeof TraceEntry.constants)[]): number =>
  types.reduce((all, type) => all | (1 << TraceEntry.constants[type].value), 0);

const SYSTEM_EVENTS = bits('startIo', 'io', 'svc', 'svcReturn', 'program', 'external');

/** The types of record that each option asks for. */
export const GTF_OPTIONS: ReadonlyMap<string, number> = new Map([
  ['SYS', SYSTEM_EVENTS],
  ['SYSM', SYSTEM_EVENTS],
  ['SVC', bits('svc', 'svcReturn')],
  ['SIO', bits('startIo')],
  ['IO', bits('io')],
  ['PI', bits('program')],
  ['EXT', bits('external')],
  ['DSP', bits('dispatch', 'srb', 'resumedSrb')],
  ['SLIP', 1 << GtfRecord.constants.slip.value],
]);

export const GTF_PARAMETERS = 'SYS1.PARMLIB/GTFPARM';
export const USUAL_GTF_OPTIONS: readonly string[] = ['SYSM', 'DSP', 'SLIP'];
