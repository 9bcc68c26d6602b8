import type { Dump } from '../../dump/index.js';
import type { ConsoleLine, Situation } from '../protocol/views.js';
import { Examination } from './examination.js';
import { panelOf } from './views/processors.js';
import { consoleOfDump } from './views/records.js';

export type Description = Omit<Situation, 'revision' | 'isRunning'>;

/** Whatever is on the bench. */
export interface Subject {
  describe(): Description;
  console(): ConsoleLine[];
  examine(): Examination;
}

export class DumpSubject implements Subject {
  private readonly examination: Examination;

  constructor(dump: Dump) {
    this.examination = new Examination(dump);
  }

  describe(): Description {
    const { analysis, dump } = this.examination;
    const hasConsole = this.console().length > 0;
    return {
      title: [`Kind of dump: ${dump.kind}`, dump.title && `Title: ${dump.title}`].filter(Boolean).join('. '),
      processors: panelOf(analysis),
      closed: {
        timeline: 'A dump is one instant, and has no timeline. Its trace table tells what led up to it.',
        ...(!hasConsole && { console: 'This dump holds no console messages.' }),
      },
      canTakeDump: false,
      warnings: dump.warnings,
    };
  }

  console(): ConsoleLine[] {
    return consoleOfDump(this.examination.analysis);
  }

  examine(): Examination {
    return this.examination;
  }
}
