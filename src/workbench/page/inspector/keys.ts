import { useLayoutEffect } from 'preact/hooks';

const TYPING = 'input:not([type=range], [type=checkbox]), select, textarea, [contenteditable]';

/** Single keys, which act whenever the reader is not typing. */
export function useKeys(actions: Readonly<Partial<Record<string, () => void>>>): void {
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
      if (isPlain && !(event.target as Element).closest(TYPING)) actions[event.key]?.();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
