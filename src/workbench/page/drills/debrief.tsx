import type { VNode } from 'preact';
import type { DrillMarks } from '../../protocol/activities.js';
import { workbench } from '../client.js';
import { download } from '../download.js';
import { show } from '../inspector/navigation.js';
import { attempt } from '../notices.js';

export async function replay(): Promise<void> {
  show({ view: 'timeline' });
  await workbench.replayDrill();
}

async function showEvidence(checkpoint: number, subcommand: string): Promise<void> {
  await workbench.stop();
  await workbench.travel({ to: 'checkpoint', checkpoint });
  show({ view: 'analyser', target: subcommand });
}

export function Debrief({
  marks: { parts, story, evidence, feature, checkpoint },
  fileName,
}: {
  marks: DrillMarks;
  fileName: string;
}): VNode {
  const right = parts.filter(({ isRight }) => isRight).length;
  return (
    <section aria-label="Marks">
      <h2 class={right === parts.length ? 'good' : 'bad'}>
        {right === parts.length ? 'Solved' : 'Not solved'}: {right} of {parts.length}
      </h2>
      <table class="marks">
        <thead>
          <tr>
            <td />
            <th>You said</th>
            <th>It was</th>
          </tr>
        </thead>
        <tbody>
          {parts.map(({ name, given, truth, isRight }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td class={isRight ? 'good' : 'bad'}>
                {isRight ? '✓' : '✗'} {given}
              </td>
              <td>{truth}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <h2>What happened</h2>
      <p>{story}</p>
      <p class="row wrapping">
        <button class="primary" onClick={() => attempt(replay())}>
          Replay the incident
        </button>
        <button onClick={() => download(fileName, feature)}>Download its scenario</button>
      </p>
      <h2>How the dump shows it</h2>
      <ul>
        {evidence.map(({ text, subcommand }) => (
          <li key={text}>
            {text}{' '}
            <button class="link" onClick={() => attempt(showEvidence(checkpoint, subcommand))}>
              <code>{subcommand}</code>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
