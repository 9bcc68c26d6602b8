import { parseFeature } from '../../../../steps/feature.js';
import { decodeDump } from '../../../dump/index.js';
import { InputError } from '../../../isa/input-error.js';
import { unknownName } from '../../../isa/nearest.js';
import { memoryFiles } from '../../../testbed/files.js';
import type { Lesson, LessonSummary, Verdict } from '../../protocol/activities.js';
import type { Bench } from '../bench.js';
import { Examination } from '../examination.js';
import type { Texts } from '../library.js';
import { parseLesson, type LessonFile, type Marking } from './lesson-file.js';
import { markAnswer } from './marking.js';
import { probe } from './probes.js';

const summarise = ({ id, title, summary, questions }: LessonFile): LessonSummary => ({
  id,
  title,
  summary,
  questions,
});

/** The lessons, in the order of their files' names. */
export class Course {
  private readonly files: readonly LessonFile[];
  private current?: { readonly file: LessonFile; readonly examination: Examination };

  constructor(
    private readonly texts: Texts,
    private readonly bench: Bench,
  ) {
    this.files = Object.keys(texts)
      .filter((path) => path.endsWith('.md'))
      .sort()
      .map((path) => parseLesson(texts[path], path));
  }

  summaries(): LessonSummary[] {
    return this.files.map(summarise);
  }

  /** Without its answers. */
  lesson(id: string): Lesson {
    const file = this.find(id);
    return { ...summarise(file), passages: file.passages, featurePath: file.featurePath };
  }

  async start(id: string): Promise<void> {
    const file = this.find(id);
    const [scenario] = parseFeature(this.texts[file.featurePath], file.featurePath).scenarios;
    this.current = undefined;
    const { failure, world } = await this.bench.run(scenario, { files: memoryFiles(this.texts) });
    if (failure) throw new InputError(`${failure.message}\nStart the lesson again to get its dump.`);
    // A copy, so that the answers stay the same whatever the learner then does to the machine.
    this.current = {
      file,
      examination: new Examination(decodeDump(world.system.dump()), world.system.live.record),
    };
  }

  check(question: string, answer: string): Verdict {
    return markAnswer(...this.question(question), answer);
  }

  reveal(question: string): string {
    const [examination, { answer }] = this.question(question);
    return probe(examination, answer).text;
  }

  private question(id: string): [Examination, Marking] {
    const marking = this.current?.file.markings.get(id);
    if (!this.current || !marking) throw new InputError('The lesson has no dump yet to check that against.');
    return [this.current.examination, marking];
  }

  private find(id: string): LessonFile {
    const file = this.files.find((each) => each.id === id);
    if (!file)
      throw unknownName(
        'lesson',
        id,
        this.files.map((each) => each.id),
      );
    return file;
  }
}
