import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { VIEW_NAMES, type Situation, type ViewName } from '../../protocol/views.js';
import { situation, workbench } from '../client.js';
import { Tabs } from '../parts/tabs.js';
import { useStore } from '../store.js';
import { AnalyserView, transcript } from './analyser-view.js';
import { BlocksView } from './blocks-view.js';
import { CodeView } from './code-view.js';
import { ConsoleView } from './console-view.js';
import { useKeys } from './keys.js';
import { LogrecView } from './logrec-view.js';
import { goBack, show, targetOf, trail } from './navigation.js';
import { OperatorPanel } from './operator-panel.js';
import { ProcessorsView } from './processors-view.js';
import { StorageView } from './storage-view.js';
import { TimelineView } from './timeline-view.js';
import { TraceView } from './trace-view.js';
import { Transport } from './transport.js';
import { WaitsView } from './waits-view.js';

export interface ViewProps {
  readonly situation: Situation;
  readonly target?: string;
}

const VIEWS: Record<ViewName, { title: string; View(props: ViewProps): VNode }> = {
  console: { title: 'Console', View: ConsoleView },
  processors: { title: 'Processors', View: ProcessorsView },
  code: { title: 'Code', View: CodeView },
  timeline: { title: 'Timeline', View: TimelineView },
  waits: { title: 'Waits', View: WaitsView },
  blocks: { title: 'Blocks', View: BlocksView },
  storage: { title: 'Storage', View: StorageView },
  trace: { title: 'Trace', View: TraceView },
  logrec: { title: 'LOGREC', View: LogrecView },
  analyser: { title: 'Analyser', View: AnalyserView },
};

function Views({ now }: { now: Situation }): VNode {
  const visited = useStore(trail);
  const view = visited.at(-1)?.view ?? VIEW_NAMES.find((name) => !now.closed[name]) ?? 'console';
  const { View, title } = VIEWS[view];
  // The digits 1 to 9, and then 0, as they lie on the keyboard.
  useKeys(
    Object.fromEntries(VIEW_NAMES.map((name, index) => [(index + 1) % 10, () => show({ view: name })])),
  );
  useKeys({ b: goBack });
  return (
    <>
      <div class="tab-bar">
        <Tabs
          label="Views"
          names={VIEW_NAMES}
          chosen={view}
          title={(name) => VIEWS[name].title}
          isDimmed={(name) => name in now.closed}
          onChoose={(name) => show({ view: name })}
        />
        <button
          class="plain"
          title="Back to where you were (B)"
          aria-label="Back"
          disabled={visited.length === 0}
          onClick={goBack}
        >
          ←
        </button>
      </div>
      <div class="view" role="tabpanel" aria-label={title}>
        {now.closed[view] ? (
          <p class="empty">{now.closed[view]}</p>
        ) : (
          <View situation={now} target={targetOf(visited, view)} />
        )}
      </div>
    </>
  );
}

/** Everything that can be seen of the machine or dump on the bench. Leaving it clears the bench. */
export function Inspector({ whenEmpty = 'Starting the system…' }: { whenEmpty?: string }): VNode {
  const now = useStore(situation);
  useLayoutEffect(
    () => () => {
      situation.set(undefined);
      trail.set([]);
      transcript.set([]);
      workbench.clear().catch(() => undefined);
    },
    [],
  );
  return (
    <section class="inspector" aria-label="Machine" aria-busy={now?.isRunning ?? true}>
      {now ? (
        <>
          <OperatorPanel situation={now} />
          {now.warnings.map((warning) => (
            <p key={warning} class="warning">
              {warning}
            </p>
          ))}
          <Views now={now} />
          <Transport situation={now} />
        </>
      ) : (
        <p class="empty">{whenEmpty}</p>
      )}
    </section>
  );
}
