// Energy and water by the day.
import { h } from "./lib/preact.js";
import { Canvas, axis, colour } from "./canvas.js";
import { KWH, convert, fixed, time, toLocal } from "./format.js";

const DAY_MS = 86400000;
const LEAST_DAYS = 14;
const dayName = (ms) => time(ms, "UTC", { day: "numeric", month: "short" });

/** A cellar's pump needs two decimals, and a waterworks none. */
const amount = (number) => fixed(number, number >= 100 ? 0 : number >= 10 ? 1 : 2);

function Bars({ title, days, dates, today, field, unit, shade }) {
  const byDate = new Map(days.map((day) => [Date.parse(day.date), convert(day[field], unit)]));
  const last = Date.parse(days[0].date);
  const latest = byDate.get(last);
  return h("div", { class: field },
    h("p", { class: "line" },
      h("span", { class: "note" }, `${title} ${last === today ? "today" : `on ${dayName(last)}`}`),
      h("span", { class: "value" }, amount(latest), " ", h("small", null, latest !== null && unit.name))),
    h(Canvas, {
      type: "bar",
      label: `${title} on each of ${dates.length} days`,
      labels: dates.map(dayName),
      datasets: [{ data: dates.map((date) => (byDate.has(date) ? byDate.get(date) : null)), backgroundColor: colour(shade), borderRadius: 2 }],
      options: {
        scales: { x: axis({ grid: { display: false }, ticks: { maxTicksLimit: 4 } }), y: axis({ min: 0, ticks: { maxTicksLimit: 4 } }) },
        plugins: { legend: { display: false }, tooltip: { displayColors: false, callbacks: { label: ({ raw }) => `${amount(raw)} ${unit.name}` } } },
      },
    }));
}

/** The days of the trend, and at least two weeks. They come newest first. */
export function Days({ past: { days, from, to }, station, nowMs }) {
  const dayOf = (ms) => Date.parse(toLocal(ms, station.zone).slice(0, 10));
  const count = Math.max(LEAST_DAYS, Math.ceil((to - from) / DAY_MS));
  const dates = Array.from({ length: count }, (_, i) => dayOf(to) - (count - 1 - i) * DAY_MS);
  const common = { days, dates, today: dayOf(nowMs) };
  return h("section", { id: "days", class: "panel" },
    h("h2", null, "Energy and water by the day"),
    days.length > 0
      ? h("div", { class: "pair" },
        h(Bars, { ...common, title: "Energy", field: "energy_kwh", unit: KWH, shade: "energy" }),
        h(Bars, { ...common, title: "Water", field: "volume_m3", unit: station.units.volume, shade: "water" }))
      : h("p", { class: "note" }, "None are on record for this time."));
}
