import { DumpDirectory } from '../../analyser/dump-directory.js';
import { ReturnCode } from '../../analyser/exits/services.js';
import { readProcessors, Session, type Analysis, type Location } from '../../analyser/index.js';
import type { Dump } from '../../dump/index.js';
import { InputError } from '../../isa/input-error.js';
import { pswAddress } from '../../isa/psw.js';
import type { RunRecord } from '../../testbed/record.js';
import { expandLabel } from './labels.js';

const PSW_OF = /^CPU\((\d+)\)$/i;

/** One dump under the analyser. Every view, and every check of a learner's answer, reads through this. */
export class Examination {
  readonly session: Session;
  readonly analysis: Analysis;

  /** `record` is for a system whose programs we assembled, and lets a target begin with one of their labels. */
  constructor(
    readonly dump: Dump,
    private readonly record?: RunRecord,
    directory = new DumpDirectory(),
  ) {
    this.session = new Session(dump, { directory });
    this.analysis = this.session.analysis;
  }

  /** A subcommand's data, asked for behind the scenes: the analyst's current address stays as it was. */
  ask<Data>(subcommand: string): Data {
    const { directory } = this.session;
    const { current } = directory;
    const { data, returnCode, messages } = this.session.run(subcommand);
    directory.current = current;
    if (data === null || returnCode >= ReturnCode.noResult) throw new InputError(messages.join('\n'));
    return data as Data;
  }

  /** An address expression with any of LIST's keywords; or `CPU(n)` alone, for where that processor's PSW points. */
  locate(target: string): Location {
    const number = PSW_OF.exec(target)?.[1];
    const processor = readProcessors(this.analysis).find(({ address }) => `${address}` === number);
    if (processor)
      return {
        address: pswAddress(processor.psw),
        space: { processor: processor.address, asid: processor.status?.asid },
      };
    // A number that begins with a letter needs a period after it in IPCS, which is easy to forget.
    const expression = target.replace(/^[0-9A-F]{3,8}(?= |$)/i, '$&.');
    const { address, space, length } = this.ask<Location>(
      `LIST ${this.record ? expandLabel(this.record, expression) : expression}`,
    );
    return {
      address,
      length,
      space: { ...space, asid: space.asid ?? this.analysis.anchors.currentAsid(space.processor) },
    };
  }
}
