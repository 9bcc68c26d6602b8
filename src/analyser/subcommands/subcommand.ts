import { ADDRESS_SPACE_SIZE } from '../../isa/address.js';
import type { Services } from '../exits/services.js';
import type { Selection } from '../exits/types.js';
import type { Keywords, Operands, Syntax } from '../language/operands.js';
import type { Location, Space } from '../location.js';

export interface Subcommand extends Syntax {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly example: string;
  /** Prints the report, and returns the same facts as data. */
  run(services: Services, operands: Operands): unknown;
}

export const SPACE_KEYWORDS: Keywords = {
  ASID: { value: 'n', description: 'Virtual storage of this address space', aliases: ['AS'] },
  JOBNAME: { value: 'name', description: "Virtual storage of this job's address space" },
  CPU: { value: 'n', description: "With this processor's low storage at address 0" },
  VIRTUAL: { description: 'Virtual storage' },
  REAL: { description: 'Real storage' },
  ABSOLUTE: { description: 'Absolute storage' },
  SUMDUMP: { description: 'What an SVC dump copied at the time of the error' },
};

export const LOCATION_KEYWORDS: Keywords = {
  ...SPACE_KEYWORDS,
  LENGTH: { value: 'n', description: 'How many bytes', aliases: ['L', 'LE', 'LEN'] },
  POSITION: { value: 'n', description: 'Start this many bytes on' },
  STRUCTURE: { value: 'name', description: 'The kind of control block that is there', aliases: ['STR'] },
};

export const SELECTION_KEYWORDS: Keywords = {
  ALL: { description: 'Every address space' },
  CURRENT: { description: 'Address spaces that were running, or that asked for the dump' },
  ERROR: {
    description: 'Address spaces that are ending, or have a task with an abend code',
    aliases: ['TCBERROR'],
  },
  ASIDLIST: { value: 'list', description: "These ASIDs, such as 1,X'A':X'F'" },
  JOBLIST: { value: 'list', description: 'These jobs', aliases: ['JOB', 'JOBNAME'] },
};

const MODES = { VIRTUAL: 'virtual', REAL: 'real', ABSOLUTE: 'absolute', SUMDUMP: 'summary' } as const;

/** Holds only what the operands state, so that it can be laid over a default. */
export function givenSpace(services: Services, operands: Operands): Space {
  const job = operands.name('JOBNAME');
  const asid = job === undefined ? operands.number('ASID', 1, 0xfff0) : services.spaceOfJob(job).asid;
  const processor = operands.number('CPU');
  if (processor !== undefined) services.requireProcessor(processor);
  const stated = Object.entries(MODES).find(([keyword]) => operands.has(keyword))?.[1];
  const mode = stated ?? (asid === undefined ? undefined : 'virtual');
  return {
    ...(mode && { mode }),
    ...(asid !== undefined && { asid }),
    ...(processor !== undefined && { processor }),
  };
}

/** Evaluates an address with the keywords that qualify it, and makes it the current address, X. */
export function givenLocation(services: Services, operands: Operands, expression = 'X'): Location {
  const position = operands.number('POSITION', -ADDRESS_SPACE_SIZE, ADDRESS_SPACE_SIZE);
  const moved = position ? `${expression}${position < 0 ? '-' : '+'}${Math.abs(position)}N` : expression;
  const found = services.locate(moved, givenSpace(services, operands));
  const named = operands.name('STRUCTURE');
  const length = operands.number('LENGTH', 1, ADDRESS_SPACE_SIZE) ?? (named ? undefined : found.length);
  const location = { ...found, length, structure: named ?? found.structure };
  services.directory.current = location;
  return location;
}

/** Undefined when no keyword selects anything. */
export function givenSelection(services: Services, operands: Operands): Selection | undefined {
  if (!Object.keys(SELECTION_KEYWORDS).some((keyword) => operands.has(keyword))) return undefined;
  const jobs = operands.names('JOBLIST');
  for (const job of jobs ?? []) services.spaceOfJob(job);
  return {
    all: operands.has('ALL'),
    current: operands.has('CURRENT'),
    error: operands.has('ERROR'),
    asids: operands.numbers('ASIDLIST'),
    jobs,
  };
}
