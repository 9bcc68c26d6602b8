import type { VNode } from 'preact';
import { workbench } from '../client.js';
import { attempt } from '../notices.js';
import { CommandLine } from '../parts/command-line.js';
import { Loaded } from '../parts/loaded.js';
import { useStickToEnd } from '../parts/stick-to-end.js';
import { useView } from '../query.js';
import type { ViewProps } from './inspector.js';

export function ConsoleView({ situation }: ViewProps): VNode {
  const lines = useView(() => workbench.console());
  return (
    <>
      <div
        class="scroll console"
        ref={useStickToEnd(lines)}
        tabIndex={0}
        role="log"
        aria-label="Console messages"
      >
        <Loaded query={lines}>
          {(all) =>
            all.length === 0 ? (
              <p class="empty">The console has shown nothing yet.</p>
            ) : (
              all.map(({ time, text }, index) => (
                <div key={index}>
                  <span class="quiet">{time}</span>
                  <span>{text}</span>
                </div>
              ))
            )
          }
        </Loaded>
      </div>
      <CommandLine
        label="Operator command"
        placeholder="An operator command, such as D A,L"
        isDisabled={situation.isRunning}
        onEnter={(text) => attempt(workbench.operate({ kind: 'command', text }))}
      />
    </>
  );
}
