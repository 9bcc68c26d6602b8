import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** WAITSTATE_BROWSER if it is set, then a Chromium on the PATH, then the one that is unpacked from a dev dependency. */
export async function findChromium(): Promise<string> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed =
    process.env.WAITSTATE_BROWSER ??
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (installed) return installed;

  const { FONTCONFIG_PATH } = process.env;
  const { default: bundled } = await import('@sparticuz/chromium');
  const path = await bundled.executablePath();
  // The package may point this at fonts that it has not unpacked, and then no text is drawn.
  if (FONTCONFIG_PATH === undefined) delete process.env.FONTCONFIG_PATH;
  return path;
}
