import type { ComponentChildren, VNode } from 'preact';
import type { Destination, ViewName } from '../../protocol/views.js';
import { Store } from '../store.js';

/** Where the reader has been, newest last. */
export const trail = new Store<readonly Destination[]>([]);

export const show = (destination: Destination): void => trail.set([...trail.value, destination]);
export const goBack = (): void => trail.set(trail.value.slice(0, -1));

/** A view goes on showing what it showed last, until it is sent elsewhere. */
export function targetOf(visited: readonly Destination[], view: ViewName): string | undefined {
  return visited.findLast((each) => each.view === view && each.target !== undefined)?.target;
}

export function ViewLink({ to, children }: { to?: Destination; children: ComponentChildren }): VNode {
  if (!to) return <>{children}</>;
  const follow = (event: Event): void => {
    event.preventDefault();
    show(to);
  };
  return (
    <a href={location.hash} onClick={follow}>
      {children}
    </a>
  );
}

/** The field in which a view is told what to show. */
export function TargetField({
  view,
  target,
  label,
  placeholder,
}: Required<Destination> & { label: string; placeholder: string }): VNode {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const typed = String(new FormData(event.target as HTMLFormElement).get('target')).trim();
    if (typed !== '') show({ view, target: typed });
  };
  return (
    <form class="row grow" onSubmit={submit}>
      <input
        key={target}
        name="target"
        class="mono grow"
        aria-label={label}
        placeholder={placeholder}
        defaultValue={target}
        spellcheck={false}
        autocomplete="off"
      />
      <button>Show</button>
    </form>
  );
}
