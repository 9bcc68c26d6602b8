import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hex } from '../../../isa/hex.js';
import type { Block, BlockField } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import type { ViewProps } from './inspector.js';
import { TargetField, ViewLink } from './navigation.js';

function FieldRow({ offset, name, value, description, isOn, isKey, link, place }: BlockField): VNode {
  return (
    <tr class={isOn === undefined ? undefined : 'flag'}>
      <td class="mono quiet">
        {offset < 0 ? '-' : '+'}
        {hex(Math.abs(offset), 3)}
      </td>
      <th scope="row" class={isKey ? 'mono key' : 'mono'}>
        {name}
      </th>
      <td class="mono value">
        {isOn ? <span class="chip">on</span> : <ViewLink to={link}>{value}</ViewLink>}
      </td>
      <td class="wrap">
        {description} {place && <code>{place}</code>}
      </td>
    </tr>
  );
}

function Fields({ block, filter, showsAll }: { block: Block; filter: string; showsAll: boolean }): VNode {
  const isWanted = ({ name, description, value, isKey, isOn }: BlockField): boolean =>
    filter === ''
      ? showsAll || (isOn ?? (isKey || /[^0 ]/.test(value)))
      : `${name} ${description}`.toLowerCase().includes(filter.toLowerCase());
  return (
    <div class="scroll" key={`${block.name} ${block.address}`} tabIndex={0}>
      <p class="caption">
        <strong class="mono">{block.name}</strong> {block.owner && `of ${block.owner} `}at{' '}
        <ViewLink to={block.storage}>
          <span class="mono">{hex(block.address, 6)}</span>
        </ViewLink>
        . {block.description}
      </p>
      {block.messages.map((message) => (
        <p key={message} class="warning">
          {message}
        </p>
      ))}
      <table class="data">
        <thead>
          <tr>
            <th>Offset</th>
            <th>Field</th>
            <th>Value</th>
            <th class="rest">Meaning</th>
          </tr>
        </thead>
        <tbody>
          {block.fields.filter(isWanted).map((field) => (
            <FieldRow key={field.name} {...field} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function BlocksView({ target = 'CVT' }: ViewProps): VNode {
  const [filter, setFilter] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const index = useView(() => workbench.blockIndex());
  const block = useView(() => workbench.block(target), [target]);
  return (
    <>
      <div class="toolbar">
        <TargetField
          view="blocks"
          target={target}
          label="Control block"
          placeholder="ASCB1, or 9FF000. STRUCTURE(TCB)"
        />
        <input
          type="search"
          aria-label="Find a field"
          placeholder="Find a field"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <label>
          <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} /> Zeros too
        </label>
      </div>
      <div class="columns">
        <nav class="scroll block-index" aria-label="Control blocks">
          {index.value?.map(({ title, blocks }, position) => (
            <p key={position}>
              <strong>{title}</strong>
              {blocks.map(({ label, target: to }) => (
                <ViewLink key={to} to={{ view: 'blocks', target: to }}>
                  {label}
                </ViewLink>
              ))}
            </p>
          ))}
        </nav>
        <Loaded query={block}>
          {(value) => <Fields block={value} filter={filter} showsAll={showsAll} />}
        </Loaded>
      </div>
    </>
  );
}
