// The trend's chart: one channel's mean between its low and its high, against the thresholds of each time.
import { h } from "./lib/preact.js";
import { Canvas, axis, colour } from "./canvas.js";
import { convert, fixed, fromLocal, time, toLocal } from "./format.js";

/** The room for the axis and for the thresholds' names, as in past.css. */
const LEFT_PX = 52;
const RIGHT_PX = 54;

const MINUTE = { hour: "2-digit", minute: "2-digit" };
const DAY = { day: "numeric", month: "short" };
const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10080, 20160];
const THRESHOLDS = ["start", "stop", "setpoint"];

/** Draws each limit as a dashed line, and each name beside its line, moved down to clear the name above. */
const names = {
  id: "names",
  afterDatasetsDraw({ ctx, chartArea, scales }, args, { marks = [] }) {
    let namedY = -Infinity;
    ctx.save();
    ctx.setLineDash([4, 4]);
    ctx.font = `11px ${Chart.defaults.font.family}`;
    for (const mark of marks.filter(({ value }) => value >= scales.y.min && value <= scales.y.max)) {
      const y = scales.y.getPixelForValue(mark.value);
      ctx.strokeStyle = ctx.fillStyle = colour(mark.limit ? "critical" : "muted");
      ctx.beginPath();
      ctx.moveTo(mark.limit ? chartArea.left : chartArea.right, y);
      ctx.lineTo(chartArea.right, y);
      ctx.stroke();
      namedY = Math.max(y, namedY + 11);
      ctx.fillText(mark.name, chartArea.right + 4, namedY + 4);
    }
    ctx.restore();
  },
};

/** On round times of the station's zone, or on the first of a month. */
function ticks(fromMs, toMs, zone) {
  const most = innerWidth < 600 ? 4 : 7;
  const minutes = TICK_MINUTES.find((each) => 60000 * each * most >= toMs - fromMs);
  const months = Math.ceil((toMs - fromMs) / (31 * 86400000) / most);
  const stepMs = 60000 * (minutes || 1440);
  const all = [];
  for (let local = Math.ceil(Date.parse(`${toLocal(fromMs, zone)}Z`) / stepMs) * stepMs; ; local += stepMs) {
    const date = new Date(local);
    const value = fromLocal(date.toISOString().slice(0, 16), zone);
    if (value > toMs) return all;
    if (value >= fromMs && (minutes || (date.getUTCDate() === 1 && date.getUTCMonth() % months === 0))) {
      all.push({ value, text: time(value, zone, local % 86400000 ? MINUTE : minutes ? DAY : { month: "short", year: "numeric" }) });
    }
  }
}

/** A point with no neighbour has no line to show it. */
function loneRadius({ dataset, dataIndex }) {
  const drawn = (point) => point !== undefined && point.y !== null;
  return drawn(dataset.data[dataIndex - 1]) || drawn(dataset.data[dataIndex + 1]) ? 0 : 2;
}

/** `rows` have their `fromMs` and `toMs`, and `broken` after a gap. `channel` reads a row. */
export function Readings({ rows, fromMs, toMs, channel, limits, zone }) {
  const unit = channel.unit;
  const line = (valueOf) => rows.flatMap((row) => {
    const value = valueOf(row);
    return [...(row.broken ? [{ x: row.fromMs, y: null }] : []), { x: (row.fromMs + row.toMs) / 2, y: value === undefined ? null : convert(value, unit) }];
  });
  const quiet = { borderWidth: 0, pointRadius: 0, pointHoverRadius: 0 };
  const thresholds = (limits ? THRESHOLDS : []).map((name) => ({
    ...quiet, label: name, data: line((row) => row.control[name]), borderWidth: 1, borderDash: [4, 4], borderColor: colour("muted"), fill: false,
  }));
  const datasets = [
    { label: "mean", data: line(channel.mean), borderColor: colour("water"), backgroundColor: colour("water"), borderWidth: 1.8, borderJoinStyle: "round", pointRadius: loneRadius },
    { ...quiet, label: "low", data: line(channel.low) },
    { ...quiet, label: "high", data: line(channel.high), fill: "-1", backgroundColor: colour("water-soft") },
    ...thresholds,
  ];
  const marks = [
    ...(limits || []).map((mark) => ({ ...mark, value: convert(mark.value, unit) })),
    ...thresholds.flatMap(({ label, data }) => data.filter(({ y }) => y !== null).slice(-1).map(({ y }) => ({ name: label, value: y }))),
  ].sort((a, b) => b.value - a.value);
  const marked = ticks(fromMs, toMs, zone);
  const scales = {
    x: axis({
      type: "linear",
      min: fromMs,
      max: toMs,
      afterBuildTicks: (built) => { built.ticks = marked.map(({ value }) => ({ value })); },
      ticks: { autoSkip: false, callback: (value, i) => marked[i].text },
    }),
    y: axis({ grace: "5%", ticks: { maxTicksLimit: 6, display: datasets[0].data.some(({ y }) => y !== null) }, afterFit: (fitted) => { fitted.width = LEFT_PX; } }),
  };
  const tooltip = {
    displayColors: false,
    filter: (item) => item.parsed.y !== null,
    callbacks: {
      title: (items) => (items.length ? time(items[0].parsed.x, zone, { ...DAY, ...MINUTE, second: toMs - fromMs < 7200000 ? "2-digit" : undefined }) : ""),
      label: ({ dataset, parsed }) => `${dataset.label} ${fixed(parsed.y, unit.decimals)} ${unit.name}`,
    },
  };
  return h(Canvas, {
    type: "line",
    label: `${channel.name} over time`,
    plugins: [names],
    datasets,
    options: { scales, layout: { autoPadding: false, padding: { top: 6, right: RIGHT_PX } }, plugins: { legend: { display: false }, tooltip, names: { marks } } },
  });
}
