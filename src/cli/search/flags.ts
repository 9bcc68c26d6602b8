import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../search/shards.js';
import { wholeNumber } from '../options.js';

const MOST_WORKERS = 256;

export interface ReportFlags {
  readonly json?: boolean;
  readonly report?: string;
  readonly junit?: string;
}

export interface SearchFlags extends ReportFlags {
  readonly workers?: number;
  readonly shard?: Shard;
}

export interface SweepReportFlags extends ReportFlags {
  readonly features?: string;
  readonly lcov?: string;
  readonly listing?: string;
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write I/N, such as 2/4. Shards count from 1 to N.');
}

export function addReportFlags(command: Command, shape: string): Command {
  return command
    .option('--json', `write ${shape} to standard output`)
    .option('--report <file>', 'save the same JSON, for `waitstate merge`')
    .option('--junit <file>', 'save a JUnit report');
}

export function addSweepReportFlags(command: Command): Command {
  return command
    .option('--features <dir>', 'save a feature that reproduces each finding')
    .option('--lcov <file>', 'save which lines of the recovery code ran, as lcov')
    .option('--listing <file>', 'save the same as an annotated listing');
}

export function addSearchFlags(command: Command): Command {
  return command
    .option(
      '--workers <n>',
      'how many threads to use (default: one for each core)',
      wholeNumber(1, MOST_WORKERS),
    )
    .option('--shard <I/N>', 'do only the Ith of N equal parts, counting from 1', shard);
}
