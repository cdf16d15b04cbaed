// The page's frame: it chooses a view by the address, and says when its data has stopped coming.
import { h, render } from "./lib/preact.js";
import { FleetView } from "./fleet.js";
import { duration } from "./format.js";
import { poll } from "./poll.js";
import { StationView } from "./station.js";
import { condition } from "./status.js";

const STATION = "#station=";

// Until a span is chosen, the server picks one that suits the station.
const page = { id: null, spanS: "", single: false, answer: null, silentS: 0 };
let stopPolling = () => {};

function idInAddress() {
  try {
    return location.hash.startsWith(STATION) ? decodeURIComponent(location.hash.slice(STATION.length)) : null;
  } catch (malformed) {
    return null;
  }
}

const showsStation = () => page.single || page.id !== null;

function follow() {
  stopPolling();
  const query = new URLSearchParams({ id: page.id || "", span_s: page.spanS });
  stopPolling = poll(showsStation() ? `api/station?${query}` : "api/fleet", {
    answered(answer) {
      page.silentS = 0;
      if (answer.single === page.single) {
        page.answer = answer;
        draw();
      } else {
        page.single = answer.single;
        navigate();
      }
    },
    silent(seconds) {
      page.silentS = seconds;
      draw();
    },
  });
}

function navigate() {
  page.id = idInAddress();
  page.answer = null;
  draw();
  follow();
}

function chooseSpan(spanS) {
  page.spanS = spanS;
  follow();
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

function banners(answer) {
  const banner = (id, title, text) => h("p", { id, key: id, class: "banner", role: "alert" }, h("strong", null, title), " ", text);
  if (page.silentS) {
    return banner("gone", "The dashboard does not answer.",
      `Nothing here is live. Check that pumpctl dashboard still runs. Retrying for ${duration(page.silentS)}.`);
  }
  return answer && [
    answer.trouble && banner("trouble", "No live data:", `${answer.trouble}. Retrying.`),
    answer.refused.length > 0 && banner("refused", "Some stations are not shown.",
      `The broker has more than ${answer.most_stations}. Among those left out: ${answer.refused.join(", ")}. `
      + "Choose yours with --station."),
  ];
}

function view(answer, stations) {
  if (!answer) return !page.silentS && h("p", { class: "empty" }, "Loading…");
  if (!stations.length && !answer.connected) return h("p", { class: "empty" }, `Waiting for the ${answer.local ? "controller" : "broker"}.`);
  if (!showsStation()) return h(FleetView, { stations, link: (id) => STATION + encodeURIComponent(id) });
  if (stations.length) return h(StationView, { station: stations[0], chooseSpan });
  return h("p", { class: "empty" }, "This station has not been heard from.");
}

function draw() {
  const answer = page.answer;
  const stations = (answer ? answer.stations || [answer.station] : []).filter(Boolean).map(aged);
  const troubled = stations.filter((station) => condition(station) !== "ok").length;
  const name = showsStation() && stations.length ? `${stations[0].name} · ` : "";
  document.title = `${troubled ? `(${troubled}) ` : ""}${name}pumpctl`;
  render([
    h("header", { class: "top" },
      h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "pumpctl"),
      page.id !== null && !page.single && h("a", { href: "#" }, "‹ All stations"),
      answer && h("span", { class: "source" }, answer.source)),
    h("main", null, h("div", { class: "banners" }, banners(answer)), view(answer, stations)),
  ], document.getElementById("app"));
}

addEventListener("hashchange", () => {
  navigate();
  scrollTo(0, 0);
});
navigate();
