// One station in full.
import { h } from "./lib/preact.js";
import { Days } from "./days.js";
import { Events, eventTime, eventsUrl } from "./events.js";
import { Fetched } from "./fetched.js";
import { BARE, digits, duration, fixed, quantity } from "./format.js";
import { Mimic, demandWord } from "./mimic.js";
import { periodOf } from "./period.js";
import { valueName } from "./scale.js";
import { Badges, alarmTitle, isLive, silence } from "./status.js";
import { Trend, trendUrl } from "./trend.js";

const WHY_NOT_LIVE = {
  offline: "The station is offline.",
  stale: "No news from the station.",
  unconfirmed: "No news from the station since the dashboard connected.",
};
const EVENTS_EVERY_MS = 2000;

const panel = (id, title, ...content) => h("section", { id, class: "panel" }, h("h2", null, title), ...content);

/** `raised` has the latest alarm events, newest first. */
function Alarms({ station: { state, zone }, raised, nowMs }) {
  const since = (alarm) => raised.filter((event) => event.code === alarm.code && event.subject === alarm.subject)
    .map((event) => `since ${eventTime(event.at, zone, nowMs)}`)[0];
  const hidden = state.alarm_count - state.alarms.length;
  return h("ul", { id: "alarms", "aria-live": "polite" },
    state.alarms.map((alarm) => h("li", { class: alarm.severity },
      h("strong", null, alarmTitle(alarm)),
      h("small", null, [alarm.severity, since(alarm), alarm.latched && "latched", alarm.acknowledged && "acknowledged"].filter(Boolean).join(" · ")),
      h("p", null, alarm.message))),
    hidden > 0 && h("li", null, `And ${hidden} more.`));
}

function Figures({ station }) {
  const { state, units } = station;
  const figure = (label, value, unit, estimated) => h("div", { class: "panel" },
    h("dt", null, label, estimated && value !== null && h("small", null, " estimated")),
    h("dd", { class: "value" }, digits(value, unit), " ", h("small", null, value !== null && unit.name)));
  const field = (label, key, unit) => figure(label, state[key], unit, state.estimated.includes(key));
  const running = state.statuses.filter((status) => status === "running").length;
  return h("dl", { id: "figures", class: "aging" },
    state.control.sensor === null
      ? figure("Pumps running", running, { ...BARE, name: `of ${state.pumps.length}`, decimals: 0 })
      : figure(valueName(station), state.value, station.unit || BARE),
    field(demandWord(state), "demand_m3h", units.flow),
    field("Pumping", "flow_m3h", units.flow),
    field("Power", "power_kw", units.power));
}

function Pumps({ pumps }) {
  return h("table", { class: "aging" },
    h("thead", null, h("tr", null, ["Pump", "Now", "Starts", "Hours"].map((title) => h("th", null, title)))),
    h("tbody", null, pumps.map((pump) => h("tr", null,
      h("th", null, h("span", { class: "dots" }, h("i", { class: pump.status })), pump.name),
      h("td", null, pump.doing),
      h("td", null, fixed(pump.starts, 0)),
      h("td", null, fixed(pump.run_hours, 1))))));
}

function Readings({ station }) {
  const measures = new Map(Object.entries(station.measures));
  const unitOf = (name) => (name === station.state.control.sensor ? station.unit : station.units[measures.get(name)]) || BARE;
  const row = (name, text, kind) => h("div", null, h("dt", null, name), h("dd", { class: kind }, text));
  return h("dl", { class: "aging" },
    station.state.sensors.map(({ name, active, value }) => {
      if (active !== null) return row(name, active ? "active" : "not active", active ? "" : "quiet");
      return value === null ? row(name, "failed", "failed") : row(name, quantity(value, unitOf(name)));
    }),
    station.state.outputs.map(({ name, active }) =>
      active === null ? row(name, "unknown", "failed") : row(name, active ? "on" : "off", active ? "" : "quiet")));
}

function Title({ station }) {
  const state = station.state;
  return [
    h("div", { class: "title" }, h("h1", null, station.name), h(Badges, { station }),
      state && state.profile && h("span", { class: "note" }, `Profile: ${state.profile}`),
      isLive(station) && h("span", { id: "age", class: "note" }, `Readings are ${duration(station.age_s)} old`)),
    !isLive(station) && h("p", { id: "silence", role: "status" }, h("strong", null, WHY_NOT_LIVE[station.link]), " ", silence(station)),
    state && station.unreadable && h("p", { class: "note" }, "Its latest state cannot be read, so this is an earlier one."),
  ];
}

/** A trend is asked for again as often as it could gain a pixel. */
function Past({ station, period, nowMs }) {
  return h(Fetched, {
    url: trendUrl(station, period),
    everyMs: period.toMs ? 60000 : Math.min(60000, 2 * period.spanS),
    show: (past, failure, loading) => [h(Trend, { past, failure, loading, station, period, nowMs }), past && h(Days, { past, station, nowMs })],
  });
}

export function StationView({ station, nowMs }) {
  const state = station.state;
  const period = periodOf(station);
  const show = (answer, failure, loading) => h("article", { id: "station", class: isLive(station) ? "live" : "old", "data-link": station.link },
    h(Title, { station }),
    state && [
      h("p", { id: "reason", class: "aging" }, state.reason),
      h(Alarms, { station, raised: answer ? answer.raised : [], nowMs }),
      h(Figures, { station }),
    ],
    h("div", { class: state ? "columns" : "" },
      state && h("div", null,
        h("section", { id: "mimic", class: "panel" }, h(Mimic, { station })),
        panel("pumps", "Pumps", h(Pumps, { pumps: state.pumps })),
        panel("readings", state.outputs.length ? "Sensors and outputs" : "Sensors", h(Readings, { station }))),
      h("div", { class: "past" },
        h(Past, { station, period, nowMs }),
        h(Events, { answer, failure, loading, station, period, nowMs }))));
  return h(Fetched, { url: eventsUrl(station, period), everyMs: EVENTS_EVERY_MS, show });
}
