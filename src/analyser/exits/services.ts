import { AbsentStorage } from '../../dump/index.js';
import type { Dump, DumpStorage } from '../../dump/index.js';
import { toAddress } from '../../isa/address.js';
import { InputError } from '../../isa/input-error.js';
import { unknownName } from '../../isa/nearest.js';
import type { Analysis } from '../analysis.js';
import type { DumpDirectory } from '../dump-directory.js';
import { blockLines, eyecatcherProblem, findField, formatBlock } from '../format/format-block.js';
import type { FormattedBlock } from '../format/format-block.js';
import type { FormatModel } from '../format/model.js';
import { Printer } from '../format/printer.js';
import { evaluateAddress } from '../language/address-expression.js';
import type { Location, Space } from '../location.js';
import { isInError, readAddressSpaces } from '../readers/address-spaces.js';
import type { AddressSpace } from '../readers/address-spaces.js';
import { where } from '../readers/modules.js';
import type { Place } from '../readers/modules.js';
import { currentAsids } from '../readers/processors.js';
import type { Registry } from './registry.js';
import type { BlockFormatOptions, Exit, ExitServices, Selection } from './types.js';

/** On the scale that IPCS uses. */
export const ReturnCode = { ok: 0, attention: 4, partial: 8, noResult: 12 } as const;

const LONGEST_SYMPTOM = 15;
const DEEPEST_NESTING = 16;

export function requireList(result: unknown): void {
  if (!Array.isArray(result)) throw new Error('it must return an array');
}

export interface Environment {
  readonly analysis: Analysis;
  readonly registry: Registry;
  readonly directory: DumpDirectory;
  dispatch(services: Services, subcommand: string): unknown;
}

/** The services for one subcommand, and for the exits that it calls. */
export class Services extends Printer implements ExitServices {
  readonly dump: Dump;
  readonly analysis: Analysis;
  readonly registry: Registry;
  readonly directory: DumpDirectory;
  readonly messages: string[] = [];
  returnCode: number = ReturnCode.ok;
  readonly #active: Exit[] = [];
  readonly #finding = new Set<string>();

  constructor(private readonly environment: Environment) {
    super();
    ({ analysis: this.analysis, registry: this.registry, directory: this.directory } = environment);
    this.dump = this.analysis.dump;
  }

  raise(returnCode: number, message?: string): void {
    this.returnCode = Math.max(this.returnCode, returnCode);
    if (message && !this.messages.includes(message)) this.messages.push(message);
  }

  /** A failing exit is reported, and the subcommand goes on without its result. */
  call<T>(exit: Exit, body: () => T, check?: (result: T) => void): T | undefined {
    try {
      this.#active.push(exit);
      if (this.#active.length > DEEPEST_NESTING) throw new Error('exits call each other without end');
      const result = body();
      if (result instanceof Promise) {
        result.catch(() => undefined);
        throw new Error('it is async, and exits must not be');
      }
      check?.(result);
      return result;
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (error instanceof AbsentStorage)
        this.raise(ReturnCode.attention, `${exit.name} stopped early: ${reason}.`);
      else this.raise(ReturnCode.partial, `The ${exit.kind} exit ${exit.name} failed: ${reason}`);
      return undefined;
    } finally {
      this.#active.pop();
    }
  }

  run(subcommand: string): unknown {
    return this.environment.dispatch(this, subcommand);
  }

  storage(space: Space = this.directory.defaults.space): DumpStorage {
    return this.analysis.storage(space);
  }

  locate(expression: string, givenSpace: Space = {}): Location {
    const defaultSpace = this.directory.defaults.space;
    return evaluateAddress(expression, {
      defaultSpace,
      givenSpace,
      symbol: (name) => this.#symbol(name),
      register: (number) => this.#register(number, givenSpace.processor ?? defaultSpace.processor),
      readWord: ({ address, space, length, target }) =>
        target && length === 3
          ? this.storage(space).read32(address - 1)
          : this.storage(space).read32(address),
      field: ({ address, space, structure }, name) => {
        if (!structure)
          throw new InputError(`".${name}" needs a control block before it, as in CVT.CVTASVT%.`);
        const { offset, length, target } = findField(this.registry.model(structure), name);
        return { address: toAddress(address + offset), space, length, target };
      },
    });
  }

  #register(number: number, processor?: number): number {
    const atError = processor === undefined ? this.dump.error?.gr : undefined;
    const registers = atError ?? this.analysis.processor(processor)?.gr;
    if (!registers) throw new InputError('This dump holds no registers.');
    return registers[number];
  }

  #symbol(name: string): Location {
    const defined = name === 'X' ? this.directory.current : this.directory.symbols.get(name);
    if (defined) return defined;
    if (this.#finding.has(name)) throw new InputError(`The symbol ${name} is defined in terms of itself.`);
    this.#finding.add(name);
    try {
      for (const exit of this.registry.exits('find').reverse()) {
        const found = this.call(exit, () => exit.run(this, name));
        if (found) return { ...found, space: found.space ?? {} };
      }
    } finally {
      this.#finding.delete(name);
    }
    const unknown = unknownName('symbol', name, this.symbolNames());
    throw /^[0-9A-F]+$/.test(name)
      ? new InputError(`There is no symbol "${name}". For the address, write ${name}.`)
      : unknown;
  }

  symbolNames(): string[] {
    const findable = this.registry
      .exits('find')
      .flatMap((exit) => this.call(exit, () => exit.symbols?.(this)) ?? []);
    return [...new Set([...this.directory.symbols.keys(), ...findable])];
  }

  equate(name: string, location: Location): void {
    this.directory.define(name, { ...location, space: location.space ?? {} });
  }

  #modelFor(structure: string, location: Location): FormatModel {
    for (const exit of this.registry.exits('formatter', structure).reverse()) {
      const chosen = this.call(exit, () => exit.run(this, location));
      if (chosen) return typeof chosen === 'string' ? this.registry.model(chosen) : chosen;
    }
    return this.registry.model(structure);
  }

  format(model: string | FormatModel, location: Location, options: BlockFormatOptions = {}): FormattedBlock {
    const chosen = typeof model === 'string' ? this.#modelFor(model, location) : model;
    const block = formatBlock(this.storage(location.space), chosen, location.address, options.view);
    this.printAll(blockLines(block, options.explain));
    if (block.fields.some((field) => field.hex === null)) this.raise(ReturnCode.attention);
    const exits = options.exits ? this.registry.exits('post-format', chosen.name) : [];
    for (const exit of exits) this.call(exit, () => exit.run(this, location));
    return { ...block, asid: location.space?.asid };
  }

  #findings(kind: 'status' | 'scan', structure: string, location: Location): string[] {
    return this.registry
      .exits(kind, structure)
      .flatMap((exit) => this.call(exit, () => exit.run(this, location), requireList) ?? []);
  }

  status(structure: string, location: Location): string[] {
    return this.#findings('status', structure, location);
  }

  scan(structure: string, location: Location): string[] {
    const storage = this.storage(location.space);
    if (!storage.has(location.address)) return ['it is not in the dump'];
    const acronym = eyecatcherProblem(storage, this.registry.findModel(structure) ?? {}, location.address);
    return acronym ? [acronym] : this.#findings('scan', structure, location);
  }

  select({ all, current, error, jobs, asids }: Selection): AddressSpace[] {
    const running = current ? currentAsids(this.analysis) : [];
    return readAddressSpaces(this.analysis).filter(
      (space) =>
        all ||
        running.includes(space.asid) ||
        (error && isInError(space)) ||
        jobs?.includes(space.job) ||
        asids?.(space.asid),
    );
  }

  spaceOfJob(job: string): AddressSpace {
    const spaces = readAddressSpaces(this.analysis);
    const space = spaces.find((candidate) => candidate.job === job);
    if (!space)
      throw unknownName(
        'job',
        job,
        spaces.map((known) => known.job),
      );
    return space;
  }

  requireProcessor(address: number): void {
    const known = this.dump.processors.map((processor) => processor.address);
    if (!known.includes(address))
      throw new InputError(`There is no CPU ${address} in this dump. It has: ${known.join(', ') || 'none'}.`);
  }

  where(address: number, asid?: number): Place {
    return where(this.analysis, address, asid);
  }

  addSymptom(key: string, data: string): void {
    const symptom = `${key}/${data}`.toUpperCase();
    if (symptom.length > LONGEST_SYMPTOM)
      throw new InputError(`The symptom ${symptom} has more than ${LONGEST_SYMPTOM} characters.`);
    this.directory.symptoms.add(symptom);
  }
}
