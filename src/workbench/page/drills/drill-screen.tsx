import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  DRILL_LEVELS,
  type DrillAnswer,
  type DrillBrief,
  type DrillId,
  type DrillMarks,
  type Hint,
} from '../../protocol/activities.js';
import { workbench } from '../client.js';
import { Inspector } from '../inspector/inspector.js';
import { announce, attempt } from '../notices.js';
import { Loaded } from '../parts/loaded.js';
import { Prose } from '../parts/prose.js';
import { recordDrill } from '../progress.js';
import { useQuery } from '../query.js';
import { linkTo } from '../route.js';
import { AnswerForm } from './answer-form.js';
import { Debrief, replay } from './debrief.js';
import { LEVELS, startNewDrill } from './levels.js';

async function copyLink(): Promise<void> {
  // The clipboard is only there on a secure page.
  const wasCopied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  announce(
    `${wasCopied ? 'Copied. ' : ''}This link gives the same drill, without its answer: ${location.href}`,
  );
}

function Incident({ id, brief }: { id: DrillId; brief: DrillBrief }): VNode {
  const [hints, setHints] = useState<readonly Hint[]>([]);
  const [marks, setMarks] = useState<DrillMarks>();

  async function mark(answer: DrillAnswer): Promise<void> {
    const result = await workbench.markDrill(answer);
    setMarks(result);
    recordDrill({
      ...id,
      marks: result.parts.filter(({ isRight }) => isRight).length,
      hints: hints.length,
      date: new Date().toISOString(),
    });
    await replay();
  }

  return (
    <>
      <blockquote>{brief.complaint}</blockquote>
      {marks ? (
        <Debrief marks={marks} fileName={`drill-${id.level}-${id.seed}.feature`} />
      ) : (
        <>
          <p>
            Read the console and the panel. Enter commands if you like, and take a dump before you do anything
            that might destroy the evidence.
          </p>
          <h2>Your diagnosis</h2>
          <AnswerForm brief={brief} onAnswer={(answer) => attempt(mark(answer))} />
          <h2>Hints</h2>
          <ol class="hints" aria-label="Hints" aria-live="polite">
            {hints.map(({ content }, index) => (
              <li key={index}>
                <Prose content={content} />
              </li>
            ))}
          </ol>
          <button
            disabled={hints.at(-1)?.isLast}
            onClick={() => attempt(workbench.hint(hints.length).then((hint) => setHints([...hints, hint])))}
          >
            {hints.length === 0 ? 'Give me a hint' : 'Another hint'}
          </button>
        </>
      )}
    </>
  );
}

function Drill({ id }: { id: DrillId }): VNode {
  const brief = useQuery(() => workbench.startDrill(id), []);
  return (
    <div class="split">
      <div class="pane">
        <article class="scroll prose" tabIndex={0}>
          <p class="eyebrow">
            Drill {id.seed}, level {id.level}: {LEVELS[id.level].title}
          </p>
          <h1>The operator calls</h1>
          <Loaded query={brief}>{(value) => <Incident id={id} brief={value} />}</Loaded>
        </article>
        <footer class="pane-footer">
          <button onClick={() => attempt(copyLink())}>Copy link</button>
          <span class="grow" />
          <button onClick={() => startNewDrill(id.level)}>Another drill</button>
        </footer>
      </div>
      <Inspector />
    </div>
  );
}

export function DrillScreen({ level, seed = '' }: { level: string; seed?: string }): VNode {
  const known = DRILL_LEVELS.find((each) => `${each}` === level);
  if (known && /^\d{1,9}$/.test(seed)) return <Drill id={{ level: known, seed: Number(seed) }} />;
  return (
    <p class="callout bad" role="alert">
      This link names no drill: it needs a level from 1 to 3, and a number.{' '}
      <a href={linkTo('drill')}>Choose a drill</a>.
    </p>
  );
}
