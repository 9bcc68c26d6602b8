// The parmlib members that say what dumps hold, and which DAE suppresses.
import { InputError } from '../../isa/input-error.js';
import type { Machine } from '../../machine/index.js';
import { readOperands } from './operands.js';
import { bitsOf, PROGRAM_DATA, systemDataOf, type DumpType } from './options.js';

const SUPPLIED: Readonly<Record<string, string | undefined>> = {
  IEAABD00: 'SDATA=(LSQA,CB,ENQ,TRT,ERR,DM,IO),PDATA=(PSW,REGS,SPLS,ALLPA,SA)',
  IEADMP00: 'SDATA=(CB,ENQ,TRT,ERR,DM,IO),PDATA=(PSW,REGS,SPLS,ALLPA,SA)',
  IEADMR00: 'SDATA=(NUC,SQA,LSQA,SWA,TRT,RGN)',
  ADYSET00: 'DAE=START,RECORDS(400),SVCDUMP(MATCH,SUPPRESS,UPDATE),SYSMDUMP(MATCH,UPDATE)',
  ADYSET01: 'DAE=STOP',
};

const OPTION_MEMBERS = { SYSABEND: 'IEAABD00', SYSUDUMP: 'IEADMP00', SYSMDUMP: 'IEADMR00' } as const;
const DAE_ACTIONS = ['MATCH', 'SUPPRESS', 'UPDATE'];
const USUAL_RECORDS = 400;

export interface ChosenData {
  readonly systemData: number;
  readonly programData: number;
}

export interface DaeOptions {
  readonly records: number;
  /** Empty when DAE is stopped. SUPPRESS and UPDATE each imply MATCH. */
  readonly actions: readonly string[];
}

const withoutBlanks = (text: string): string => text.replace(/\s/g, '').toUpperCase();

export function memberText(machine: Machine, name: string): string | undefined {
  return machine.media.get<string>(`SYS1.PARMLIB/${name}`) ?? SUPPLIED[name];
}

export function chosenData(
  type: DumpType,
  system: readonly string[] = [],
  program: readonly string[] = [],
): ChosenData | undefined {
  const [systemData, programData] = [bitsOf(system, systemDataOf(type)), bitsOf(program, PROGRAM_DATA)];
  return systemData === undefined || programData === undefined ? undefined : { systemData, programData };
}

function readOptionMember(type: DumpType, text: string): ChosenData | undefined {
  const operands = readOperands(withoutBlanks(text), type === 'SYSMDUMP' ? ['SDATA'] : ['SDATA', 'PDATA']);
  return operands && chosenData(type, operands.get('SDATA'), operands.get('PDATA'));
}

/** What IPL, and CHNGDUMP RESET, give a kind of dump. */
export function installationData(machine: Machine, type: DumpType): ChosenData {
  const text = type === 'SDUMP' ? '' : memberText(machine, OPTION_MEMBERS[type]);
  return readOptionMember(type, text ?? '') ?? { systemData: 0, programData: 0 };
}

export function readDaeMember(text: string): DaeOptions | undefined {
  const operands = readOperands(withoutBlanks(text), ['DAE', 'RECORDS', 'SVCDUMP', 'SYSMDUMP']);
  if (!operands) return undefined;
  const [state, actions] = [operands.get('DAE')?.join(), operands.get('SVCDUMP') ?? []];
  const records = Number(operands.get('RECORDS')?.join() ?? USUAL_RECORDS);
  const isValid = [...actions, ...(operands.get('SYSMDUMP') ?? [])].every((each) =>
    DAE_ACTIONS.includes(each),
  );
  if (!isValid || !(records >= 1) || (state !== 'START' && state !== 'STOP')) return undefined;
  return { records, actions: state === 'START' ? actions : [] };
}

/** For a member that a user supplies: IEAABD00, IEADMP00, IEADMR00 or ADYSETxx. */
export function checkDumpMember(name: string, text: string): void {
  const type = Object.entries(OPTION_MEMBERS).find(([, member]) => member === name)?.[0] as
    DumpType | undefined;
  if (type ? readOptionMember(type, text) : readDaeMember(text)) return;
  throw new InputError(`${name} cannot be read. It should look like ${SUPPLIED[type ? name : 'ADYSET00']}`);
}
