// What has happened, newest first, a page at a time.
import { h } from "./lib/preact.js";
import { changed, go, view } from "./address.js";
import { UNKNOWN, time } from "./format.js";
import { around } from "./period.js";

const TIME = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", second: "2-digit" };
const HALF_YEAR_MS = 182 * 86400000;

/** A clock that was never set reads earlier. */
const EARLIEST_MS = Date.parse("2020-01-01");

export const eventTime = (ms, zone, nowMs) => (ms < EARLIEST_MS ? UNKNOWN : time(ms, zone, nowMs - ms > HALF_YEAR_MS ? { ...TIME, year: "numeric" } : TIME));

export function eventsUrl(station, period) {
  const { events, before } = view();
  return `api/past/events?${new URLSearchParams({
    id: station.id, to: period.toMs || "", before: /^\d{1,17}$/.test(before) ? before : "", notable: events, kind: station.state && station.state.simulated,
  })}`;
}

/** The box numbers its events, so a leap shows that some have not come. After a crash it also leaps over numbers that it never used. */
function missing(event, older) {
  const count = event.seq && older ? event.seq - older.seq - 1 : 0;
  if (count <= 0 || event.type === "restore") return null;
  return h("li", { class: "gap" }, event.type === "startup" ? "Events may be missing here." : `${count} ${count > 1 ? "events are" : "event is"} missing here.`);
}

function List({ answer, zone, nowMs, period }) {
  const { events } = answer;
  const row = (event, i) => [
    h("li", { key: event.position, class: event.type === "gap" ? "gap" : event.kind },
      h("a", { href: changed(around(event.at, Math.min(period.spanS, 10800), nowMs)), title: "Show this time" }, h("time", null, eventTime(event.at, zone, nowMs))),
      h("span", null, event.message)),
    !view().events && missing(event, events.slice(i + 1).find((each) => each.seq)),
  ];
  return events.length ? h("ol", { tabindex: 0, key: view().before }, events.map(row)) : h("p", { class: "note" }, "None are on record.");
}

export function Events({ answer, failure, loading, station, period, nowMs }) {
  const { events: notable, before } = view();
  const filter = (label, events) => h("button", { "aria-pressed": Boolean(events) === Boolean(notable), onClick: () => go({ events, before: "" }) }, label);
  return h("section", { id: "events", class: `panel ${loading}` },
    h("div", { class: "line" },
      h("h2", null, period.toMs ? `Events up to ${eventTime(period.toMs, station.zone, nowMs)}` : "Events"),
      h("div", { class: "spans" }, filter("All", ""), filter("No starts or stops", "notable"))),
    failure,
    answer && h(List, { answer, zone: station.zone, nowMs, period }),
    h("p", { class: "line pages" },
      h("span", null, before && h("a", { href: changed({ before: "" }) }, "‹ Newest")),
      answer && answer.older && h("a", { class: "older", href: changed({ before: answer.events[answer.events.length - 1].position }) }, "Older ›")));
}
