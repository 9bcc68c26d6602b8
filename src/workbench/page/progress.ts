import * as z from 'zod/mini';
import type { LessonSummary } from '../protocol/activities.js';
import { keptStore } from './store.js';

const Progress = z.object({
  version: z.literal(1),
  /** The right answers given, by lesson and then by question. */
  lessons: z.record(
    z.string(),
    z.record(z.string(), z.object({ answer: z.string(), wasShown: z.boolean() })),
  ),
  drills: z.array(
    z.object({ level: z.number(), seed: z.number(), marks: z.number(), hints: z.number(), date: z.string() }),
  ),
});

export type Progress = z.infer<typeof Progress>;
export type DrillRecord = Progress['drills'][number];

export const progress = keptStore(
  'progress',
  (stored): Progress => Progress.safeParse(stored).data ?? { version: 1, lessons: {}, drills: [] },
);

export function recordAnswer(lesson: string, question: string, answer: string, wasShown: boolean): void {
  const { lessons } = progress.value;
  progress.set({
    ...progress.value,
    lessons: { ...lessons, [lesson]: { ...lessons[lesson], [question]: { answer, wasShown } } },
  });
}

export function forgetLesson(lesson: string): void {
  progress.set({ ...progress.value, lessons: { ...progress.value.lessons, [lesson]: {} } });
}

export function recordDrill(record: DrillRecord): void {
  progress.set({ ...progress.value, drills: [...progress.value.drills, record] });
}

export function answeredCount({ lessons }: Progress, { id, questions }: LessonSummary): number {
  return questions.filter((question) => lessons[id]?.[question]).length;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Adds an exported file to what this browser already has, so that nothing is lost. */
export async function importProgress(file: File): Promise<void> {
  const theirs = Progress.safeParse(parseJson(await file.text())).data;
  if (!theirs) throw new Error(`${file.name} is not progress that this version of the workbench exported.`);
  const ours = progress.value;
  const merged = Object.keys(theirs.lessons).map(
    (id) => [id, { ...theirs.lessons[id], ...ours.lessons[id] }] as const,
  );
  const drills = new Map([...ours.drills, ...theirs.drills].map((drill) => [drill.date, drill]));
  progress.set({
    version: 1,
    lessons: { ...ours.lessons, ...Object.fromEntries(merged) },
    drills: [...drills.values()].sort((a, b) => a.date.localeCompare(b.date)),
  });
}
