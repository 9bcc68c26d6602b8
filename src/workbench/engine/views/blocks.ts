import { builtInModels } from '../../../analyser/format/model.js';
import {
  readAddressSpaces,
  where,
  type Analysis,
  type FormattedBlock,
  type Space,
} from '../../../analyser/index.js';
import { knownBlocks, type KnownBlock } from '../../../analyser/readers/known-blocks.js';
import { allBlocks } from '../../../layouts/index.js';
import type { Block, BlockField, BlockIndexGroup } from '../../protocol/views.js';
import type { Examination } from '../examination.js';
import { blockLink, codeLink, describePlace, pointee, storageLink } from './links.js';

const MODELS = new Map(builtInModels().map((model) => [model.name, model]));
const FIELD_KINDS = new Map(
  allBlocks.flatMap((block) => Object.values(block.fields).map(({ name, kind }) => [name, kind])),
);
const ADDRESS_DIGITS = 6;

function leadsTo(
  analysis: Analysis,
  { name, hex, target }: FormattedBlock['fields'][number],
  space: Space,
): Pick<BlockField, 'link' | 'place'> {
  const address = parseInt(hex?.slice(-ADDRESS_DIGITS) ?? '0', 16);
  const kind = FIELD_KINDS.get(name);
  if (address === 0) return {};
  if (kind === 'psw')
    return { link: codeLink(address, space), place: describePlace(where(analysis, address, space.asid)) };
  const found = kind === 'pointer' ? pointee(analysis, address, space) : {};
  return target && MODELS.has(target.structure)
    ? { ...found, link: blockLink(target.structure, address, space) }
    : found;
}

export function blockAt(examination: Examination, target: string): Block {
  const { analysis } = examination;
  const { structure, address, fields, problems } = examination.ask<FormattedBlock & { problems: string[] }>(
    `CBFORMAT ${target}`,
  );
  const located = examination.locate(target).space;
  const known = knownBlocks(analysis).find(
    (block) =>
      block.address === address &&
      block.structure === structure &&
      (block.asid ?? located.asid) === located.asid,
  );
  // An ASCB lies in common storage, but its pointers lead into its own address space.
  const processor = structure === 'PSA' && known?.owner ? Number(known.owner) : located.processor;
  const space = {
    ...located,
    processor,
    asid: known?.home ?? (processor === undefined ? located.asid : analysis.anchors.currentAsid(processor)),
  };
  const model = MODELS.get(structure);
  return {
    name: structure,
    description: model?.description ?? '',
    owner: known?.owner && (/^\d$/.test(known.owner) ? `CPU ${known.owner}` : known.owner),
    address,
    storage: storageLink(address, space),
    messages: problems.map((problem) => `This block is in doubt: ${problem}.`),
    fields: fields.map((field) => ({
      offset: field.offset,
      name: field.name,
      value: field.value,
      description: field.description ?? '',
      isOn: field.on ?? undefined,
      isKey: model?.fields.find(({ name }) => name === field.name)?.views?.includes('key') ?? false,
      ...leadsTo(analysis, field, space),
    })),
  };
}

export function blockIndex(analysis: Analysis): BlockIndexGroup[] {
  const named = knownBlocks(analysis).filter(({ symbol, address }) => symbol !== undefined && address !== 0);
  const group = (
    title: string,
    test: (block: KnownBlock) => boolean,
    label: (block: KnownBlock) => string | undefined = ({ structure }) => structure,
  ): BlockIndexGroup => ({
    title,
    blocks: named.filter(test).map((block) => ({
      label: label(block) ?? '',
      target: block.structure === 'PSA' ? `PSA CPU(${block.owner})` : (block.symbol ?? ''),
    })),
  });
  const spaceLabel = ({ structure, symbol }: KnownBlock): string | undefined =>
    structure === 'TCB' ? symbol : structure;
  const spaces = readAddressSpaces(analysis).toSorted((a, b) => Number(b.isJob) - Number(a.isJob));
  return [
    group('System', ({ owner }) => owner === undefined),
    ...analysis.dump.processors.map(({ address }) =>
      group(`CPU ${address}`, ({ owner, structure }) => owner === `${address}` && structure !== 'UCB'),
    ),
    ...spaces.map(({ job, asid }) => group(job, ({ home }) => home === asid, spaceLabel)),
    group(
      'Devices',
      ({ structure }) => structure === 'UCB',
      ({ owner }) => owner,
    ),
  ].filter(({ blocks }) => blocks.length > 0);
}
