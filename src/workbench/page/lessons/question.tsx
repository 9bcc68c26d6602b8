import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Passage, Verdict } from '../../protocol/activities.js';
import { workbench } from '../client.js';
import { attempt } from '../notices.js';
import { Prose } from '../parts/prose.js';
import { progress, recordAnswer } from '../progress.js';

const TRIES_BEFORE_HELP = 2;

interface Props {
  readonly lesson: string;
  readonly question: Extract<Passage, { kind: 'question' }>;
  readonly number: number;
  /** The lesson's scenario has run, so there is a dump to check against. */
  readonly isReady: boolean;
}

export function Question({ lesson, question: { id, ask, choices }, number, isReady }: Props): VNode {
  const earlier = progress.value.lessons[lesson]?.[id];
  const [text, setText] = useState(earlier?.answer ?? '');
  const [verdict, setVerdict] = useState<Verdict>();
  const [misses, setMisses] = useState(0);
  const isDone = verdict?.isRight ?? earlier !== undefined;

  async function check(answer: string, wasShown = false): Promise<void> {
    setText(answer);
    const result = await workbench.checkAnswer(id, answer);
    setVerdict(result);
    if (result.isRight) recordAnswer(lesson, id, answer, wasShown);
    else setMisses(misses + 1);
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (text.trim() !== '') attempt(check(text));
  }

  return (
    <form class={isDone ? 'question done' : 'question'} aria-label={`Question ${number}`} onSubmit={submit}>
      <p id={`ask-${id}`}>
        <Prose content={ask} />
      </p>
      <fieldset class="row wrapping" disabled={!isReady}>
        {choices.map((choice) => (
          <button
            key={choice}
            type="button"
            aria-pressed={choice === text}
            onClick={() => attempt(check(choice))}
          >
            {choice}
          </button>
        ))}
        {choices.length === 0 && (
          <>
            <input
              class="mono grow"
              aria-labelledby={`ask-${id}`}
              value={text}
              spellcheck={false}
              autocomplete="off"
              onInput={({ currentTarget }) => setText(currentTarget.value)}
            />
            <button>Check</button>
          </>
        )}
      </fieldset>
      <div role="status">
        {verdict && (
          <p>
            <strong class={isDone ? 'good' : 'bad'}>{isDone ? 'Right.' : 'Not that.'}</strong>{' '}
            <Prose content={verdict.explanation} />
          </p>
        )}
      </div>
      {!isDone && misses >= TRIES_BEFORE_HELP && (
        <button
          type="button"
          class="link"
          onClick={() => attempt(workbench.revealAnswer(id).then((answer) => check(answer, true)))}
        >
          Show the answer
        </button>
      )}
    </form>
  );
}
