import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Position, Situation } from '../../protocol/views.js';
import type { Move } from '../../protocol/workbench.js';
import { workbench } from '../client.js';
import { download } from '../download.js';
import { attempt } from '../notices.js';
import { useKeys } from './keys.js';
import { show } from './navigation.js';

export const formatTime = (seconds: number): string => `${seconds.toFixed(6)} s`;

/** While a move is under way only the newest request is kept, so dragging never builds up a queue. */
function useTravel(): (move: Move) => void {
  const queue = useRef<Move[]>([]);
  async function drain(): Promise<void> {
    try {
      for (; queue.current.length > 0; queue.current.shift()) await workbench.travel(queue.current[0]);
    } finally {
      queue.current = [];
    }
  }
  return (move) => {
    queue.current = [...queue.current.slice(0, 1), move];
    if (queue.current.length === 1) attempt(drain());
  };
}

function TimeTravel({ position, situation }: { position: Position; situation: Situation }): VNode {
  const travel = useTravel();
  const [processor, setProcessor] = useState<number>();
  const back = (): void => travel({ to: 'previous', processor });
  const forward = (): void => travel({ to: 'next', processor });
  useKeys(situation.isRunning ? {} : { ',': back, '.': forward });
  return (
    <fieldset class="row grow" disabled={situation.isRunning}>
      <span class="joined">
        <button
          onClick={back}
          disabled={position.instruction === position.firstInstruction}
          aria-label="Step back"
          title="One instruction back (,)"
        >
          ◂ Step
        </button>
        <select
          aria-label="Processor to step"
          onChange={({ currentTarget: { value } }) => setProcessor(value === '' ? undefined : Number(value))}
        >
          <option value="">Any</option>
          {situation.processors.map(({ address }) => (
            <option key={address} value={address}>
              CPU {address}
            </option>
          ))}
        </select>
        <button onClick={forward} aria-label="Step forward" title="One instruction on (.)">
          Step ▸
        </button>
      </span>
      <input
        class="grow"
        type="range"
        aria-label="Instruction"
        title={`Instruction ${position.instruction} of ${position.lastInstruction}`}
        min={position.firstInstruction}
        max={position.lastInstruction}
        value={position.instruction}
        onInput={({ currentTarget }) =>
          travel({ to: 'instruction', instruction: currentTarget.valueAsNumber })
        }
      />
      <span class="joined">
        {position.hasFault && (
          <button onClick={() => travel({ to: 'fault' })} title="Go to the moment of the fault">
            Fault
          </button>
        )}
        <button
          class={position.isAtEnd ? undefined : 'primary'}
          disabled={position.isAtEnd}
          onClick={() => travel({ to: 'end' })}
          title="Go to the newest instruction"
        >
          End
        </button>
      </span>
    </fieldset>
  );
}

function DrillControls({ situation }: { situation: Situation }): VNode {
  const takeDump = (): void => attempt(workbench.takeDump().then(() => show({ view: 'processors' })));
  return (
    <fieldset class="row grow" disabled={situation.isRunning}>
      <button class="primary" onClick={takeDump}>
        Take a dump
      </button>
      <button
        onClick={() => attempt(workbench.operate({ kind: 'step' }))}
        title="Run one instruction, and watch the PSWs"
      >
        Step ▸
      </button>
      <span class="quiet">{situation.title}</span>
    </fieldset>
  );
}

/** The controls for the machine's time. */
export function Transport({ situation }: { situation: Situation }): VNode {
  const { time, position, isRunning } = situation;
  if (time === undefined) return <div class="transport quiet">{situation.title}</div>;
  return (
    <div class="transport">
      {position && <TimeTravel position={position} situation={situation} />}
      {situation.canTakeDump && <DrillControls situation={situation} />}
      <span class="clock mono" title="Virtual time since the system started">
        {formatTime(time)}
      </span>
      {isRunning ? (
        <button onClick={() => attempt(workbench.stop())}>Stop</button>
      ) : (
        <button
          onClick={() => attempt(workbench.operate({ kind: 'run', seconds: 1 }))}
          title="Let the system run on for one virtual second"
        >
          Run 1 s
        </button>
      )}
      {position && (
        <button
          disabled={isRunning}
          title="Download a stand-alone dump of this moment"
          onClick={() => attempt(workbench.dumpFile().then((bytes) => download('workbench.dump', bytes)))}
        >
          Save dump
        </button>
      )}
    </div>
  );
}
