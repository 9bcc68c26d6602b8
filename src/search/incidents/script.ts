import type { Dice } from './dice.js';
import type { Level } from './incident.js';

const STEMS = 'PAY BILL STOCK ORDER LEDGE CLAIM AUDIT QUOTE SHIP RATE TAX LOAN FUND PART TRADE RISK'.split(
  ' ',
);
const PROGRAM_ENDINGS = 'UPD RPT CHK SUM EDT MRG LST GEN'.split(' ');
const MAJOR_NAMES = ['APPLDATA', 'MASTFILE', 'ACCOUNTS', 'BATCHQ', 'DBRECORD'];
const MINOR_NAMES = ['CUSTOMER', 'PRICES', 'JOURNAL', 'INDEX', 'TOTALS', 'HISTORY', 'RATES'];
const OPERATION_COLUMN = 9;
const OPERAND_COLUMN = 15;

/** Instructions, and the data that they need. A line that starts with a blank has no label. */
export interface Code {
  readonly code: readonly string[];
  readonly data?: readonly string[];
  /** Mapping macros. */
  readonly maps?: readonly string[];
}

export interface Resource {
  readonly major: string;
  readonly minor: string;
}

export interface Job {
  readonly job: string;
  readonly module: string;
}

export interface JobOptions {
  readonly authorized?: boolean;
  readonly processor?: number;
}

function card(line: string): string {
  const [label, operation, ...operands] = line.split(' ');
  const head = `${label.padEnd(OPERATION_COLUMN - 1)} ${operation}`;
  return `${head.padEnd(OPERAND_COLUMN - 1)} ${operands.join(' ')}`.trimEnd();
}

/** Builds the steps of one scenario, drawing names and sizes from the dice. */
export class Script {
  readonly #givens: string[] = [];
  readonly #whens: string[] = [];
  readonly #names = new Set<string>();
  #labels = 0;

  constructor(
    readonly dice: Dice,
    readonly level: Level,
    readonly processors: number,
  ) {}

  #unused(draw: () => string): string {
    for (;;) {
      const name = draw();
      if (!this.#names.has(name)) return this.#names.add(name) && name;
    }
  }

  /** A label that no other piece of code in the scenario has. */
  label(stem: string): string {
    return `${stem}${++this.#labels}`;
  }

  resource(): Resource {
    const { dice } = this;
    return {
      major: dice.pick(MAJOR_NAMES),
      minor: this.#unused(() => `${dice.pick(MINOR_NAMES)}.${dice.between(1, 99)}`),
    };
  }

  /** Defines a program made of these pieces, and submits a job that runs it. */
  submit(pieces: readonly Code[], { authorized, processor }: JobOptions = {}): Job {
    const { dice } = this;
    const stem = dice.pick(STEMS);
    const job = this.#unused(() => `${stem}${dice.between(1, 99)}`);
    const module = this.#unused(() => `${dice.pick(STEMS)}${dice.pick(PROGRAM_ENDINGS)}`);
    const source = [
      `${module} CSECT`,
      ' STM 14,12,12(13)',
      ' BALR 12,0',
      ' USING *,12',
      ' ST 13,SAVEAREA+4',
      ' LA 13,SAVEAREA',
      ...Array.from(
        { length: dice.between(0, 4) },
        () => ` LA ${dice.between(2, 9)},${dice.between(0, 999)}`,
      ),
      ...pieces.flatMap(({ code }) => code),
      ' L 13,SAVEAREA+4',
      ' LM 14,12,12(13)',
      ' SR 15,15',
      ' BR 14',
      "SAVEAREA DC 18F'0'",
      ...pieces.flatMap(({ data = [] }) => data),
      ' LTORG',
      ` DS ${dice.between(1, 600)}D`,
      ...[...new Set(pieces.flatMap(({ maps = [] }) => maps))].map((map) => ` ${map}`),
      ' END',
    ];
    const docString = ['"""', ...source.map(card), '"""'].map((line) => `\n      ${line}`).join('');
    this.#givens.push(`the program "${module}":${docString}`);
    const how = `${authorized ? ' authorized' : ''}${processor === undefined ? '' : ` on processor ${processor}`}`;
    this.when(`job "${job}" runs "${module}"${how}`);
    return { job, module };
  }

  given(step: string): void {
    this.#givens.push(step);
  }

  when(step: string): void {
    this.#whens.push(step);
  }

  runFor(least: number, most: number): void {
    this.when(`the system runs for ${this.dice.between(10 * least, 10 * most) / 10} seconds`);
  }

  runUntil({ module }: Job, label: string): void {
    this.when(`the system runs until "${module}.${label}" is reached`);
  }

  anyProcessor(): number {
    return this.dice.between(0, this.processors - 1);
  }

  feature(title: string): string {
    const steps = (keyword: string, texts: readonly string[]): string[] =>
      texts.map((text, index) => `    ${index === 0 ? keyword : 'And'} ${text}`);
    const system = `a system with ${this.processors} processor${this.processors === 1 ? '' : 's'}`;
    return [
      'Feature: An incident',
      '',
      `  Scenario: ${title}`,
      ...steps('Given', [system, ...this.#givens]),
      ...steps('When', [...this.#whens, 'the operator takes a stand-alone dump']),
      '',
    ].join('\n');
  }
}
