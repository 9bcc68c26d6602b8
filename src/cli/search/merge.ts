import { InputError } from '../../isa/input-error.js';
import { addExplorations, NO_SCHEDULES } from '../../search/explore/explorer.js';
import { EXPLORE_FORMAT, readExploreReport } from '../../search/explore/report.js';
import { mergeEnvelopes } from '../../search/shards.js';
import { parseJson } from '../../search/stored.js';
import { addTallies, EMPTY_TALLY } from '../../search/sweep/findings.js';
import { readSweepReport } from '../../search/sweep/report.js';
import type { Host } from '../host.js';
import { presentExploration } from './explore.js';
import type { SweepReportFlags } from './flags.js';
import { readText } from './sweep-job.js';
import { presentSweep } from './sweep.js';

export function merge(files: readonly string[], flags: SweepReportFlags, host: Host): void {
  const readAll = <Report>(
    read: (text: string, fileName: string) => Report,
  ): (Report & { fileName: string })[] =>
    files.map((fileName) => ({ ...read(readText(fileName, host.cwd), fileName), fileName }));

  if (readAll(parseJson)[0].format !== EXPLORE_FORMAT.format) {
    const reports = readAll(readSweepReport);
    const whole = { ...reports[0], ...mergeEnvelopes(reports), ...reports.reduce(addTallies, EMPTY_TALLY) };
    return presentSweep(whole, flags, host);
  }
  if ((flags.features ?? flags.lcov ?? flags.listing) !== undefined)
    throw new InputError('--features, --lcov and --listing are for the reports of a sweep.');
  const reports = readAll(readExploreReport);
  const whole = {
    ...reports[0],
    ...mergeEnvelopes(reports),
    ...reports.reduce(addExplorations, NO_SCHEDULES),
  };
  presentExploration(whole, flags, host);
}
