import { hex } from '../../isa/hex.js';
import type { RunRecord } from '../../testbed/record.js';

const LEADING_LABEL = /^([\w$#@]+)\.([\w$#@]+)(\S*)/;

/**
 * Turns `PAYROLL.TOTAL`, as a scenario would write it, into what the analyser understands: a dump has no labels.
 * Anything else is left as it is.
 */
export function expandLabel({ programs, jobs }: RunRecord, target: string): string {
  return target.replace(LEADING_LABEL, (whole, program: string, name: string, rest: string) => {
    const module = programs.get(program.toUpperCase());
    const label = module?.labels.find((each) => each.name === name.toUpperCase());
    if (!module || !label) return whole;
    const job = /\b(JOB\w*|ASID)\(/i.test(target)
      ? undefined
      : jobs.findLast((each) => each.program === module.name);
    return `${module.name}+${hex(label.offset)}${rest}${job ? ` JOBNAME(${job.name})` : ''}`;
  });
}
