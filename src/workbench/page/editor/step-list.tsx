import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { GoldenComparison, StepOutcome } from '../../protocol/activities.js';

const SIGNS = { passed: '✓', failed: '✗', skipped: '–', 'not-run': '·' };

interface Props {
  readonly steps: readonly StepOutcome[];
  onChoose(step: StepOutcome): void;
  onGolden(golden: GoldenComparison): void;
}

export function StepList({ steps, onChoose, onGolden }: Props): VNode {
  const list = useRef<HTMLOListElement>(null);
  const hasFailed = steps.some(({ status }) => status === 'failed');
  useLayoutEffect(
    () => void list.current?.querySelector('.failed')?.scrollIntoView({ block: 'nearest' }),
    [steps],
  );
  return (
    <section class="results" aria-label="Results">
      <p class="caption" role="status">
        <strong class={hasFailed ? 'bad' : 'good'}>{hasFailed ? 'Failed' : 'Passed'}.</strong> Choose a step
        to see the machine as that step left it.
      </p>
      <ol class="scroll" ref={list}>
        {steps.map(({ golden, ...step }, index) => (
          <li key={index} class={step.status}>
            <span role="img" aria-label={step.status}>
              {SIGNS[step.status]}
            </span>
            <button class="plain" onClick={() => onChoose(step)}>
              {step.text}
            </button>
            {golden && (
              <button class="link" onClick={() => onGolden(golden)}>
                {golden.stored === golden.actual ? 'Show' : 'Show the diff'}
              </button>
            )}
            {step.message && <pre>{step.message}</pre>}
          </li>
        ))}
      </ol>
    </section>
  );
}
