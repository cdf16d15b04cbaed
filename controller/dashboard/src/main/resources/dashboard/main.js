// The page's frame: it chooses a view by the address, and says when its data has stopped coming.
import { h, render } from "./lib/preact.js";
import { keepPlace, lastPlace, link, returnToPlace, view } from "./address.js";
import { FleetView } from "./fleet.js";
import { duration } from "./format.js";
import { poll } from "./poll.js";
import { StationView } from "./station.js";
import { alarmTitle, condition } from "./status.js";

const MOST_NAMED = 3;

const page = { id: null, single: false, answer: null, silentS: 0 };
let stopPolling = () => {};

const showsStation = () => page.single || page.id !== "";

function follow() {
  stopPolling();
  page.id = view().station;
  page.answer = null;
  draw();
  scrollTo(0, 0);
  stopPolling = poll(showsStation() ? `api/station?${new URLSearchParams({ id: page.id })}` : "api/fleet", {
    answered(answer) {
      const first = !page.answer;
      page.silentS = 0;
      if (answer.single !== page.single) {
        page.single = answer.single;
        follow();
        return;
      }
      page.answer = answer;
      draw();
      if (first) returnToPlace();
    },
    silent(seconds) {
      page.silentS = seconds;
      draw();
    },
  });
}

/** With the dashboard's process gone, nothing that it last said is live. */
function aged(station) {
  if (!page.silentS) return station;
  return {
    ...station,
    link: station.link === "offline" ? "offline" : "stale",
    age_s: station.age_s === null ? null : station.age_s + page.silentS,
  };
}

/** Every critical station, but the one whose page is open. */
const critical = (answer) => answer.critical
  || answer.stations.filter((each) => each.severity === "critical").map((each) => ({ ...each, alarm: each.state.alarm }));

function Critical({ stations }) {
  const named = (each) => h("a", { href: link({ station: each.id }) }, each.name, stations.length === 1 && each.alarm && `: ${alarmTitle(each.alarm)}`);
  return stations.length > 0 && h("p", { id: "critical", class: "banner critical", role: "alert" },
    h("strong", null, "Critical"),
    stations.slice(0, MOST_NAMED).map(named),
    stations.length > MOST_NAMED && h("a", { href: link({ group: "critical" }) }, `and ${stations.length - MOST_NAMED} more`));
}

function banners(answer) {
  const banner = (id, title, text) => h("p", { id, key: id, class: "banner", role: "alert" }, h("strong", null, title), " ", text);
  if (page.silentS) {
    return banner("gone", "The dashboard does not answer.",
      `Nothing here is live. Check that pumpctl dashboard still runs. Retrying for ${duration(page.silentS)}.`);
  }
  return answer && [
    h(Critical, { stations: critical(answer) }),
    answer.trouble && banner("trouble", "No live data:", `${answer.trouble}. Retrying.`),
    answer.history_trouble && banner("forgetting", "The history is not whole.", answer.history_trouble),
    answer.refused.length > 0 && banner("refused", "Some stations are not shown.",
      `The broker has more than ${answer.most_stations}. Among those left out: ${answer.refused.join(", ")}. `
      + "Choose yours with --station."),
  ];
}

function content(answer, stations) {
  if (!answer) return !page.silentS && h("p", { class: "empty" }, "Loading…");
  if (!stations.length && !answer.connected) return h("p", { class: "empty" }, `Waiting for the ${answer.local ? "controller" : "broker"}.`);
  if (!showsStation()) return h(FleetView, { stations });
  if (stations.length) return h(StationView, { station: stations[0], nowMs: answer.now });
  return h("p", { class: "empty" }, "This station has not been heard from.");
}

function draw() {
  const answer = page.answer;
  const stations = (answer ? answer.stations || [answer.station] : []).filter(Boolean).map(aged);
  const troubled = stations.filter((station) => condition(station) !== "ok").length + (answer && answer.critical ? answer.critical.length : 0);
  const name = showsStation() && stations.length ? `${stations[0].name} · ` : "";
  document.title = `${troubled ? `(${troubled}) ` : ""}${name}pumpctl`;
  render([
    h("header", { class: "top" },
      h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "pumpctl"),
      page.id !== "" && !page.single && h("a", { href: lastPlace().address }, "‹ All stations"),
      answer && h("span", { class: "source" }, answer.source)),
    h("main", null, h("div", { class: "banners" }, banners(answer)), content(answer, stations)),
  ], document.getElementById("app"));
}

history.scrollRestoration = "manual";
addEventListener("hashchange", () => (view().station === page.id ? draw() : follow()));
addEventListener("click", () => showsStation() || keepPlace());
addEventListener("pagehide", () => showsStation() || keepPlace());
follow();
