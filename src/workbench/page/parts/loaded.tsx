import type { ComponentChildren, VNode } from 'preact';
import type { Query } from '../query.js';

interface Props<Value> {
  readonly query: Query<Value>;
  children(value: Value): ComponentChildren;
}

export function Loaded<Value>({ query: { value, error }, children }: Props<Value>): VNode {
  if (error !== undefined)
    return (
      <p class="callout bad" role="alert">
        {error}
      </p>
    );
  return value === undefined ? <p class="empty pending">Working…</p> : <>{children(value)}</>;
}
