// How a station is doing, in words and badges that do not rely on colour.
import { h } from "./lib/preact.js";
import { capital, duration } from "./format.js";

export const isLive = (station) => station.link === "live";

/** One of "critical", "silent", "warning" and "ok". */
export function condition(station) {
  if (station.severity === "critical") return "critical";
  return isLive(station) ? station.severity || "ok" : "silent";
}

export function alarmTitle({ code, subject }) {
  const kind = capital((code === null || code === "custom" ? "alarm" : code).replace(/-/g, " "));
  return subject ? `${kind} · ${subject}` : kind;
}

/** Why what is shown may no longer hold. Null while it is live. */
export function silence(station) {
  if (isLive(station)) return null;
  if (!station.state) return station.unreadable ? "Its state cannot be read." : "No state has come.";
  if (station.age_s === null) return "Last state is of unknown age.";
  return `Last state is ${duration(station.age_s)} old.`;
}

export function Badges({ station }) {
  const state = station.state;
  const badge = (kind, text) => h("span", { class: `badge ${kind}` }, text);
  return h("span", { class: "badges" },
    state && state.simulated && badge("simulated", "Simulated"),
    !isLive(station) && badge("silent", capital(station.link)),
    station.severity && badge(station.severity, capital(station.severity) + (state.alarm_count > 1 ? ` +${state.alarm_count - 1}` : "")),
    isLive(station) && !station.severity && state && badge(state.activity === "running" ? "ok" : "calm", capital(state.inhibit || state.activity)));
}
