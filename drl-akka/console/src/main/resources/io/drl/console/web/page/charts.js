// The two live charts, drawn by uPlot.

import {byId} from './dom.js';
import {compact, number} from './words.js';

const HEIGHT = 128;
const LEAST_SECONDS = 30;
const GAP_MILLIS = 5000;
const AVERAGED = 5;
const WHOLE_STEPS = d3.range(10).flatMap(power => [1, 2, 5].map(step => step * 10 ** power));

const color = name => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const clock = seconds => new Date(seconds * 1000).toLocaleTimeString('en-GB');

const ALIVE = [
  {label: 'Managed', tint: '--accent', of: now => now.managed},
  {label: 'Unmanaged', tint: '--violet', of: now => now.unmanaged},
  {label: 'Would go', tint: '--warn', of: now => now.collectable, mode: 'observe'},
];
const COLLECTED = [{label: 'Stopped by the collector', tint: '--good', of: rate}];

const plots = new Map();

export function showCharts(samples, mode) {
  const points = withGaps(samples);
  const offered = series => (series.mode ?? mode) === mode && samples.some(sample => series.of(sample) != null);
  show(byId('alive-chart'), ALIVE.filter(offered), points);
  show(byId('collected-chart'), COLLECTED, points);
}

// Actors go in bursts, so this is an average of a few samples. The total starts again when the node does.
function rate(now, earlier) {
  const before = earlier.slice(earlier.findLastIndex(point => point.collected == null) + 1)[0];
  const known = before?.collected <= now.collected && before.at < now.at;
  return known ? (now.collected - before.collected) * 1000 / (now.at - before.at) : null;
}

/** Breaks the lines where the node was gone, or nobody was looking. */
const withGaps = samples => samples.flatMap((sample, index) =>
  index > 0 && sample.at - samples[index - 1].at > GAP_MILLIS ? [{at: sample.at - 1}, sample] : [sample]);

function show(frame, lines, points) {
  const labels = lines.map(line => line.label).join();
  if (plots.get(frame)?.labels !== labels) {
    plots.get(frame)?.plot.destroy();
    plots.set(frame, {labels, plot: new uPlot(options(frame, lines), [], frame)});
    resizes.observe(frame);
  }
  plots.get(frame).plot.setData([
    points.map(point => point.at / 1000),
    ...lines.map(line => points.map((point, index) =>
      line.of(point, points.slice(Math.max(0, index - AVERAGED), index)) ?? null)),
  ]);
}

function options(frame, lines) {
  const axis = {stroke: () => color('--muted'), font: `11px ${getComputedStyle(frame).fontFamily}`, ticks: {show: false}};
  // Without the pointer on it, the legend gives the latest values.
  const legend = format => (plot, value, series, index) => {
    const shown = index == null ? plot.data[series]?.at(-1) : value;
    return shown == null ? '–' : format(shown);
  };
  return {
    width: frame.clientWidth,
    height: HEIGHT,
    padding: [8, 24, 0, 0],
    cursor: {y: false, drag: {x: false}},
    scales: {
      x: {range: (plot, first, last) => [first, Math.max(last, first + LEAST_SECONDS)]},
      y: {range: (plot, least, most) => [0, Math.max(4, most * 1.1)]},
    },
    axes: [
      {...axis, size: 24, space: 80, grid: {show: false}, values: (plot, ticks) => ticks.map(clock)},
      {...axis, size: 48, space: 24, incrs: WHOLE_STEPS,
        grid: {stroke: () => color('--line'), width: 1}, values: (plot, ticks) => ticks.map(tick => compact(tick, ticks.at(-1)))},
    ],
    series: [
      {label: 'At', value: legend(clock)},
      ...lines.map(({label, tint}) => ({
        label, width: 2, points: {show: false}, value: legend(number),
        stroke: () => color(tint), fill: () => color(tint) + '1c',
      })),
    ],
  };
}

const resizes = new ResizeObserver(entries => entries.forEach(({target}) =>
  plots.get(target).plot.setSize({width: target.clientWidth, height: HEIGHT})));

// The legend's colors are fixed when a chart is made, so the next update makes it anew.
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plots.forEach(each => {
  each.labels = null;
  each.plot.redraw();
}));
