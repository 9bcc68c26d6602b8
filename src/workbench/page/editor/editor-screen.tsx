import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type {
  Draft,
  DraftReport,
  GoldenComparison,
  Problem,
  StepHelp,
  StepOutcome,
} from '../../protocol/activities.js';
import { workbench } from '../client.js';
import { download } from '../download.js';
import { Inspector } from '../inspector/inspector.js';
import { attempt } from '../notices.js';
import { Loaded } from '../parts/loaded.js';
import { Tabs } from '../parts/tabs.js';
import { useQuery } from '../query.js';
import { useStore } from '../store.js';
import { Catalogue } from './catalogue.js';
import { editFile, edits, setEdits } from './edits.js';
import { GoldenDiff } from './golden-diff.js';
import { StepList } from './step-list.js';
import { TextEditor } from './text-editor.js';
import { useDraftReport } from './use-draft-report.js';

const STARTER = 'scenarios/lessons/scratch.feature';

const fileName = (path: string): string => path.replace(/.*\//, '');

function Problems({
  problems,
  onChoose,
}: {
  problems: readonly Problem[];
  onChoose(problem: Problem): void;
}): VNode {
  return (
    <ul class="problems" aria-label="Problems">
      {problems.map((problem, index) => (
        <li key={index}>
          <button class="link mono" onClick={() => onChoose(problem)}>
            {fileName(problem.path)}:{problem.line}
          </button>{' '}
          {problem.message}
        </li>
      ))}
    </ul>
  );
}

const scenarioAt = ({ scenarios }: DraftReport, cursor: number): number | undefined =>
  (scenarios.findLast(({ line }) => line <= cursor) ?? scenarios.at(0))?.line;

function Editor({
  featurePath,
  original,
  steps,
  onRevert,
}: {
  featurePath: string;
  original: string;
  steps: readonly StepHelp[];
  onRevert(): void;
}): VNode {
  const files = useStore(edits).features[featurePath];
  const draft = useMemo((): Draft => ({ featurePath, files: files ?? {} }), [files]);
  const report = useDraftReport(draft);
  const [open, setOpen] = useState<{ path: string; reveal?: { line: number } }>({ path: featurePath });
  const [cursor, setCursor] = useState(1);
  const [outcomes, setOutcomes] = useState<readonly StepOutcome[]>();
  const [golden, setGolden] = useState<GoldenComparison>();
  const [isBrowsing, setIsBrowsing] = useState(false);
  const sources = { [featurePath]: original, ...report.sources };
  const text = draft.files[open.path] ?? sources[open.path] ?? '';

  function run(): void {
    setOutcomes(undefined);
    // The store is ahead of this rendering when Run follows a change at once.
    attempt(
      workbench
        .runDraft({ featurePath, files: edits.value.features[featurePath] ?? {} }, cursor)
        .then(setOutcomes),
    );
  }

  function goToStep({ line, checkpoint }: StepOutcome): void {
    setOpen({ path: featurePath, reveal: { line } });
    if (checkpoint !== undefined) attempt(workbench.travel({ to: 'checkpoint', checkpoint }));
  }

  function goToScenario(line: number): void {
    setCursor(line);
    setOpen({ path: featurePath, reveal: { line } });
  }

  function accept({ path, actual }: GoldenComparison): void {
    editFile(featurePath, path, actual);
    setGolden(undefined);
    run();
  }

  return (
    <>
      <div class="toolbar">
        <button class="primary" onClick={run} title="Run this scenario (Ctrl+Enter)">
          Run
        </button>
        <select
          class="grow"
          aria-label="Scenario"
          value={scenarioAt(report, cursor)}
          onChange={({ currentTarget }) => goToScenario(Number(currentTarget.value))}
        >
          {report.scenarios.map(({ name, line }) => (
            <option key={line} value={line}>
              {name}
            </option>
          ))}
        </select>
        <button onClick={() => setIsBrowsing(true)}>Catalogue</button>
        <button onClick={() => download(fileName(open.path), text)} title="Download the open file">
          Download
        </button>
      </div>
      <div class="tab-bar">
        <Tabs
          label="Files"
          names={Object.keys(sources)}
          chosen={open.path}
          title={fileName}
          onChoose={(path) => setOpen({ path })}
        />
        {Object.keys(draft.files).length > 0 && (
          <button class="plain" onClick={onRevert}>
            Revert
          </button>
        )}
      </div>
      <TextEditor
        key={open.path}
        path={open.path}
        initialText={text}
        steps={steps}
        problems={report.problems}
        reveal={open.reveal}
        onChange={(changed) => editFile(featurePath, open.path, changed)}
        onCursor={(line) => open.path === featurePath && setCursor(line)}
        onRun={run}
      />
      {report.problems.length > 0 ? (
        <Problems
          problems={report.problems}
          onChoose={({ path, line }) =>
            setOpen({ path: path in sources ? path : featurePath, reveal: { line } })
          }
        />
      ) : (
        outcomes && <StepList steps={outcomes} onChoose={goToStep} onGolden={setGolden} />
      )}
      {golden && (
        <GoldenDiff golden={golden} onAccept={() => accept(golden)} onClose={() => setGolden(undefined)} />
      )}
      {isBrowsing && <Catalogue onClose={() => setIsBrowsing(false)} />}
    </>
  );
}

export function EditorScreen({ path }: { path: string }): VNode {
  const featurePath = path || STARTER;
  const start = useQuery(() => Promise.all([workbench.readFile(featurePath), workbench.steps()]), []);
  const [round, setRound] = useState(0);
  function revert(): void {
    if (!confirm('Throw away your changes to this feature and its files?')) return;
    setEdits(featurePath, {});
    setRound(round + 1);
  }
  return (
    <div class="split editor">
      <div class="pane">
        <Loaded query={start}>
          {([original, steps]) => (
            <Editor
              key={round}
              featurePath={featurePath}
              original={original}
              steps={steps}
              onRevert={revert}
            />
          )}
        </Loaded>
      </div>
      <Inspector whenEmpty="Run a scenario, and its machine appears here. You can then step through it in either direction." />
    </div>
  );
}
