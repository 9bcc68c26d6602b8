import type { VNode } from 'preact';
import type { LessonSummary } from '../protocol/activities.js';
import { workbench } from './client.js';
import { download } from './download.js';
import { announce, attempt } from './notices.js';
import { FileButton } from './parts/file-button.js';
import { Loaded } from './parts/loaded.js';
import { answeredCount, importProgress, progress } from './progress.js';
import { useQuery } from './query.js';
import { linkTo } from './route.js';
import { useStore } from './store.js';

function Welcome({ lessons }: { lessons: readonly LessonSummary[] }): VNode {
  const done = useStore(progress);
  const next = Math.max(
    0,
    lessons.findIndex((lesson) => answeredCount(done, lesson) < lesson.questions.length),
  );
  return (
    <section class="welcome">
      <h1>Learn to find out why a mainframe has stopped</h1>
      <p>
        A System/370 multiprocessor runs in this page, under a supervisor modelled on MVS. Each lesson breaks
        it in one way, and shows you how to find the cause in the dump. You need not have read a dump before.
      </p>
      <p>
        <a class="button primary large" href={linkTo('lesson', lessons[next].id)}>
          {next === 0 ? 'Start the first lesson' : `Go on with lesson ${next + 1}`}
        </a>
      </p>
      <dl class="offers">
        <dt>
          <a href={linkTo('drill')}>Drills</a>
        </dt>
        <dd>
          An incident that you have not seen, and an operator's complaint. Name the symptom, the cause and the
          culprit.
        </dd>
        <dt>
          <a href={linkTo('editor')}>Editor</a>
        </dt>
        <dd>Break the system your own way, and step through the result forwards and backwards.</dd>
        <dt>
          <a href={linkTo('dump')}>Open a dump</a>
        </dt>
        <dd>From a failed scenario, or printed by MVS 3.8j. It never leaves your computer.</dd>
      </dl>
      <p class="row quiet">
        Your progress is kept in this browser.
        <button onClick={() => download('waitstate-progress.json', JSON.stringify(done, undefined, 2))}>
          Export
        </button>
        <FileButton
          label="Import"
          onFile={(file) =>
            attempt(importProgress(file).then(() => announce('The progress was added to yours.')))
          }
        />
      </p>
    </section>
  );
}

function Syllabus({ lessons }: { lessons: readonly LessonSummary[] }): VNode {
  const done = useStore(progress);
  return (
    <ol class="syllabus" aria-label="Lessons">
      {lessons.map((lesson, index) => {
        const count = answeredCount(done, lesson);
        const isDone = count === lesson.questions.length;
        return (
          <li key={lesson.id}>
            <a href={linkTo('lesson', lesson.id)}>
              <span class="number">{index + 1}</span>
              <span>
                <strong>{lesson.title}</strong>
                <small>{lesson.summary}</small>
              </span>
              <span class={isDone ? 'good' : 'quiet'}>
                {isDone ? 'Done' : count > 0 && `${count} of ${lesson.questions.length}`}
              </span>
            </a>
          </li>
        );
      })}
    </ol>
  );
}

export function Home(): VNode {
  const lessons = useQuery(() => workbench.lessons(), []);
  return (
    <div class="sheet home">
      <Loaded query={lessons}>
        {(all) => (
          <>
            <Welcome lessons={all} />
            <Syllabus lessons={all} />
          </>
        )}
      </Loaded>
    </div>
  );
}
