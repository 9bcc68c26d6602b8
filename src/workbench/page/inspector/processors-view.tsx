import type { VNode } from 'preact';
import type { ProcessorDetail } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import { ViewLink } from './navigation.js';
import { PswDiagram } from './psw-diagram.js';

function ProcessorCard({ name, summary, psw, facts, registers }: ProcessorDetail): VNode {
  return (
    <section class="processor-card" aria-label={name}>
      <h3>
        {name} <span class="quiet">{summary}</span>
      </h3>
      <PswDiagram psw={psw} />
      <dl class="facts">
        {facts.map(({ label, value, note, link }) => (
          <div key={label} title={note}>
            <dt>{label}</dt>
            <dd class="mono">
              <ViewLink to={link}>{value}</ViewLink>
            </dd>
          </div>
        ))}
      </dl>
      <dl class="registers mono">
        {registers.map(({ label, value, note, link }) => (
          <div key={label} title={note}>
            <dt>{label}</dt>
            <dd>
              <ViewLink to={link}>{value}</ViewLink> <small>{note}</small>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function ProcessorsView(): VNode {
  const processors = useView(() => workbench.processors());
  return (
    <div class="scroll processor-cards" tabIndex={0}>
      <Loaded query={processors}>
        {(all) =>
          all.length === 0 ? (
            <p class="empty">This dump holds no PSW or registers.</p>
          ) : (
            all.map((each) => <ProcessorCard key={each.name} {...each} />)
          )
        }
      </Loaded>
    </div>
  );
}
