import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { keptStore, useStore } from './store.js';

const THEMES = ['system', 'light', 'dark'] as const;

const theme = keptStore('theme', (stored) => THEMES.find((name) => name === stored) ?? 'system');

export function ThemeChoice(): VNode {
  const chosen = useStore(theme);
  useLayoutEffect(() => void (document.documentElement.dataset.theme = chosen), [chosen]);
  return (
    <select
      aria-label="Theme"
      value={chosen}
      onChange={({ currentTarget }) => theme.set(THEMES[currentTarget.selectedIndex])}
    >
      <option value="system">System theme</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
