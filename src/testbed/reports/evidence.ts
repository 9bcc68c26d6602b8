import { renderDump, renderLogrec, renderTrace } from '../../analyser/index.js';
import type { Dump } from '../../dump/index.js';
import { unknownName } from '../../isa/nearest.js';
import type { LiveSystem } from '../live-system.js';
import { renderConsole } from './console.js';

export const EVIDENCE = ['trace table', 'LOGREC buffer', 'dump', 'console'] as const;
export type Evidence = (typeof EVIDENCE)[number];

/** Symbolic text has no clock value, and no address that moves when the supervisor changes. Raw text is hex. */
export type Form = 'symbolic' | 'raw';

const RENDERERS = { 'trace table': renderTrace, 'LOGREC buffer': renderLogrec, dump: renderDump };

export function renderEvidence(live: LiveSystem, evidence: Evidence, form: Form, dump?: Dump): string {
  if (!EVIDENCE.includes(evidence)) throw unknownName('report', evidence, EVIDENCE);
  return evidence === 'console'
    ? renderConsole(live, form)
    : RENDERERS[evidence](live.analyseWithHistory(dump), form);
}
