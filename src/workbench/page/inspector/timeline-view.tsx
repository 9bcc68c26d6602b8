import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Mark, Moment, Span, Timeline } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { attempt } from '../notices.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import { formatTime } from './transport.js';

const ZOOMS = [1, 2, 4, 8, 16, 32, 64];
const TICKS_ACROSS = 6;
const LEGEND = { job: 'Job', system: 'System work', wait: 'Wait', lock: 'Lock held', spin: 'Spin' };

const percent = (share: number): string => `${share * 100}%`;
const travelTo = ({ instruction }: Moment): void =>
  attempt(workbench.travel({ to: 'instruction', instruction }));

function Bar({ kind, label, from, to, depth, moment, seconds }: Span): VNode {
  return (
    <div
      class={`bar ${kind}`}
      style={{ left: percent(from), width: percent(to - from), '--depth': depth, '--letters': label.length }}
      title={`${label}, from ${formatTime(moment.time)} for ${formatTime(seconds)}`}
      onClick={() => travelTo(moment)}
    >
      <span>{label}</span>
    </div>
  );
}

function Pin({ kind, label, at, moment, processor = 0, to = processor }: Mark): VNode {
  const style = { left: percent(at), '--lane': Math.min(processor, to), '--lanes': Math.abs(to - processor) };
  return (
    <div
      class={`pin ${kind} ${to < processor ? 'upwards' : ''}`}
      style={style}
      title={`${label}, at ${formatTime(moment.time)}`}
      onClick={() => travelTo(moment)}
    >
      {kind === 'fault' && <span>Fault</span>}
    </div>
  );
}

function Chart({
  timeline: { lanes, marks, ticks, cursor },
  zoom,
}: {
  timeline: Timeline;
  zoom: number;
}): VNode {
  const needle = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void needle.current?.scrollIntoView({ inline: 'center', block: 'nearest' }),
    [cursor, zoom],
  );
  const slot = (at = -1): number => Math.floor(at * TICKS_ACROSS * zoom);
  const labelled = ticks.reduce<Timeline['ticks'][number][]>(
    (kept, tick) =>
      slot(tick.at - (kept.at(-1)?.at ?? -1)) > 0 && slot(1 - tick.at + 0.04 / zoom) > 0
        ? [...kept, tick]
        : kept,
    [],
  );
  return (
    <div class="timeline">
      <div class="lane-names">
        {lanes.map((_, address) => (
          <strong key={address}>CPU {address}</strong>
        ))}
      </div>
      <div class="lane-scroll">
        <div class="lanes" style={{ width: percent(zoom) }}>
          {lanes.map((spans, address) => (
            <div key={address} class="lane" role="group" aria-label={`Lane of CPU ${address}`}>
              {spans.map((span, index) => (
                <Bar key={index} {...span} />
              ))}
            </div>
          ))}
          {marks
            .filter(({ kind }) => kind !== 'note')
            .map((mark, index) => (
              <Pin key={index} {...mark} />
            ))}
          {labelled.map(({ at, time }) => (
            <span key={at} class="tick mono" style={{ left: percent(at) }}>
              {formatTime(time)}
            </span>
          ))}
          <div class="needle" ref={needle} style={{ left: percent(cursor) }} />
        </div>
      </div>
    </div>
  );
}

/** The same story as a table, which is also the way to travel by keyboard. */
function Story({ timeline: { marks, cursor } }: { timeline: Timeline }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const told = marks.filter(({ kind }) => kind !== 'signal');
  const current = told.findLast(({ at }) => at <= cursor);
  useLayoutEffect(
    () => void box.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }),
    [current?.at],
  );
  return (
    <div class="scroll story" ref={box}>
      <table class="data">
        <thead>
          <tr>
            <th>Time</th>
            <th>CPU</th>
            <th class="rest">What happened</th>
          </tr>
        </thead>
        <tbody>
          {told.map((mark, index) => (
            <tr
              key={index}
              class={mark.kind === 'note' ? undefined : 'bad'}
              aria-current={mark === current || undefined}
            >
              <td class="figure">
                <button class="link mono" onClick={() => travelTo(mark.moment)}>
                  {formatTime(mark.moment.time)}
                </button>
              </td>
              <td class="mono">{mark.processor}</td>
              <td class="wrap">{mark.label}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TimelineView(): VNode {
  const timeline = useView(() => workbench.timeline());
  const [zoom, setZoom] = useState(0);
  return (
    <>
      <div class="toolbar legend">
        {Object.entries(LEGEND).map(([kind, title]) => (
          <span key={kind}>
            <i class={`bar ${kind}`} />
            {title}
          </span>
        ))}
        <span>
          <i class="glyph signal">↓</i>Signal
        </span>
        <span class="grow">
          <i class="glyph bad">◆</i>Error
        </span>
        <span class="joined">
          <button aria-label="Zoom out" disabled={zoom === 0} onClick={() => setZoom(zoom - 1)}>
            −
          </button>
          <button aria-label="Zoom in" disabled={zoom === ZOOMS.length - 1} onClick={() => setZoom(zoom + 1)}>
            +
          </button>
        </span>
      </div>
      <Loaded query={timeline}>
        {(value) => (
          <>
            <Chart timeline={value} zoom={ZOOMS[zoom]} />
            <p class="caption">
              Quiet stretches are squeezed. Choose a bar or a time to go there. {value.note}
            </p>
            <Story timeline={value} />
          </>
        )}
      </Loaded>
    </>
  );
}
