import { InputError } from '../../../isa/input-error.js';
import type { Lesson, Passage } from '../../protocol/activities.js';
import { parseInline } from './markup.js';

/** How to mark one question. `answer` and each mistake's `when` are probes; the texts may hold `{probes}`. */
export interface Marking {
  readonly answer: string;
  readonly right: string;
  readonly mistakes: readonly { readonly when: string; readonly say: string }[];
  /** For any other wrong answer. */
  readonly hint: string;
}

export interface LessonFile extends Lesson {
  readonly markings: ReadonlyMap<string, Marking>;
}

const BLOCKS = /^```(?<info>.*)\n(?<fenced>[^]*?)\n```$|(?<lines>^\S.*(?:\n.+)*)/gm;
const FIELD = /^(\w+): (.*(?:\n +.+)*)/gm;

function parseQuestion(id: string, body: string, where: string): { passage: Passage; marking: Marking } {
  const fields = [...body.matchAll(FIELD)].map(([, name, value]) => ({
    name,
    value: value.replace(/\n +/g, ' '),
  }));
  const all = (wanted: string): string[] =>
    fields.filter(({ name }) => name === wanted).map(({ value }) => value);
  const one = (wanted: string): string => {
    if (all(wanted).length !== 1)
      throw new InputError(`${where}: the question needs exactly one "${wanted}:" line.`);
    return all(wanted)[0];
  };
  const mistakes = all('if').map((line) => {
    const [when, say] = line.split(' => ');
    if (!say)
      throw new InputError(`${where}: an "if:" line needs " => " between the mistake and its explanation.`);
    return { when, say };
  });
  return {
    passage: {
      kind: 'question',
      id,
      ask: parseInline(one('ask')),
      choices: all('choices').flatMap((line) => line.split(' | ')),
    },
    marking: { answer: one('answer'), right: one('right'), mistakes, hint: one('hint') },
  };
}

function parseLines(lines: string): Passage {
  if (lines.startsWith('#')) return { kind: 'heading', text: lines.replace(/^#+ /, '') };
  if (lines.startsWith('- '))
    return {
      kind: 'list',
      items: lines
        .split(/^- /m)
        .slice(1)
        .map((item) => parseInline(item.trim())),
    };
  return { kind: 'paragraph', content: parseInline(lines) };
}

/** A lesson is Markdown: a title, a line of summary, and then text with ` ```question id ` blocks in it. */
export function parseLesson(source: string, path: string): LessonFile {
  const text = source.replaceAll('\r', '');
  const [title, summary, ...blocks] = text.matchAll(BLOCKS);
  if (!title?.[0].startsWith('# ') || !summary)
    throw new InputError(`${path}:1: a lesson begins with "# Its title" and a line of summary.`);
  const markings = new Map<string, Marking>();
  const passages = blocks.map(({ groups = {}, index }): Passage => {
    const { info = '', fenced = '', lines } = groups as Partial<Record<string, string>>;
    if (lines !== undefined) return parseLines(lines);
    const [kind, id] = info.split(' ');
    if (kind !== 'question') return { kind: 'listing', text: fenced };
    const where = `${path}:${text.slice(0, index).split('\n').length}`;
    if (!id || markings.has(id))
      throw new InputError(`${where}: a question needs a name of its own, as in "question wait-bit".`);
    const { passage, marking } = parseQuestion(id, fenced, where);
    markings.set(id, marking);
    return passage;
  });
  return {
    // Progress is kept under the id, so it leaves out the number, which may change.
    id: path.replace(/^.*\/\d+-|\.md$/g, ''),
    title: title[0].slice('# '.length),
    summary: summary[0],
    featurePath: path.replace(/\.md$/, '.feature'),
    questions: [...markings.keys()],
    passages,
    markings,
  };
}
