import { where } from '../../../analyser/index.js';
import { formatSpace } from '../../../analyser/location.js';
import { ADDRESS_SPACE_SIZE } from '../../../isa/address.js';
import type { StorageWindow } from '../../protocol/views.js';
import type { Examination } from '../examination.js';
import { describePlace } from './links.js';

const WINDOW_BYTES = 0x170;
const ROW_BYTES = 16;
/** An overlay is found by looking on both sides of it. */
const BYTES_BEFORE = 0x40;
const KEY_SHIFT = 4;

export function storageAt(examination: Examination, target: string): StorageWindow {
  const { address, space } = examination.locate(target);
  const storage = examination.analysis.storage(space);
  const start = Math.max(
    0,
    Math.min(address - (address % ROW_BYTES) - BYTES_BEFORE, ADDRESS_SPACE_SIZE - WINDOW_BYTES),
  );
  const place = where(examination.analysis, address, space.asid);
  const key = examination.dump.kind === 'listing' ? undefined : storage.key(address);
  return {
    start,
    address,
    place: [describePlace(place), place.area].filter(Boolean).join(', in '),
    space: formatSpace(space),
    key: key === undefined ? undefined : key >> KEY_SHIFT,
    bytes: Array.from({ length: WINDOW_BYTES }, (_, index) =>
      storage.has(start + index) ? storage.read8(start + index) : null,
    ),
  };
}
