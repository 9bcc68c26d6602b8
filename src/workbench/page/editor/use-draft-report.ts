import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Draft, DraftReport } from '../../protocol/activities.js';
import { workbench } from '../client.js';

const TYPING_PAUSE_MS = 350;

/** Checks the draft whenever the typing pauses. */
export function useDraftReport(draft: Draft): DraftReport {
  const [report, setReport] = useState<DraftReport>({ problems: [], scenarios: [], sources: {} });
  const pause = useRef(0);
  useLayoutEffect(() => {
    let isWanted = true;
    const failed = ({ message }: Error): DraftReport => ({
      ...report,
      problems: [{ path: draft.featurePath, line: 1, message }],
    });
    const check = (): void =>
      void workbench
        .checkDraft(draft)
        .catch(failed)
        .then((result) => isWanted && setReport(result));
    const timer = setTimeout(check, pause.current);
    pause.current = TYPING_PAUSE_MS;
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [draft]);
  return report;
}
