import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Envelope } from '@cucumber/messages';
import { tidyFeature } from '../../../steps/feature-text.js';
import type { FeatureFile } from '../../../steps/node/feature-files.js';

/** Cucumber takes a path as a glob pattern, and one that starts with @ as a list of paths. */
const MISREAD_PATH = /[*?[\]{}()!+@\\]|(?<!\.feature)$/;

/**
 * Cucumber reads only tidy UTF-8 from plain paths. It gets a clean copy of any other feature,
 * and its messages get the real name back.
 */
export class Staging {
  readonly paths: string[];
  private readonly originals = new Map<string, string>();
  private folder?: string;

  constructor(
    features: readonly FeatureFile[],
    private readonly cwd: string,
  ) {
    this.paths = features.map((feature) => {
      const clean = tidyFeature(feature.text);
      if (clean === feature.bytes.toString() && !MISREAD_PATH.test(feature.uri)) return feature.uri;
      this.folder ??= mkdtempSync(join(tmpdir(), 'waitstate-'));
      const copy = join(this.folder, `${this.originals.size}.feature`);
      writeFileSync(copy, clean);
      this.originals.set(copy, feature.uri);
      return copy;
    });
  }

  restoreName({ source, gherkinDocument, pickle }: Envelope): void {
    const named = source ?? gherkinDocument ?? pickle;
    if (named?.uri) named.uri = this.originals.get(resolve(this.cwd, named.uri)) ?? named.uri;
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
