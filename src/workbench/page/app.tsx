import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { DrillMenu } from './drills/drill-menu.js';
import { DrillScreen } from './drills/drill-screen.js';
import { DumpScreen, useDroppedDumps } from './dump-screen.js';
import { Home } from './home.js';
import { LessonScreen } from './lessons/lesson-screen.js';
import { dismissNotice, Notice } from './notices.js';
import { Loaded } from './parts/loaded.js';
import { useQuery } from './query.js';
import { linkTo, route } from './route.js';
import { useStore } from './store.js';
import { ThemeChoice } from './theme.js';

const SECTIONS = { lesson: 'Lessons', drill: 'Drills', editor: 'Editor', dump: 'Open a dump' };

/** The text editor is the larger part of the page's code, and a lesson should not wait for it. */
function LazyEditor({ path }: { path: string }): VNode {
  const editor = useQuery(() => import('./editor/editor-screen.js'), []);
  return <Loaded query={editor}>{({ EditorScreen }) => <EditorScreen key={path} path={path} />}</Loaded>;
}

function Screen({ section, rest }: { section: string; rest: string[] }): VNode {
  const path = rest.join('/');
  if (section === 'lesson' && path) return <LessonScreen key={path} id={path} />;
  if (section === 'drill')
    return path ? <DrillScreen key={path} level={rest[0]} seed={rest[1]} /> : <DrillMenu />;
  if (section === 'editor') return <LazyEditor path={path} />;
  return section === 'dump' ? <DumpScreen /> : <Home />;
}

export function App(): VNode {
  const parts = useStore(route);
  const [section = 'lesson', ...rest] = parts;
  useLayoutEffect(dismissNotice, [parts]);
  useDroppedDumps();
  return (
    <>
      <header class="masthead">
        <a class="brand" href={linkTo()}>
          waitstate
        </a>
        <nav aria-label="Sections">
          {Object.entries(SECTIONS).map(([name, title]) => (
            <a key={name} href={linkTo(name)} aria-current={name === section ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        <ThemeChoice />
      </header>
      <main>
        <Screen section={section} rest={rest} />
      </main>
      <Notice />
    </>
  );
}
