import { readAddressSpaces } from '../../analyser/index.js';
import { Cde, Rb } from '../../layouts/index.js';
import type { LiveSystem } from '../live-system.js';

/** The serially reusable modules for which a job's tasks are queued. */
export function awaitedModules(live: LiveSystem, jobName: string): string[] {
  const { asid, status } = live.record.job(jobName);
  if (status !== 'running') return [];
  const analysis = live.analyse();
  const storage = analysis.storage({ asid });
  const tasks = readAddressSpaces(analysis).find((space) => space.asid === asid)?.tasks ?? [];
  return tasks
    .flatMap(({ requestBlocks }) => requestBlocks.map(({ address }) => Rb.at(storage, address)))
    .filter(({ cde, waitCount, explicitWait }) => cde !== 0 && waitCount > 0 && !explicitWait)
    .map(({ cde }) => Cde.at(storage, cde).name);
}
