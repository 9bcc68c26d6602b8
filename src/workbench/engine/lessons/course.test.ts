import { describe, expect, it } from 'vitest';
import type { Inline, Passage } from '../../protocol/activities.js';
import { VIEW_NAMES } from '../../protocol/views.js';
import { follow, readTexts, startEngine } from '../engine.fixture.js';
import { parseLesson } from './lesson-file.js';
import { parseInline } from './markup.js';

const texts = readTexts('scenarios/lessons');
const files = Object.keys(texts)
  .filter((path) => path.endsWith('.md'))
  .sort()
  .map((path) => parseLesson(texts[path], path));
const wordsOf = (content: readonly Inline[]) => content.map(({ text }) => text).join('');

function inlinesOf(passage: Passage): readonly Inline[] {
  if (passage.kind === 'paragraph') return passage.content;
  return passage.kind === 'list' ? passage.items.flat() : passage.kind === 'question' ? passage.ask : [];
}

describe('the lessons', () => {
  it.each(files)(
    '$id marks its questions, and all of its links lead somewhere',
    async ({ id, passages, markings }) => {
      const { engine } = startEngine();
      await engine.startLesson(id);
      const shown = passages.flatMap(inlinesOf);
      for (const passage of passages) {
        if (passage.kind !== 'question') continue;
        const right = engine.checkAnswer(passage.id, engine.revealAnswer(passage.id));
        // This one is no listed mistake, so every mistake's probe is tried.
        const wrong = engine.checkAnswer(passage.id, 'FEED');
        expect([right.isRight, wrong.isRight], passage.id).toEqual([true, false]);
        const rightChoices = passage.choices.filter(
          (choice) => engine.checkAnswer(passage.id, choice).isRight,
        );
        expect(rightChoices, passage.id).toHaveLength(Math.min(1, passage.choices.length));
        shown.push(
          ...right.explanation,
          ...wrong.explanation,
          ...(markings.get(passage.id)?.mistakes ?? []).flatMap(({ say }) => parseInline(say)),
        );
      }
      for (const inline of shown) if (inline.kind === 'link') follow(engine, inline.destination);
      for (const view of VIEW_NAMES) follow(engine, { view });
    },
  );

  it('explain each term where it first appears', () => {
    const terms =
      'MVS PSW EBCDIC PSA ASCB ASID TCB RB SVC ECB ENQ DEQ LOGREC MCIC ACR CSD SDWA ESTAE FRR SLIP PER abend lockword overlay spin initiator dispatcher percolate affinity nucleus interruption'.split(
        ' ',
      );
    const course = files.flatMap(({ passages, markings }) =>
      passages.flatMap((passage) => [
        ...inlinesOf(passage),
        ...(passage.kind === 'question' ? parseInline(markings.get(passage.id)?.right ?? '') : []),
      ]),
    );
    const unexplained = terms.filter(
      (term) => course.find(({ text }) => new RegExp(`\\b${term}s?\\b`).test(text))?.kind !== 'term',
    );
    expect(unexplained).toEqual([]);
  });
});

describe('marking', () => {
  it('takes any usual spelling, and checks against the dump whatever is then done to the machine', async () => {
    const { engine } = startEngine();
    await engine.startLesson('disabled-wait');
    await engine.travel({ to: 'fault' });
    const isRight = (answer: string) => engine.checkAnswer('damaged', answer).isRight;
    expect(
      ['60', '000060', "x'60'", '0x60', '60.', ' 8000 0060 '].filter((answer) => !isRight(answer)),
    ).toEqual([]);
    expect(['', '96', '600', '68', 'sixty', '100000060'].filter(isRight)).toEqual([]);
    expect(engine.checkAnswer('activity', 'disabled wait').isRight).toBe(true);
    expect(wordsOf(engine.checkAnswer('damaged', 'sixty').explanation)).toMatch(/^The answer is in hex/);
  });

  it('knows the commonest mistake with an old PSW', async () => {
    const { engine } = startEngine();
    await engine.startLesson('program-check');
    const oldPsw = engine.block('PSA').fields.find(({ name }) => name === 'FLCPOPSW')?.value ?? '';
    expect(wordsOf(engine.checkAnswer('failing', oldPsw.split(' ')[1]).explanation)).toContain(
      'already past the instruction',
    );
  });
});

describe('a lesson file', () => {
  it.each([
    ['No title\n\nSummary', 'x.md:1: a lesson begins'],
    ['# T\n\nS\n\n```question\nask: A\n```', 'x.md:5: a question needs a name'],
    [
      '# T\n\nS\n\n```question q\nask: A\nright: R\nhint: H\n```',
      'x.md:5: the question needs exactly one "answer:"',
    ],
    ['# T\n\nS\n\nSee [this](trase).', 'trace'],
  ])('is refused with its reason: %j', (text, message) => {
    expect(() => parseLesson(text, 'x.md')).toThrow(message);
  });
});
