import { unknownName } from '../../../isa/nearest.js';
import type { Inline } from '../../protocol/activities.js';
import { VIEW_NAMES } from '../../protocol/views.js';

const MARKS =
  /\*\*(?<term>.+?)\*\*|`(?<code>.+?)`|\[(?<link>[^\]]+)\]\(<?(?<view>\w+)(?: (?<target>[^>]*))?>?\)|(?<text>[^*`[]+|.)/gs;

/** A line of Markdown with `**a new term**`, `` `code` `` and links: `[text](view)`, `[text](<view target>)`. */
export function parseInline(source: string): Inline[] {
  return [...source.replace(/\s*\n\s*/g, ' ').matchAll(MARKS)].map(({ groups = {} }): Inline => {
    const { term, code, link, view, target, text } = groups as Partial<Record<string, string>>;
    if (term !== undefined) return { kind: 'term', text: term };
    if (code !== undefined) return { kind: 'code', text: code };
    if (link === undefined) return { kind: 'text', text: text ?? '' };
    const name = VIEW_NAMES.find((known) => known === view);
    if (!name) throw unknownName('view', view ?? '', VIEW_NAMES);
    return { kind: 'link', text: link, destination: { view: name, target } };
  });
}

export const plain = (text: string): Inline => ({ kind: 'text', text });
