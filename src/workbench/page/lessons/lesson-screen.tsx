import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Lesson, Passage } from '../../protocol/activities.js';
import { situation, workbench } from '../client.js';
import { Inspector } from '../inspector/inspector.js';
import { Loaded } from '../parts/loaded.js';
import { Prose } from '../parts/prose.js';
import { answeredCount, forgetLesson, progress } from '../progress.js';
import { useQuery } from '../query.js';
import { linkTo } from '../route.js';
import { useStore } from '../store.js';
import { Question } from './question.js';

function Part({ passage, lesson, isReady }: { passage: Passage; lesson: Lesson; isReady: boolean }): VNode {
  switch (passage.kind) {
    case 'heading':
      return <h2>{passage.text}</h2>;
    case 'listing':
      return <pre>{passage.text}</pre>;
    case 'paragraph':
      return (
        <p>
          <Prose content={passage.content} />
        </p>
      );
    case 'list':
      return (
        <ul>
          {passage.items.map((item, index) => (
            <li key={index}>
              <Prose content={item} />
            </li>
          ))}
        </ul>
      );
    case 'question':
      return (
        <Question
          lesson={lesson.id}
          question={passage}
          number={lesson.questions.indexOf(passage.id) + 1}
          isReady={isReady}
        />
      );
  }
}

function LessonText({ lesson, onRestart }: { lesson: Lesson; onRestart(): void }): VNode {
  const run = useQuery(() => workbench.startLesson(lesson.id).then(() => true), []);
  const lessons = useQuery(() => workbench.lessons(), []).value ?? [];
  const number = lessons.findIndex(({ id }) => id === lesson.id) + 1;
  const next = lessons.at(number);
  const answered = answeredCount(useStore(progress), lesson);
  const isDone = answered === lesson.questions.length;
  const isInThePast = useStore(situation)?.position?.isAtEnd === false;
  return (
    <>
      <article class="scroll prose" tabIndex={0}>
        <p class="eyebrow">
          Lesson {number} of {lessons.length}
        </p>
        <h1>{lesson.title}</h1>
        {run.error && (
          <p class="callout bad" role="alert">
            {run.error}
          </p>
        )}
        {lesson.passages.map((passage, index) => (
          <Part key={index} passage={passage} lesson={lesson} isReady={run.value === true} />
        ))}
        <p class="row quiet">
          <a href={linkTo('editor', lesson.featurePath)}>Open this scenario in the editor</a>
          <button class="link" onClick={onRestart}>
            Start the lesson again
          </button>
        </p>
      </article>
      {isInThePast && <p class="warning">This is the past. The questions are about the end.</p>}
      <footer class="pane-footer">
        <span class={isDone ? 'good grow' : 'quiet grow'}>
          {isDone ? 'Lesson complete' : `${answered} of ${lesson.questions.length} answered`}
        </span>
        <a
          class={isDone ? 'button primary' : 'button'}
          href={next ? linkTo('lesson', next.id) : linkTo('drill')}
        >
          {next ? 'Next lesson' : 'Try a drill'}
        </a>
      </footer>
    </>
  );
}

export function LessonScreen({ id }: { id: string }): VNode {
  const lesson = useQuery(() => workbench.lesson(id), []);
  const [round, setRound] = useState(0);
  const restart = (): void => {
    forgetLesson(id);
    setRound(round + 1);
  };
  return (
    <div class="split">
      <div class="pane">
        <Loaded query={lesson}>
          {(value) => <LessonText key={round} lesson={value} onRestart={restart} />}
        </Loaded>
      </div>
      <Inspector whenEmpty={lesson.error && ''} />
    </div>
  );
}
