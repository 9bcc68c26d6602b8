import type { Mark, Moment, Span, Timeline } from '../../protocol/views.js';
import type { Recording } from '../time/recording.js';
import { lanesOf } from './lanes.js';
import { tell } from './story.js';

/** A page can draw this many changes quickly. A longer recording is shown a part at a time. */
const MOST_POINTS = 1200;
/** A gap of this many seconds gets one unit of the axis; longer ones get little more. */
const UNIT_GAP = 0.0003;
const STRETCH = 1.3;

const widthOf = (seconds: number): number => Math.log2(1 + seconds / UNIT_GAP) ** STRETCH;

/** Places times on an axis from 0 to 1 on which the gaps between `times` are squeezed. */
function axisOver(times: readonly number[]): (time: number) => number {
  const places = [0];
  for (let index = 1; index < times.length; index++)
    places.push(places[index - 1] + widthOf(times[index] - times[index - 1]));
  const whole = places[places.length - 1] || 1;
  const exact = new Map(times.map((time, index) => [time, places[index] / whole]));
  return (time) => {
    const known = exact.get(time);
    if (known !== undefined) return known;
    const after = times.findIndex((each) => each > time);
    if (after <= 0) return after === 0 ? 0 : 1;
    const share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return (places[after - 1] + share * (places[after] - places[after - 1])) / whole;
  };
}

export function storyOf({ entries }: Recording): Omit<Mark, 'at'>[] {
  return entries.flatMap(({ moment, happening }) => {
    const told = tell(happening);
    return told
      ? [{ ...told, moment, processor: happening.kind === 'fault' ? undefined : happening.processor }]
      : [];
  });
}

export function timelineOf(recording: Recording, cursor: Moment): Timeline {
  const { first, last, entries, entriesEndAt } = recording;
  const start = { instruction: first.instruction, time: first.time };
  const end = entriesEndAt ?? { instruction: last.instruction, time: last.time };
  const lanes = lanesOf(entries, first.snapshot.processors.length, start, end);
  const story = storyOf(recording);

  const moments = [
    start,
    end,
    ...lanes.flat().flatMap((stretch) => [stretch.start, stretch.end]),
    ...story.map(({ moment }) => moment),
  ];
  const allTimes = [...new Set(moments.map(({ time }) => time))].sort((a, b) => a - b);
  const part = Math.max(0, Math.floor(allTimes.findLastIndex((time) => time <= cursor.time) / MOST_POINTS));
  const from = Math.max(0, Math.min(part * MOST_POINTS, allTimes.length - MOST_POINTS - 1));
  const times = allTimes.slice(from, from + MOST_POINTS + 1);
  const [earliest, latest] = [times[0], times[times.length - 1]];
  const place = axisOver(times);

  const notes = [
    times.length < allTimes.length && 'Only the part around the present moment is drawn.',
    entriesEndAt && `There were too many events to keep those after ${entriesEndAt.time.toFixed(3)} s.`,
  ];
  return {
    lanes: lanes.map((stretches) =>
      stretches
        .filter((stretch) => stretch.end.time >= earliest && stretch.start.time <= latest)
        .map(({ start: moment, end: until, ...rest }): Span => ({
          ...rest,
          moment,
          from: place(moment.time),
          to: place(until.time),
          seconds: until.time - moment.time,
        })),
    ),
    marks: story
      .filter(({ moment }) => moment.time >= earliest && moment.time <= latest)
      .map((mark) => ({ ...mark, at: place(mark.moment.time) })),
    ticks: times.map((time) => ({ time, at: place(time) })),
    cursor: place(cursor.time),
    note: notes.filter(Boolean).join(' '),
  };
}
