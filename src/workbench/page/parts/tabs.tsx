import type { VNode } from 'preact';

interface Props<Name extends string> {
  readonly label: string;
  readonly names: readonly Name[];
  readonly chosen: Name;
  title(name: Name): string;
  isDimmed?(name: Name): boolean;
  onChoose(name: Name): void;
}

/** One stop for the Tab key; the arrows move between the tabs. */
export function Tabs<Name extends string>({
  label,
  names,
  chosen,
  title,
  isDimmed,
  onChoose,
}: Props<Name>): VNode {
  function move(event: KeyboardEvent): void {
    const step = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    const index = (names.indexOf(chosen) + step) % names.length;
    onChoose(names[index]);
    (event.currentTarget as HTMLElement).querySelectorAll('button')[index].focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          class={isDimmed?.(name) ? 'dimmed' : undefined}
          aria-selected={name === chosen}
          tabIndex={name === chosen ? 0 : -1}
          onClick={() => onChoose(name)}
        >
          {title(name)}
        </button>
      ))}
    </div>
  );
}
