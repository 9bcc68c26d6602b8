import { formatPlace, where, type Analysis, type Place, type Space } from '../../../analyser/index.js';
import { formatLocation } from '../../../analyser/location.js';
import { PAGE_SIZE } from '../../../isa/address.js';
import type { Destination } from '../../protocol/views.js';

export const storageLink = (address: number, space: Space): Destination => ({
  view: 'storage',
  target: formatLocation({ address, space }),
});

export const codeLink = (address: number, space: Space): Destination => ({
  view: 'code',
  target: formatLocation({ address, space }),
});

export function blockLink(structure: string, address: number, space: Space): Destination {
  return { view: 'blocks', target: `${formatLocation({ address, space })} STRUCTURE(${structure})` };
}

export const describePlace = (place: Place): string => formatPlace(place, '');

/** What a word points to, if it is anything that has a name. Small numbers are taken to be just numbers. */
export function pointee(
  analysis: Analysis,
  word: number,
  space: Space,
): { place?: string; link?: Destination } {
  const place = where(analysis, word, space.asid);
  const { address, block, module } = place;
  if (address < PAGE_SIZE || !analysis.storage(space).has(address)) return {};
  if (block)
    return {
      place: describePlace(place),
      link:
        block.address === address ? blockLink(block.structure, address, space) : storageLink(address, space),
    };
  return module === undefined
    ? { link: storageLink(address, space) }
    : { place: describePlace(place), link: codeLink(address, space) };
}
