import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Destination, SubcommandOutput } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { attempt } from '../notices.js';
import { CommandLine } from '../parts/command-line.js';
import { Store, useStore } from '../store.js';
import { trail } from './navigation.js';

const SUGGESTIONS = ['STATUS', 'SUMMARY', 'ANALYZE', 'HELP'];
const MOST_KEPT = 30;

export const transcript = new Store<readonly SubcommandOutput[]>([]);
/** Links whose subcommand has been run, so that going back to one does not run it again. */
const followed = new WeakSet<Destination>();

function run(line: string): void {
  attempt(
    workbench
      .subcommand(line)
      .then((output) => transcript.set([...transcript.value, output].slice(-MOST_KEPT))),
  );
}

export function AnalyserView(): VNode {
  const outputs = useStore(transcript);
  const link = useStore(trail).at(-1);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (link?.view !== 'analyser' || link.target === undefined || followed.has(link)) return;
    followed.add(link);
    run(link.target);
  }, [link]);
  useLayoutEffect(() => void box.current?.lastElementChild?.scrollIntoView({ block: 'start' }), [outputs]);
  return (
    <>
      <div class="toolbar">
        {SUGGESTIONS.map((line) => (
          <button key={line} class="mono" onClick={() => run(line)}>
            {line}
          </button>
        ))}
      </div>
      <div class="scroll transcript" ref={box} tabIndex={0} role="log" aria-label="Analyser output">
        {outputs.length === 0 && (
          <p class="empty">
            This is the dump analyser of <code>waitstate ipcs</code>. HELP lists its subcommands.
          </p>
        )}
        {outputs.map(({ subcommand, text }, index) => (
          <section key={index}>
            <h3 class="mono">{subcommand}</h3>
            <pre>{text}</pre>
          </section>
        ))}
      </div>
      <CommandLine label="Subcommand" placeholder="A subcommand, such as LIST 10. LENGTH(64)" onEnter={run} />
    </>
  );
}
