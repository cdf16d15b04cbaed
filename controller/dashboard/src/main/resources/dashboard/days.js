// Energy and water by the day.
import { h } from "./lib/preact.js";
import { Canvas, axis, colour } from "./canvas.js";
import { KWH, convert, fixed, time } from "./format.js";

const DAY_MS = 86400000;
const DAYS = 14;
const dayName = (ms) => time(ms, "UTC", { day: "numeric", month: "short" });

/** A cellar's pump needs two decimals, and a waterworks none. */
const amount = (number) => fixed(number, number >= 100 ? 0 : number >= 10 ? 1 : 2);

function Bars({ title, days, field, unit, shade, zone }) {
  const byDate = new Map(days.map((day) => [Date.parse(day.date), convert(day[field], unit)]));
  const last = Date.parse(days[days.length - 1].date);
  const dates = Array.from({ length: DAYS }, (_, i) => last - (DAYS - 1 - i) * DAY_MS);
  const isToday = dayName(last) === time(Date.now(), zone, { day: "numeric", month: "short" });
  const latest = byDate.get(last);
  return h("div", { class: field },
    h("p", { class: "line" },
      h("span", { class: "note" }, `${title} ${isToday ? "today" : `on ${dayName(last)}`}`),
      h("span", { class: "value" }, amount(latest), " ", h("small", null, latest !== null && unit.name))),
    h(Canvas, {
      type: "bar",
      label: `${title} on each of ${DAYS} days`,
      labels: dates.map(dayName),
      datasets: [{ data: dates.map((date) => (byDate.has(date) ? byDate.get(date) : null)), backgroundColor: colour(shade), borderRadius: 2 }],
      options: {
        scales: { x: axis({ grid: { display: false }, ticks: { maxTicksLimit: 4 } }), y: axis({ min: 0, ticks: { maxTicksLimit: 4 } }) },
        plugins: { legend: { display: false }, tooltip: { displayColors: false, callbacks: { label: ({ raw }) => `${amount(raw)} ${unit.name}` } } },
      },
    }));
}

export function Days({ station }) {
  const { days, partial } = station.totals;
  const zone = station.zone;
  return h("section", { id: "days", class: "panel" },
    h("h2", null, "Energy and water by the day"),
    days.length > 0 && h("div", { class: "pair" },
      h(Bars, { title: "Energy", days, zone, field: "energy_kwh", unit: KWH, shade: "energy" }),
      h(Bars, { title: "Water", days, zone, field: "volume_m3", unit: station.units.volume, shade: "water" })),
    partial && h("p", { class: "note" }, "The station has sent no daily totals, so these count only from when the dashboard started."));
}
