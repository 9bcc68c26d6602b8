import { unknownName } from '../../isa/nearest.js';
import type { FormatModel } from '../format/model.js';
import type { Customisation, Exit, ExitOfKind } from './types.js';

/** Every exit and model, in the order in which they were registered. */
export class Registry {
  readonly #exits: readonly Exit[];
  readonly #models: ReadonlyMap<string, FormatModel>;

  constructor(customisations: readonly Customisation[]) {
    this.#exits = customisations.flatMap(({ exits = [] }) => exits);
    const models = customisations.flatMap((customisation) => customisation.models ?? []);
    this.#models = new Map(models.map((model) => [model.name.toUpperCase(), model]));
  }

  exits<Kind extends Exit['kind']>(kind: Kind, structure?: string): ExitOfKind<Kind>[] {
    const applies = (exit: Exit): boolean =>
      structure === undefined ||
      ('structure' in exit && exit.structure.toUpperCase() === structure.toUpperCase());
    return this.#exits.filter((exit): exit is ExitOfKind<Kind> => exit.kind === kind && applies(exit));
  }

  get modelNames(): string[] {
    return [...this.#models.keys()].sort();
  }

  findModel(name: string): FormatModel | undefined {
    return this.#models.get(name.toUpperCase());
  }

  model(name: string): FormatModel {
    const model = this.findModel(name);
    if (!model) throw unknownName('structure', name, this.modelNames);
    return model;
  }
}
