import type { VNode } from 'preact';
import { workbench } from '../client.js';
import { useFilter } from '../inspector/filter.js';
import { Loaded } from '../parts/loaded.js';
import { useQuery } from '../query.js';
import { linkTo } from '../route.js';
import { Dialog } from './dialog.js';

export function Catalogue({ onClose }: { onClose(): void }): VNode {
  const entries = useQuery(() => workbench.catalogue(), []);
  const filter = useFilter('Filter the catalogue');
  return (
    <Dialog title="Catalogue" actions={filter.field} onClose={onClose}>
      <ul class="scroll catalogue">
        <Loaded query={entries}>
          {(all) =>
            all
              .filter(({ path, name, scenarios }) => filter.accepts([path, name, ...scenarios].join(' ')))
              .map(({ path, name, scenarios }) => (
                <li key={path}>
                  <a href={linkTo('editor', path)} onClick={onClose}>
                    <strong>{name}</strong>
                    <span class="mono quiet">{path}</span>
                    <small>{scenarios.join(' · ')}</small>
                  </a>
                </li>
              ))
          }
        </Loaded>
      </ul>
    </Dialog>
  );
}
