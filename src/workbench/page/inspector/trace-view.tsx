import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { TraceRow } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useStickToEnd } from '../parts/stick-to-end.js';
import { useView } from '../query.js';
import { useChoice, useFilter } from './filter.js';
import type { ViewProps } from './inspector.js';
import { ViewLink } from './navigation.js';

/** More rows than this would make each step slow to draw. */
const MOST_ROWS = 300;

const TYPE_MEANINGS: Readonly<Record<string, string>> = {
  DSP: 'A task, or the wait, was dispatched',
  SVC: 'A program called the supervisor',
  RET: 'The supervisor returned from a call',
  PGM: 'A program check or a page fault',
  EXT: 'An external interruption: a timer, or a signal from another processor',
  SIO: 'An I/O operation was started',
  'I/O': 'A device interrupted',
  SRB: 'A service request was dispatched',
  SSRB: 'A suspended service request was resumed',
};

function Row({ age, processor, job, type, event, place, link, psw, registers }: TraceRow): VNode {
  return (
    <tr class={type === 'PGM' && !event.includes('translation') ? 'bad' : undefined}>
      <td class="quiet figure">{(-age).toFixed(6)}</td>
      <td>{processor}</td>
      <td>{job}</td>
      <td title={TYPE_MEANINGS[type]}>{type}</td>
      <td>{event}</td>
      <td>
        <ViewLink to={link}>{place}</ViewLink>
      </td>
      <td class="quiet">{psw}</td>
      {registers.map((value, index) => (
        <td key={index} class="quiet">
          {value}
        </td>
      ))}
    </tr>
  );
}

export function TraceView({ target }: ViewProps): VNode {
  const trace = useView(() => workbench.trace());
  const all = trace.value ?? [];
  const [showsIdle, setShowsIdle] = useState(false);
  const words = useFilter('Filter the trace', target);
  const processor = useChoice(
    'CPU',
    all.map((row) => `${row.processor}`),
  );
  const job = useChoice(
    'Job',
    all.map((row) => row.job),
  );
  const type = useChoice(
    'Type',
    all.map((row) => row.type),
  );
  const rows = all.filter(
    (row) =>
      (showsIdle || !row.isIdle) &&
      processor.accepts(`${row.processor}`) &&
      job.accepts(row.job) &&
      type.accepts(row.type) &&
      words.accepts([row.job, row.type, row.event, row.place, row.psw, ...row.registers].join(' ')),
  );
  const shown = rows.slice(-MOST_ROWS);
  return (
    <>
      <div class="toolbar">
        {words.field}
        {processor.field}
        {job.field}
        {type.field}
        <label>
          <input type="checkbox" checked={showsIdle} onChange={() => setShowsIdle(!showsIdle)} /> Idle
        </label>
      </div>
      <p class="caption">
        {rows.length} of {all.length} entries, newest last.
        {shown.length < rows.length && ` The newest ${MOST_ROWS} are shown; filter to see others.`}
      </p>
      <div class="scroll" ref={useStickToEnd(trace)} tabIndex={0}>
        <Loaded query={trace}>
          {() => (
            <table class="data mono">
              <thead>
                <tr>
                  {['Seconds', 'CPU', 'Job', 'Type', 'Event', 'Where', 'PSW', 'R15', 'R0', 'R1'].map(
                    (title) => (
                      <th key={title}>{title}</th>
                    ),
                  )}
                </tr>
              </thead>
              <tbody>
                {shown.map((row, index) => (
                  <Row key={index} {...row} />
                ))}
              </tbody>
            </table>
          )}
        </Loaded>
      </div>
    </>
  );
}
