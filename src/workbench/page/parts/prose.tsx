import type { VNode } from 'preact';
import type { Inline } from '../../protocol/activities.js';
import { ViewLink } from '../inspector/navigation.js';

function piece(inline: Inline): VNode | string {
  switch (inline.kind) {
    case 'text':
      return inline.text;
    case 'term':
      return <dfn>{inline.text}</dfn>;
    case 'code':
      return <code>{inline.text}</code>;
    case 'link':
      return <ViewLink to={inline.destination}>{inline.text}</ViewLink>;
  }
}

export function Prose({ content }: { content: readonly Inline[] }): VNode {
  return <>{content.map(piece)}</>;
}
