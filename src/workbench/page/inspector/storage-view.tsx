import type { VNode } from 'preact';
import { ADDRESS_MASK, toAddress } from '../../../isa/address.js';
import { printable } from '../../../isa/ebcdic.js';
import { hex } from '../../../isa/hex.js';
import type { StorageWindow } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { announce, attempt } from '../notices.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import type { ViewProps } from './inspector.js';
import { show, TargetField } from './navigation.js';

const ROW_BYTES = 16;
const WORD_BYTES = 4;

const starts = (length: number, size: number): number[] =>
  Array.from({ length: length / size }, (_, index) => index * size);

function targetAt({ space }: StorageWindow, address: number): string {
  return `${hex(Math.max(0, Math.min(address, ADDRESS_MASK)), 6)}. ${space}`.trim();
}

const showAddress = (window: StorageWindow, address: number): void =>
  show({ view: 'storage', target: targetAt(window, address) });

async function travelToLastStore(window: StorageWindow): Promise<void> {
  // A register or a pointer would lead somewhere else in the past.
  showAddress(window, window.address);
  announce(await workbench.travelToLastStore(targetAt(window, window.address)));
}

function Row({ window, offset }: { window: StorageWindow; offset: number }): VNode {
  const bytes = window.bytes.slice(offset, offset + ROW_BYTES);
  const first = window.start + offset;
  const marked = (index: number, text: string): VNode | string =>
    first + index === window.address ? <mark>{text}</mark> : text;
  return (
    <tr>
      <td class="quiet">{hex(first, 6)}</td>
      {starts(ROW_BYTES, WORD_BYTES).map((at) => {
        const word = bytes.slice(at, at + WORD_BYTES);
        return (
          <td
            key={at}
            class={word.some(Boolean) ? 'word' : 'word quiet'}
            onClick={() => showAddress(window, first + at)}
          >
            {word.map((byte, index) => marked(at + index, byte === null ? '--' : hex(byte, 2)))}
          </td>
        );
      })}
      <td class="characters">
        {bytes.map((byte, index) => marked(index, byte === null ? ' ' : printable(Uint8Array.of(byte))))}
      </td>
    </tr>
  );
}

function Bytes({ window, canTravel }: { window: StorageWindow; canTravel: boolean }): VNode {
  const { address, start, bytes, place, key } = window;
  const pointer = toAddress(
    bytes
      .slice(address - start, address - start + WORD_BYTES)
      .reduce<number>((sum, byte) => (sum << 8) | (byte ?? 0), 0),
  );
  return (
    <>
      <div class="caption row">
        <span class="grow">
          <strong class="mono">{hex(address, 6)}</strong> {place}
          {key !== undefined && `, storage key ${key}`}
        </span>
        <button
          disabled={pointer === 0}
          onClick={() => showAddress(window, pointer)}
          title="Go to the address that this word holds"
        >
          Follow
        </button>
        {canTravel && (
          <button
            onClick={() => attempt(travelToLastStore(window))}
            title="Go back in time to the last store into this byte"
          >
            Last store
          </button>
        )}
        <span class="joined">
          <button aria-label="Lower addresses" onClick={() => showAddress(window, address - bytes.length)}>
            ▴
          </button>
          <button aria-label="Higher addresses" onClick={() => showAddress(window, address + bytes.length)}>
            ▾
          </button>
        </span>
      </div>
      <div class="scroll" tabIndex={0}>
        <table class="data mono storage">
          <thead>
            <tr>
              <th>Address</th>
              {starts(ROW_BYTES, WORD_BYTES).map((at) => (
                <th key={at}>+{hex(at)}</th>
              ))}
              <th class="rest">EBCDIC</th>
            </tr>
          </thead>
          <tbody>
            {starts(bytes.length, ROW_BYTES).map((offset) => (
              <Row key={offset} window={window} offset={offset} />
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

export function StorageView({ situation, target = '0.' }: ViewProps): VNode {
  const storage = useView(() => workbench.storage(target), [target]);
  const canTravel = situation.position !== undefined && !situation.isRunning;
  return (
    <>
      <div class="toolbar">
        <TargetField
          view="storage"
          target={target}
          label="Address"
          placeholder="10., CVT+23C%, 13R CPU(1) or PAYROLL.TOTAL"
        />
      </div>
      <Loaded query={storage}>{(window) => <Bytes window={window} canTravel={canTravel} />}</Loaded>
    </>
  );
}
