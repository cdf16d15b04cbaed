// The time that the trend and the events show, and the controls that choose it.
import { h } from "./lib/preact.js";
import { go, view } from "./address.js";
import { fromLocal, toLocal } from "./format.js";

const SPANS = [[900, "15 min"], [10800, "3 h"], [86400, "24 h"], [604800, "7 d"], [2592000, "30 d"], [31536000, "1 y"]];
const SHORTEST_S = SPANS[0][0];
const LONGEST_S = SPANS[SPANS.length - 1][0];
const within = (spanS) => Math.round(Math.min(LONGEST_S, Math.max(SHORTEST_S, spanS)));

/** Its end is null while it follows the present. Until a span is chosen, it is the shortest with a few states in it. */
export function periodOf(station) {
  const { span, to } = view();
  const neededS = Math.max(4 * station.limit_s, 1.2 * station.age_s);
  const toMs = Date.parse(to);
  return {
    spanS: within(Number(span) || (SPANS.find(([seconds]) => seconds >= neededS) || [LONGEST_S])[0]),
    toMs: toMs > 0 ? toMs : null,
  };
}

/** The parts of the address for a span around a moment. One that would reach past now follows the present. */
export function around(centreMs, spanS, nowMs) {
  const span = within(spanS);
  const toMs = Math.max(1000 * span, 1000 * Math.round(centreMs / 1000 + span / 2));
  return { span, to: toMs >= nowMs ? "" : new Date(toMs).toISOString().replace(".000", ""), before: "" };
}

export function Controls({ period: { spanS, toMs }, zone, nowMs }) {
  const centreMs = (toMs || nowMs) - 500 * spanS;
  const zoom = (span) => go(toMs ? around(centreMs, span, nowMs) : { span: within(span) });
  const button = (text, label, onClick, disabled) => h("button", { "aria-label": label, title: label, onClick, disabled }, text);
  const jump = ({ target }) => target.value >= "1971" && go(around(fromLocal(target.value, zone), spanS, nowMs), true);
  return h("div", { class: "controls" },
    h("div", { class: "spans" }, SPANS.map(([seconds, label]) => h("button", { "aria-pressed": seconds === spanS, onClick: () => zoom(seconds) }, label))),
    h("div", { class: "spans" },
      button("‹", "Earlier", () => go(around(centreMs - 500 * spanS, spanS, nowMs))),
      button("−", "Zoom out", () => zoom(2 * spanS), spanS === LONGEST_S),
      button("+", "Zoom in", () => zoom(spanS / 2), spanS === SHORTEST_S),
      button("›", "Later", () => go(around(centreMs + 500 * spanS, spanS, nowMs)), !toMs),
      h("button", { "aria-pressed": !toMs, onClick: () => go({ to: "", before: "" }) }, "Now")),
    h("label", null, "Go to ", h("input", { type: "datetime-local", key: toMs ? "past" : "now", defaultValue: "", max: toLocal(nowMs + 86400000, zone), onChange: jump })));
}
