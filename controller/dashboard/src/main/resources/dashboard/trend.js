// A station's past on one time axis: the alarms, a reading, each pump's runs, and the times with no record.
import { Component, createRef, h } from "./lib/preact.js";
import { changed, go, view } from "./address.js";
import { eventTime } from "./events.js";
import { BARE, short } from "./format.js";
import { demandWord } from "./mimic.js";
import { Controls, around } from "./period.js";
import { Readings } from "./readings.js";
import { scaleOf } from "./scale.js";
import { isLive } from "./status.js";

/** A shorter drag is a click. */
const LEAST_DRAG = 0.03;

/** More alarms than this get no lines, which would hide the chart. */
const MOST_LINED = 8;

const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** What can be charted, the controlled sensor first. Each has its `path` in the history. */
function channels(station) {
  const { state, measures, units } = station;
  const controlled = state && state.control.sensor;
  const sensor = (name) => ({
    path: `sensors.${name}`,
    name,
    unit: (Object.hasOwn(measures, name) && units[measures[name]]) || BARE,
    ...Object.fromEntries([["mean", "sensors"], ["low", "lows"], ["high", "highs"]].map(([key, group]) => [key, (row) => row[group][name]])),
  });
  const total = (path, name, unit) => ({ path, name, unit, mean: (row) => row[path], low: () => null, high: () => null });
  const sensors = state ? state.sensors.map(({ name }) => name) : Object.keys(measures);
  return [
    ...(controlled ? [sensor(controlled)] : []),
    total("demand_m3h", state ? demandWord(state) : "Demand", units.flow),
    total("flow_m3h", "Pumping", units.flow),
    total("power_kw", "Power", units.power),
    ...sensors.filter((name) => name !== controlled).map(sensor),
  ];
}

function chosenChannel(station) {
  const all = channels(station);
  return all.find(({ path }) => path === view().channel) || all[0];
}

export const trendUrl = (station, period) => `api/past/trend?${new URLSearchParams({
  id: station.id, span_s: period.spanS, to: period.toMs || "", channel: chosenChannel(station).path, kind: station.state && station.state.simulated,
})}`;

/** Gives the rows their times, and finds the gaps between them. A live station's next state is not missing until it is overdue. */
function timeline(past, station) {
  const slackMs = 1000 * (2 + station.scan_s);
  const gaps = [];
  let untilMs = past.from;
  const rows = past.trend.map((row) => {
    const fromMs = Date.parse(row.clock);
    const broken = fromMs - untilMs > slackMs;
    if (broken) gaps.push([untilMs, fromMs]);
    untilMs = fromMs + 1000 * row.span_s;
    return { ...row, fromMs, toMs: Math.min(untilMs, past.to), broken };
  });
  if (past.to - untilMs > (isLive(station) ? 1000 * station.limit_s : slackMs)) gaps.push([untilMs, past.to]);
  return { rows, gaps };
}

/** A bar is as high as the share of its time in which the pump ran, so short runs do not look like one long one. */
function Lane({ name, rows, place }) {
  const bars = rows.map((row) => {
    const share = Object.hasOwn(row.pumps, name) ? row.pumps[name].running : 0;
    return share > 0 ? `M${place(row.fromMs)} 1V${1 - Math.max(0.1, share)}H${place(row.toMs)}V1z` : "";
  });
  return h("div", { class: "lane" },
    h("span", { title: name }, short(name, 8)),
    h("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none", role: "img", "aria-label": `The runs of ${name}` }, h("path", { d: bars.join("") })));
}

function Mark({ mark, place, zone, nowMs, spanS }) {
  const label = `${eventTime(mark.at, zone, nowMs)} ${mark.message}${mark.count > 1 ? ` (and ${mark.count - 1} more)` : ""}`;
  return h("a", { class: `alarm-mark ${mark.kind}`, style: { left: percent(place(mark.at)) }, title: label, href: changed(around(mark.at, spanS / 8, nowMs)) },
    h("span", null, label));
}

/** Dragging across it zooms. */
class Plot extends Component {
  constructor() {
    super();
    this.area = createRef();
  }

  shouldComponentUpdate(next, state) {
    return next.past !== this.props.past || next.loading !== this.props.loading || state.drag !== this.state.drag;
  }

  share(event) {
    const box = this.area.current.getBoundingClientRect();
    return Math.min(1, Math.max(0, (event.clientX - box.left) / box.width));
  }

  release() {
    const { past, nowMs } = this.props;
    const [one, other] = this.state.drag || [0, 0];
    const spanMs = past.to - past.from;
    this.setState({ drag: null });
    if (Math.abs(other - one) > LEAST_DRAG) go(around(past.from + (spanMs * (one + other)) / 2, (spanMs * Math.abs(other - one)) / 1000, nowMs));
  }

  render({ past, station, nowMs }, { drag }) {
    const { rows, gaps } = timeline(past, station);
    const place = (ms) => Math.min(1, Math.max(0, (ms - past.from) / (past.to - past.from)));
    const stretch = (one, other) => ({ left: percent(Math.min(one, other)), width: percent(Math.abs(other - one)) });
    const channel = chosenChannel(station);
    const scale = station.state && channel.path === `sensors.${station.state.control.sensor}` && scaleOf(station);
    const pumps = new Set([...(station.state ? station.state.pumps.map(({ name }) => name) : []), ...rows.flatMap((row) => Object.keys(row.pumps))]);
    return h("div", {
      class: "plot",
      onPointerDown: (event) => this.setState({ drag: [this.share(event), this.share(event)] }),
      onPointerMove: (event) => drag && this.setState({ drag: [drag[0], this.share(event)] }),
      onPointerUp: () => this.release(),
      onPointerLeave: (event) => (event.pointerType === "mouse" ? this.release() : this.setState({ drag: null })),
    },
    h("div", { class: past.marks.length > MOST_LINED ? "area crowded" : "area", ref: this.area },
      gaps.map(([fromMs, toMs]) => h("div", { class: "gap", style: stretch(place(fromMs), place(toMs)) }, h("span", null, "no record"))),
      drag && h("div", { class: "drag", style: stretch(...drag) }),
      past.marks.map((mark) => h(Mark, { mark, place, zone: station.zone, nowMs, spanS: (past.to - past.from) / 1000 }))),
    h(Readings, { rows, fromMs: past.from, toMs: past.to, channel, limits: scale && scale.marks.filter((mark) => mark.limit), zone: station.zone }),
    Array.from(pumps, (name) => h(Lane, { name, rows, place })));
  }
}

export function Trend({ past, failure, loading, station, period, nowMs }) {
  const chosen = chosenChannel(station);
  const titled = ({ name, unit }) => (unit.name ? `${name} (${unit.name})` : name);
  return h("section", { id: "trend", class: `panel ${loading}` },
    h("div", { class: "line" },
      h("select", { "aria-label": "What to chart", onChange: ({ target }) => go({ channel: target.value }) },
        channels(station).map((each) => h("option", { value: each.path, selected: each.path === chosen.path }, short(titled(each), 30)))),
      past && h("span", { class: "note shown" }, `${eventTime(past.from, station.zone, nowMs)} to ${period.toMs ? eventTime(past.to, station.zone, nowMs) : "now"}`)),
    h(Controls, { period, zone: station.zone, nowMs }),
    failure || (past ? h(Plot, { past, loading, station, nowMs }) : h("div", { class: "chart" })));
}
