// The controlled value against its thresholds, above the number of pumps that ran.
import { h } from "./lib/preact.js";
import { Canvas, axis, colour } from "./canvas.js";
import { convert, fixed, time } from "./format.js";
import { scaleOf, valueName } from "./scale.js";

const SPANS = [
  { seconds: 900, label: "15 min", tickMin: 5 },
  { seconds: 10800, label: "3 h", tickMin: 60 },
  { seconds: 86400, label: "24 h", tickMin: 360 },
];
const MINUTE = { hour: "2-digit", minute: "2-digit" };
const MINUTE_MS = 60000;

/** Draws each threshold as a dashed line with its name, which moves down to clear the name above. */
const thresholds = {
  id: "thresholds",
  afterDatasetsDraw({ ctx, chartArea, scales }, args, { marks = [] }) {
    let namedY = -Infinity;
    ctx.save();
    ctx.setLineDash([4, 4]);
    ctx.font = `11px ${Chart.defaults.font.family}`;
    for (const mark of marks.filter(({ value }) => value >= scales.y.min && value <= scales.y.max)) {
      const y = scales.y.getPixelForValue(mark.value);
      ctx.strokeStyle = ctx.fillStyle = colour(mark.limit ? "critical" : "muted");
      ctx.beginPath();
      ctx.moveTo(chartArea.left, y);
      ctx.lineTo(chartArea.right, y);
      ctx.stroke();
      namedY = Math.max(y, namedY + 11);
      ctx.fillText(mark.name, chartArea.right + 4, namedY + 4);
    }
    ctx.restore();
  },
};

/** With a null wherever states stopped coming, so that no line is drawn over an outage. */
function series({ points, step_s: stepS, gap_s: gapS }, nowMs, valueOf) {
  return points.flatMap((point, i) => {
    const x = nowMs - 1000 * point.ago_s;
    const broken = i > 0 && points[i - 1].ago_s - point.ago_s > gapS + stepS;
    return [...(broken ? [{ x: x - 1, y: null }] : []), { x, y: valueOf(point) }];
  });
}

/** On round times of the station's zone. */
function ticks(nowMs, span, zone) {
  const [hours, minutes] = time(nowMs, zone, MINUTE).split(":").map(Number);
  const all = [];
  let value = (Math.floor(nowMs / MINUTE_MS) - ((60 * hours + minutes) % span.tickMin)) * MINUTE_MS;
  for (; value >= nowMs - 1000 * span.seconds; value -= span.tickMin * MINUTE_MS) all.unshift({ value });
  return all;
}

/** A point with no neighbour has no line to show it. */
function loneRadius({ dataset, dataIndex }) {
  const drawn = (point) => point !== undefined && point.y !== null;
  return drawn(dataset.data[dataIndex - 1]) || drawn(dataset.data[dataIndex + 1]) ? 0 : 2;
}

function valueDatasets(line, unit) {
  const edge = { yAxisID: "y", borderWidth: 0, pointRadius: 0, pointHoverRadius: 0, label: "" };
  return [
    {
      yAxisID: "y",
      label: "value",
      data: line((point) => (point.low === null ? null : convert((point.low + point.high) / 2, unit))),
      borderColor: colour("water"),
      backgroundColor: colour("water"),
      borderWidth: 2,
      borderJoinStyle: "round",
      pointRadius: loneRadius,
    },
    { ...edge, data: line((point) => convert(point.low, unit)) },
    { ...edge, data: line((point) => convert(point.high, unit)), fill: "-1", backgroundColor: colour("water-soft") },
  ];
}

function chart(station, scale, span) {
  const nowMs = Date.now();
  const line = (valueOf) => series(station.trend, nowMs, valueOf);
  const pumps = {
    yAxisID: "pumps",
    label: "pumps",
    data: line((point) => point.pumps),
    stepped: "before",
    fill: "origin",
    borderColor: colour("ok"),
    backgroundColor: colour("ok-soft"),
    borderWidth: 1.5,
    pointRadius: loneRadius,
  };
  const count = Math.max(1, station.state.pumps.length);
  const title = (text) => ({ display: Boolean(text), text, color: colour("muted"), padding: 0 });
  const scales = {
    x: axis({
      type: "linear",
      min: nowMs - 1000 * span.seconds,
      max: nowMs,
      afterBuildTicks: (built) => { built.ticks = ticks(nowMs, span, station.zone); },
      ticks: { callback: (value) => time(value, station.zone, MINUTE) },
    }),
    pumps: axis({
      stack: "left",
      stackWeight: 1,
      position: "left",
      min: 0,
      max: count,
      title: { ...title("pumps"), color: colour("ok") },
      ticks: { stepSize: scale ? count : 1, color: colour("ok") },
    }),
  };
  const marks = scale ? scale.marks.map((mark) => ({ ...mark, value: convert(mark.value, scale.unit) })) : [];
  if (scale) {
    const band = marks.filter((mark) => !mark.limit).map((mark) => mark.value);
    const margin = 0.1 * (Math.max(...band) - Math.min(...band)) || 0.05 * band[0];
    // An empty axis keeps the two apart.
    scales.gap = axis({ type: "linear", axis: "y", stack: "left", stackWeight: 0.5, position: "left", ticks: { display: false }, grid: { display: false } });
    scales.y = axis({
      stack: "left",
      stackWeight: 5,
      position: "left",
      suggestedMin: Math.min(...band) - margin,
      suggestedMax: Math.max(...band) + margin,
      title: title(scale.unit.name),
      ticks: { maxTicksLimit: 6 },
    });
  }
  const tooltip = {
    displayColors: false,
    filter: (item) => item.dataset.label !== "" && item.parsed.y !== null,
    callbacks: {
      title: (items) => (items.length ? time(items[0].parsed.x, station.zone, { ...MINUTE, second: "2-digit" }) : ""),
      label: ({ dataset, parsed }) => (dataset.label === "pumps" ? `${parsed.y} running` : `${fixed(parsed.y, scale.unit.decimals)} ${scale.unit.name}`),
    },
  };
  return {
    datasets: [pumps, ...(scale ? valueDatasets(line, scale.unit) : [])],
    options: { scales, layout: { padding: { right: scale ? 50 : 0 } }, plugins: { legend: { display: false }, tooltip, thresholds: { marks } } },
  };
}

export function Trend({ station, chooseSpan }) {
  const scale = scaleOf(station);
  const span = SPANS.find((each) => each.seconds === station.trend.span_s);
  const title = scale ? `${valueName(station)} and pumps` : "Pumps running";
  return h("section", { id: "trend", class: scale ? "panel" : "panel low" },
    h("div", { class: "line" },
      h("h2", null, title),
      h("div", { class: "spans" }, SPANS.map((each) =>
        h("button", { "aria-pressed": each === span, onClick: () => chooseSpan(each.seconds) }, each.label)))),
    h(Canvas, { type: "line", label: `${title} over ${span.label}`, plugins: [thresholds], ...chart(station, scale, span) }));
}
