import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

export interface Filter {
  readonly field: VNode;
  accepts(text: string): boolean;
}

/** A search field. A row must hold every word, and none that begins with a minus sign. */
export function useFilter(label: string, initial = ''): Filter {
  const [text, setText] = useState(initial);
  useLayoutEffect(() => setText(initial), [initial]);
  const words = text.toLowerCase().match(/-?[^\s-]\S*/g) ?? [];
  return {
    field: (
      <input
        class="grow"
        type="search"
        aria-label={label}
        placeholder="Filter: words to have, -words to leave out"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
    ),
    accepts: (row) =>
      words.every((word) => row.toLowerCase().includes(word.replace(/^-/, '')) !== word.startsWith('-')),
  };
}

/** A choice among the values that the rows have. The empty string is all of them. */
export function useChoice(label: string, values: readonly string[]): Filter {
  const [chosen, setChosen] = useState('');
  return {
    field: (
      <select
        aria-label={label}
        value={chosen}
        onChange={({ currentTarget }) => setChosen(currentTarget.value)}
      >
        <option value="">{label}: all</option>
        {[...new Set([...values, chosen])]
          .filter(Boolean)
          .sort()
          .map((value) => (
            <option key={value}>{value}</option>
          ))}
      </select>
    ),
    accepts: (value) => chosen === '' || value === chosen,
  };
}
