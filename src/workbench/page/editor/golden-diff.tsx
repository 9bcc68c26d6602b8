import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { GoldenComparison } from '../../protocol/activities.js';
import { download } from '../download.js';
import { Dialog } from './dialog.js';

interface Props {
  readonly golden: GoldenComparison;
  onAccept(): void;
  onClose(): void;
}

export function GoldenDiff({ golden: { path, stored, actual }, onAccept, onClose }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const differs = stored !== actual;
  useLayoutEffect(() => {
    const changes =
      stored !== undefined && differs
        ? unifiedMergeView({ original: stored, mergeControls: false, collapseUnchanged: {} })
        : [];
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: actual,
      extensions: [lineNumbers(), EditorState.readOnly.of(true), changes],
    });
    return () => view.destroy();
  }, []);
  const actions = (
    <>
      {differs && (
        <button class="primary" onClick={onAccept}>
          Accept this run
        </button>
      )}
      <button onClick={() => download(path.replace(/.*\//, ''), actual)}>Download</button>
    </>
  );
  return (
    <Dialog title="Golden" actions={actions} onClose={onClose}>
      <p class="caption">
        <span class="mono">{path}</span>{' '}
        {stored === undefined
          ? 'does not exist yet. This is what the run gave.'
          : differs
            ? 'differs. Red lines are in the golden; green lines are from this run.'
            : 'matches this run.'}
      </p>
      <div class="text-editor" ref={parent} />
    </Dialog>
  );
}
