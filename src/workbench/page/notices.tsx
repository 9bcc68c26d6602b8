import type { VNode } from 'preact';
import { Store, useStore } from './store.js';

const notice = new Store<{ readonly text: string; readonly isError: boolean } | undefined>(undefined);

export const announce = (text: string): void => notice.set({ text, isError: false });
export const dismissNotice = (): void => notice.set(undefined);

/** For work that a click began and nothing awaits: a failure is shown, not lost. */
export function attempt(work: Promise<unknown>): void {
  dismissNotice();
  work.catch((error: Error) => notice.set({ text: error.message, isError: true }));
}

export function Notice(): VNode {
  const current = useStore(notice);
  return (
    <div role="status" aria-label="Notice">
      {current && (
        <div class={current.isError ? 'notice bad' : 'notice'}>
          <p>{current.text}</p>
          <button onClick={dismissNotice}>Dismiss</button>
        </div>
      )}
    </div>
  );
}
