import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ReturnCode } from '../../analyser/exits/services.js';
import { packageRoot } from '../../testbed/node/package.js';
import type { Destination, Situation } from '../protocol/views.js';
import { Engine } from './engine.js';
import type { Texts } from './library.js';

export function readTexts(...folders: string[]): Texts {
  const root = packageRoot();
  const paths = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map(
      (path) => `${folder}/${path.replaceAll('\\', '/')}`,
    ),
  );
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(root, path)).isFile())
      .map((path) => [path, readFileSync(join(root, path), 'utf8')]),
  );
}

/** The worker's engine, on the package's own files, with what it last told the page. */
export function startEngine(): { engine: Engine; situation(): Situation } {
  let latest: Situation | undefined;
  const library = {
    lessons: readTexts('scenarios/lessons'),
    catalogue: async () => readTexts('features', 'golden', 'scenarios'),
  };
  return {
    engine: new Engine(library, (situation) => (latest = situation)),
    situation() {
      if (!latest) throw new Error('The bench is empty.');
      return latest;
    },
  };
}

export const draftOf = (text: string) => ({ featurePath: 'test.feature', files: { 'test.feature': text } });

/** Asks for what a link leads to. Throws if the view would show an error. */
export function follow(engine: Engine, { view, target }: Destination): unknown {
  if (view === 'code') return engine.code(target ?? '');
  if (view === 'blocks') return engine.block(target ?? 'CVT');
  if (view === 'storage') return engine.storage(target ?? '0.');
  if (view !== 'analyser') return engine[view]();
  const { text, returnCode } = engine.subcommand(target ?? 'STATUS');
  if (returnCode > ReturnCode.attention) throw new Error(text);
  return text;
}
