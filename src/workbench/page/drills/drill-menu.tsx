import type { VNode } from 'preact';
import { DRILL_LEVELS } from '../../protocol/activities.js';
import { progress, type DrillRecord } from '../progress.js';
import { linkTo } from '../route.js';
import { useStore } from '../store.js';
import { LEVELS, startNewDrill } from './levels.js';

const FULL_MARKS = 3;
const MOST_LISTED = 20;

function History({ drills }: { drills: readonly DrillRecord[] }): VNode {
  return (
    <table class="data" aria-label="Your latest drills">
      <thead>
        <tr>
          <th>Drill</th>
          <th>Level</th>
          <th>Marks</th>
          <th>Hints</th>
          <th class="rest">When</th>
        </tr>
      </thead>
      <tbody>
        {drills
          .slice(-MOST_LISTED)
          .reverse()
          .map(({ level, seed, marks, hints, date }) => (
            <tr key={date}>
              <td>
                <a class="mono" href={linkTo('drill', level, seed)}>
                  {seed}
                </a>
              </td>
              <td>{level}</td>
              <td class={marks === FULL_MARKS ? 'good' : undefined}>
                {marks} of {FULL_MARKS}
              </td>
              <td>{hints}</td>
              <td class="quiet">{new Date(date).toLocaleString()}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

export function DrillMenu(): VNode {
  const { drills } = useStore(progress);
  return (
    <div class="sheet">
      <section class="drill-menu">
        <h1>Drills</h1>
        <p>
          Each drill is an incident made from a random number. You get what a systems programmer gets: the
          operator's complaint, the console and the machine. Take a dump, find out what happened, and say so.
          Sometimes nothing is wrong.
        </p>
        <div class="levels">
          {DRILL_LEVELS.map((level) => {
            const tried = drills.filter((drill) => drill.level === level);
            return (
              <section key={level}>
                <h2>{LEVELS[level].title}</h2>
                <p>{LEVELS[level].description}</p>
                <p class="row">
                  <button class="primary" onClick={() => startNewDrill(level)}>
                    Start level {level}
                  </button>
                  {tried.length > 0 && (
                    <span class="quiet">
                      {tried.filter(({ marks }) => marks === FULL_MARKS).length} of {tried.length} solved
                    </span>
                  )}
                </p>
              </section>
            );
          })}
        </div>
        {drills.length > 0 && <History drills={drills} />}
      </section>
    </div>
  );
}
