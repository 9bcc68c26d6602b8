import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly isDisabled?: boolean;
  onEnter(line: string): void;
}

/** A line to type commands on. The up and down arrows bring back earlier ones. */
export function CommandLine({ label, placeholder, isDisabled, onEnter }: Props): VNode {
  const [text, setText] = useState('');
  const [earlier, setEarlier] = useState<readonly string[]>([]);
  const [back, setBack] = useState(0);

  function submit(event: Event): void {
    event.preventDefault();
    if (text.trim() === '' || isDisabled) return;
    onEnter(text.trim());
    setEarlier([text, ...earlier]);
    setText('');
    setBack(0);
  }

  function recall(event: KeyboardEvent): void {
    const wanted = back + ({ ArrowUp: 1, ArrowDown: -1 }[event.key] ?? NaN);
    if (!(wanted >= 0 && wanted <= earlier.length)) return;
    event.preventDefault();
    setBack(wanted);
    setText(earlier[wanted - 1] ?? '');
  }

  return (
    <form class="toolbar command-line" onSubmit={submit}>
      <input
        class="mono grow"
        aria-label={label}
        placeholder={placeholder}
        value={text}
        spellcheck={false}
        autocomplete="off"
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={recall}
      />
      <button disabled={isDisabled}>Enter</button>
    </form>
  );
}
