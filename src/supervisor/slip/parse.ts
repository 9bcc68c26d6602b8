// The operands of SLIP SET.
import {
  ACTIONS,
  controlsPer,
  ERROR_TYPES,
  MODES,
  PER_TYPES,
  RB_LEVELS,
  type ModuleRange,
  type Trap,
} from './trap.js';
import {
  asidIn,
  comparisonsIn,
  decimalIn,
  itemsOf,
  matching,
  nameIn,
  oneOf,
  pairsIn,
  rangeIn,
  refuse,
  splitOperands,
} from './values.js';

const MOST_ASIDS = 16;
const MOST_DUMPED_ASIDS = 15;
const MOST_MATCHES = 65_535;
export const NO_PERCENT_LIMIT = 99;
const DUMP_AREAS = [
  ...['ALLPSA', 'PSA', 'NUC', 'SQA', 'LSQA', 'RGN', 'LPA', 'TRT', 'CSA', 'SWA', 'SUM', 'SUMDUMP'],
  ...['NOALLPSA', 'NOALL', 'NOSQA', 'NOSUM', 'NOSUMDUMP'],
];
const SYNONYMS = new Map(
  Object.entries({
    ...{ EN: 'ENABLE', ENABLED: 'ENABLE', D: 'DISABLE', DISABLED: 'DISABLE', E: 'END', A: 'ACTION' },
    ...{ AD: 'ADDRESS', AS: 'ASID', ASA: 'ASIDSA', C: 'COMP', DA: 'DATA', ER: 'ERRTYP', J: 'JOBNAME' },
    ...{ JS: 'JSPGM', L: 'LPAMOD', M: 'MODE', P: 'PVTMOD', RA: 'RANGE', RB: 'RBLEVEL', AL: 'ASIDLST' },
    ...{ LS: 'LIST', SD: 'SDATA', SL: 'SUMLIST', TD: 'TRDATA', ML: 'MATCHLIM', PL: 'PRCNTLIM' },
    ...{ SUMDUMP: 'SUM', NOSUMDUMP: 'NOSUM', NOALL: 'NOALLPSA' },
  }),
);

export const inFull = (word: string): string => SYNONYMS.get(word) ?? word;
export const idIn = (value: string): string => matching(value, /^[A-Z\d@#$]{1,4}$/, 'A TRAP ID');

function moduleIn(value: string): ModuleRange {
  const [name, ...offsets] = itemsOf(value, 3);
  return { name: nameIn(name), offsets: offsets.length > 0 ? rangeIn(offsets) : undefined };
}

function actionIn(value: string): Partial<Trap> {
  const items = itemsOf(value, 2);
  const actions = items.filter((item) => item !== 'RECOVERY');
  if (actions.length !== 1) refuse('GIVE ONE ACTION, WITH OR WITHOUT RECOVERY');
  return { action: oneOf(actions[0], ACTIONS), forcesRecovery: items.length > 1 };
}

function modesIn(value: string): Partial<Trap> {
  const items = itemsOf(value);
  const names =
    items.length > 1 && /^(ANY|EVERY)$/.test(items[items.length - 1]) ? items.slice(0, -1) : items;
  return { modes: { names: names.map((name) => oneOf(name, MODES)), every: items.includes('EVERY') } };
}

function traceDataIn(value: string): Partial<Trap> {
  const items = itemsOf(value);
  const ranges = pairsIn(items.filter((item) => item !== 'STD' && item !== 'REGS'));
  return { traceData: { registers: items.includes('REGS'), ranges } };
}

const KEYWORDS = new Map(
  Object.entries<(value: string) => Partial<Trap>>({
    ID: (value) => ({ id: idIn(value) }),
    ACTION: actionIn,
    MATCHLIM: (value) => ({ matchLimit: decimalIn(value, MOST_MATCHES) }),
    PRCNTLIM: (value) => ({ percentLimit: decimalIn(value, NO_PERCENT_LIMIT) }),
    RANGE: (value) => ({ range: rangeIn(itemsOf(value, 2), true) }),
    ADDRESS: (value) => ({ address: rangeIn(itemsOf(value, 2)) }),
    LPAMOD: (value) => ({ linkPackModule: moduleIn(value) }),
    PVTMOD: (value) => ({ privateModule: moduleIn(value) }),
    ASID: (value) => ({ asids: itemsOf(value, MOST_ASIDS).map(asidIn) }),
    ASIDSA: (value) => ({ alteredAsids: itemsOf(value, MOST_ASIDS).map(asidIn) }),
    JOBNAME: (value) => ({ job: nameIn(value) }),
    JSPGM: (value) => ({ program: nameIn(value) }),
    COMP: (value) => ({ completion: matching(value, /^([\dA-FX]{3}|U[\dX]{4})$/, 'A COMPLETION CODE') }),
    ERRTYP: (value) => ({ errorTypes: itemsOf(value).map((item) => oneOf(item, ERROR_TYPES)) }),
    MODE: modesIn,
    DATA: (value) => ({ data: comparisonsIn(itemsOf(value)) }),
    RBLEVEL: (value) => ({ rbLevel: oneOf(value, RB_LEVELS) }),
    ASIDLST: (value) => ({ dumpAsids: itemsOf(value, MOST_DUMPED_ASIDS).map(asidIn) }),
    SDATA: (value) => ({ dumpAreas: itemsOf(value).map((item) => inFull(oneOf(item, DUMP_AREAS))) }),
    LIST: (value) => ({ list: pairsIn(itemsOf(value)) }),
    SUMLIST: (value) => ({ summaryList: pairsIn(itemsOf(value)) }),
    TRDATA: traceDataIn,
  }),
);

function readOperand(operand: string): Partial<Trap> {
  const [word, ...values] = operand.split('=');
  const keyword = inFull(word);
  const read = KEYWORDS.get(keyword);
  if (read) return values.length === 1 ? read(values[0]) : refuse(`${keyword} NEEDS ONE VALUE`);
  const per = PER_TYPES.find((type) => type === operand);
  if (per) return { per };
  if (operand === 'DEBUG') return { debug: true };
  if (values.length === 0 && /^(EN|DIS)ABLE$/.test(keyword)) return { enabled: keyword === 'ENABLE' };
  return refuse(`'${operand}' IS NOT AN OPERAND OF SET`);
}

function conflictsIn(trap: Trap): [unknown, string][] {
  const { per, action, range, address, linkPackModule, privateModule } = trap;
  const watchesCode = per === 'IF' || per === 'SB';
  const codeRanges = [address, linkPackModule, privateModule, watchesCode && range].filter(Boolean);
  const dumpOptions = trap.dumpAsids ?? trap.dumpAreas ?? trap.list ?? trap.summaryList;
  return [
    [
      !per && (range ?? trap.percentLimit ?? trap.forcesRecovery),
      'RANGE, PRCNTLIM AND RECOVERY ARE FOR PER TRAPS',
    ],
    [
      per && (trap.completion ?? trap.errorTypes ?? trap.rbLevel),
      'COMP, ERRTYP AND RBLEVEL ARE NOT FOR PER TRAPS',
    ],
    [
      per && (action === 'NODUMP' || trap.modes?.names.includes('RECV')),
      'NODUMP AND RECV ARE NOT FOR PER TRAPS',
    ],
    [per !== 'SA' && trap.alteredAsids, 'ASIDSA IS FOR SA TRAPS'],
    [watchesCode && (address ?? privateModule), 'ADDRESS AND PVTMOD ARE NOT FOR IF OR SB TRAPS'],
    [codeRanges.length > 1, 'ONLY ONE OPERAND MAY SAY WHERE THE CODE IS'],
    [controlsPer(trap) && !range && !(watchesCode && linkPackModule), `${per} NEEDS A RANGE`],
    [per === 'SA' && action === 'IGNORE' && range, 'AN SA TRAP THAT IGNORES TAKES NO RANGE'],
    [dumpOptions && action !== 'SVCD' && action !== 'TRDUMP', `${action} TAKES NO DUMP OPTIONS`],
    [trap.traceData && action !== 'TRACE' && action !== 'TRDUMP', `${action} TAKES NO TRDATA`],
  ];
}

/** `text` lies between SET and END, and has no blanks. Throws SlipSyntaxError. */
export function parseTrap(text: string): Trap {
  let given: Partial<Trap> = {};
  for (const operand of text === '' ? [] : splitOperands(text)) {
    const part = readOperand(operand);
    if (Object.keys(part).some((key) => key in given)) refuse(`${operand} REPEATS AN EARLIER OPERAND`);
    given = { ...given, ...part };
  }
  const trap: Trap = { enabled: true, action: 'SVCD', ...given };
  for (const [applies, reason] of conflictsIn(trap)) if (applies) refuse(reason);
  return trap;
}
