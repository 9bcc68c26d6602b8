import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hex } from '../../../isa/hex.js';
import type { CodeListing } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import type { ViewProps } from './inspector.js';
import { show, TargetField } from './navigation.js';

function Listing({ listing: { place, fileName, note, lines } }: { listing: CodeListing }): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void box.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' }),
    [lines],
  );
  return (
    <>
      <p class="caption">
        <strong class="mono">{place}</strong> {fileName} {note}
      </p>
      <div class="scroll" ref={box} tabIndex={0}>
        {lines.length > 0 && (
          <table class="data mono">
            <thead>
              <tr>
                <th>Address</th>
                <th>Offset</th>
                <th>Bytes</th>
                <th>Instruction</th>
                <th class="rest">{fileName && 'Source'}</th>
              </tr>
            </thead>
            <tbody>
              {lines.map(({ address, offset, bytes, instruction, source, isCurrent }) => (
                <tr key={address} aria-current={isCurrent || undefined}>
                  <td class="quiet">{hex(address, 6)}</td>
                  <td class="quiet">{offset !== undefined && `+${hex(offset)}`}</td>
                  <td class="quiet">{bytes}</td>
                  <td>{instruction}</td>
                  <td class="source">{source}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </>
  );
}

export function CodeView({ situation, target = '' }: ViewProps): VNode {
  const listing = useView(() => workbench.code(target), [target]);
  return (
    <>
      <div class="toolbar">
        <span class="joined">
          {situation.processors.map(({ address }) => (
            <button
              key={address}
              aria-pressed={target === `CPU(${address})`}
              onClick={() => show({ view: 'code', target: `CPU(${address})` })}
            >
              PSW of CPU {address}
            </button>
          ))}
        </span>
        <TargetField
          view="code"
          target={target}
          label="Address of code"
          placeholder="An address, such as 14R CPU(1)"
        />
      </div>
      <Loaded query={listing}>{(value) => <Listing listing={value} />}</Loaded>
    </>
  );
}
