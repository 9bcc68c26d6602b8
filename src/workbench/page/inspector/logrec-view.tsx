import type { VNode } from 'preact';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import { useChoice, useFilter } from './filter.js';
import type { ViewProps } from './inspector.js';

export function LogrecView({ target }: ViewProps): VNode {
  const records = useView(() => workbench.logrec());
  const words = useFilter('Filter LOGREC', target);
  const type = useChoice('Type', records.value?.map((record) => record.type) ?? []);
  return (
    <>
      <div class="toolbar">
        {words.field}
        {type.field}
      </div>
      <div class="scroll" tabIndex={0}>
        <Loaded query={records}>
          {(all) =>
            all.length === 0 ? (
              <p class="empty">The LOGREC buffer holds no records: no error has been recorded.</p>
            ) : (
              all.map(
                (record, index) =>
                  type.accepts(record.type) &&
                  words.accepts(`${record.summary} ${record.text}`) && (
                    <details key={index} class="record" open={all.length === 1}>
                      <summary>
                        <span class="quiet">{index + 1}</span> <span class="chip">{record.type}</span>{' '}
                        {record.summary}
                      </summary>
                      <pre>{record.text}</pre>
                    </details>
                  ),
              )
            )
          }
        </Loaded>
      </div>
    </>
  );
}
