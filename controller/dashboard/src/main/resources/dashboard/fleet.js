// Every station as a card, in the server's order, which is the worst first.
import { Component, h } from "./lib/preact.js";
import { go, link, view } from "./address.js";
import { digits, duration } from "./format.js";
import { scaleOf } from "./scale.js";
import { Badges, alarmTitle, condition, isLive, silence } from "./status.js";

const GROUPS = [
  { kind: "all", label: "Stations", holds: () => true },
  { kind: "critical", label: "Critical", holds: (station) => station.severity === "critical" },
  { kind: "silent", label: "Not live", holds: (station) => !isLive(station) },
  { kind: "warning", label: "Warning", holds: (station) => station.severity === "warning" },
  { kind: "ok", label: "Normal", holds: (station) => condition(station) === "ok" },
];

/** A shorter list needs no search. */
const SEARCH_FROM = 9;

/** A live reading says its age from here on. */
const AGED_S = 120;

const ageOf = (station) => silence(station) || (station.age_s >= AGED_S && `Last state is ${duration(station.age_s)} old.`);

/** A search ignores case, accents and whatever is between words, so "well 7" finds well-7. */
const plain = (text) => text.normalize("NFD").toLowerCase().replace(/\p{M}/gu, "").split(/[^\p{L}\p{N}]+/u);
const finds = (words, name) => words.every((word) => plain(name).join("").includes(word));

function Bar({ scale, value }) {
  const percent = (number) => `${(100 * scale.share(number)).toFixed(1)}%`;
  return h("div", { class: "bar" },
    value !== null && h("div", { class: "fill", style: { width: percent(value) } }),
    scale.marks.map((mark) => h("i", { class: mark.limit ? "limit" : "", style: { left: percent(mark.value) } })));
}

function Readings({ station }) {
  const state = station.state;
  const scale = scaleOf(station);
  const running = state.statuses.filter((status) => status === "running").length;
  const pumping = `${running} of ${state.statuses.length} running`;
  return h("div", { class: "readings aging" },
    h("div", { class: "line" },
      scale
        ? h("span", { class: "value" }, digits(state.value, scale.unit), " ", h("small", null, scale.unit.name))
        : h("span", { class: "value" }, running, " ", h("small", null, `of ${state.statuses.length} running`)),
      h("span", { class: "dots", role: "img", title: pumping, "aria-label": pumping },
        state.statuses.map((status) => h("i", { class: status })))),
    scale && h(Bar, { scale, value: state.value }));
}

function Message({ state }) {
  if (!state.alarm) return h("p", { class: "message aging" }, state.reason);
  return h("p", { class: "message" }, h("strong", null, alarmTitle(state.alarm), ": "), state.alarm.message);
}

class Card extends Component {
  shouldComponentUpdate(next) {
    return next.shown !== this.props.shown;
  }

  render({ station, href }) {
    return h("a", { class: `card ${condition(station)} ${isLive(station) ? "live" : "old"}`, href, "data-link": station.link },
      h("div", { class: "line" }, h("h2", null, station.name), h(Badges, { station })),
      station.state && h(Readings, { station }),
      ageOf(station) && h("p", { class: isLive(station) ? "note" : "silence" }, ageOf(station)),
      station.state && h(Message, { state: station.state }));
  }
}

/** Changes only when a card would look different. */
const shown = (station) => JSON.stringify({ ...station, age_s: ageOf(station) });

export function FleetView({ stations }) {
  const { group: kind, find } = view();
  const chosen = GROUPS.find((group) => group.kind === kind) || GROUPS[0];
  const words = plain(find);
  const matching = stations.filter((station) => chosen.holds(station) && (!find || finds(words, station.name)));
  return [
    h("div", { class: "filters" },
      h("div", { class: "groups" }, GROUPS.map((group) => {
        const count = stations.filter(group.holds).length;
        return h("button", { class: count ? group.kind : "none", "aria-pressed": group === chosen, onClick: () => go({ group: group === GROUPS[0] ? "" : group.kind }) },
          h("b", null, count), group.label);
      })),
      (stations.length >= SEARCH_FROM || find) && h("input", {
        type: "search",
        placeholder: "Find a station",
        "aria-label": "Find a station",
        value: find,
        onInput: (event) => go({ find: event.target.value }, true),
      })),
    h("div", { class: "cards" },
      matching.map((station) => h(Card, { key: station.id, station, href: link({ station: station.id }), shown: shown(station) }))),
    !matching.length && h("p", { class: "empty" }, stations.length
      ? "No station matches."
      : "No station has been heard from. Each needs [mqtt] in its station file, with this broker and the same prefix."),
  ];
}
