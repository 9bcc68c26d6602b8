/** A module hook that swaps each source file for its compiled form, so that figures are for what users run. */
import { existsSync } from 'node:fs';
import type { ResolveHook } from 'node:module';

const SOURCE = new URL('../src/', import.meta.url).href;
const BUILT = new URL('../dist/src/', import.meta.url).href;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  const built = resolved.url.replace(SOURCE, BUILT).replace(/\.ts$/, '.js');
  return built.startsWith(BUILT) && existsSync(new URL(built)) ? { url: built, format: 'module' } : resolved;
};
