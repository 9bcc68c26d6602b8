import { joinPath } from '../src/testbed/files.js';

/** The folder that holds a feature's `scenarios/` and `golden/`: the working folder, unless it is built in. */
export function homeOf(uri: string, catalogue: string | undefined): string {
  return catalogue !== undefined && uri.startsWith(`${joinPath(catalogue, 'features')}/`) ? catalogue : '';
}

/** `features/locks/spin.feature` is `locks/spin`. A feature outside its home is known by its file's name. */
export function featureSlug(uri: string, home: string): string {
  const path = (home === '' ? uri : uri.slice(home.length + 1)).replace(/\.feature$/i, '');
  return /^(\.\.\/|\/|[a-z]:)/i.test(path) ? path.replace(/.*\//, '') : path.replace(/^features\//, '');
}
