import type { VNode } from 'preact';
import type { WaitGraph } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { Loaded } from '../parts/loaded.js';
import { useView } from '../query.js';
import { layOut, type Cell } from './graph-layout.js';
import { ViewLink } from './navigation.js';

const BOX = { width: 272, height: 44 };
const PITCH = { across: 360, down: 78 };
/** How far beside the boxes an upward edge runs. */
const DETOUR = 28;

const corner = ({ row, column }: Cell): { left: number; top: number } => ({
  left: column * PITCH.across,
  top: row * PITCH.down,
});

function Edge({ from, to, label }: { from: Cell; to: Cell; label: string }): VNode {
  const [start, end] = [corner(from), corner(to)];
  if (to.row <= from.row) {
    const [x, y] = [Math.max(start.left, end.left) + BOX.width + DETOUR, start.top + BOX.height / 2];
    return (
      <g class="circle">
        <path
          d={`M${start.left + BOX.width} ${y}H${x}V${end.top + BOX.height / 2}H${end.left + BOX.width}`}
        />
        <text x={x + 6} y={y - 10}>
          {label}
        </text>
      </g>
    );
  }
  const [x, y] = [start.left + BOX.width / 2, start.top + BOX.height];
  // An edge from another column comes in beside the one from straight above.
  const arrival = end.left + BOX.width / 2 + Math.sign(start.left - end.left) * BOX.width * 0.4;
  return (
    <g>
      <path d={`M${x} ${y}V${end.top - 16}H${arrival}V${end.top}`} />
      <text x={x + 8} y={y + 14}>
        {label}
      </text>
    </g>
  );
}

function Graph({ graph }: { graph: WaitGraph }): VNode {
  const cells = layOut(graph);
  const cell = (id: string): Cell => cells.get(id) ?? { row: 0, column: 0 };
  const most = (side: 'left' | 'top'): number =>
    Math.max(...[...cells.values()].map((each) => corner(each)[side]));
  const size = { width: most('left') + PITCH.across, height: most('top') + BOX.height };
  return (
    <div class="wait-graph" style={{ width: `${size.width}px`, height: `${size.height}px` }}>
      <svg {...size} aria-hidden="true">
        <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <polygon points="0,0 8,4 0,8" />
        </marker>
        {graph.edges.map(({ from, to, label }) => (
          <Edge key={`${from} ${to}`} from={cell(from)} to={cell(to)} label={label} />
        ))}
      </svg>
      {graph.nodes
        .toSorted((a, b) => cell(a.id).row - cell(b.id).row)
        .map(({ id, kind, label, detail, isRoot, link }) => {
          const { left, top } = corner(cell(id));
          return (
            <div
              key={id}
              class={`node ${kind} ${isRoot ? 'root' : ''}`}
              title={`${label}: ${detail}`}
              style={{
                left: `${left}px`,
                top: `${top}px`,
                width: `${BOX.width}px`,
                height: `${BOX.height}px`,
              }}
            >
              <strong>
                <ViewLink to={link}>{label}</ViewLink>
              </strong>
              {isRoot && <span class="chip bad">root</span>}
              <small>{detail}</small>
            </div>
          );
        })}
    </div>
  );
}

export function WaitsView(): VNode {
  const graph = useView(() => workbench.waits());
  return (
    <div class="scroll" tabIndex={0}>
      <Loaded query={graph}>
        {(value) =>
          value.nodes.length === 0 ? (
            <p class="empty">No job is waiting for anything.</p>
          ) : (
            <Graph graph={value} />
          )
        }
      </Loaded>
    </div>
  );
}
