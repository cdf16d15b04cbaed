// The mimic's pumps and pipes. The upper header leads to the storage, and the lower one off the site.
import { h } from "./lib/preact.js";
import { short } from "./format.js";

export const WIDTH = 400;
export const RISER_X = 170;

/** The pumps' pipes end this far above their upper header. */
export const RISER_GAP = 14;
const IN_A_ROW = 4;
const PITCH_X = 88;
const ROW_HEIGHT = 68;
const ROW_GAP = 18;
const RADIUS = 16;
const LEFT = 12;
const RIGHT = WIDTH - 26;
const EXIT = WIDTH - 14;

export const pumpsHeight = (count) => Math.max(1, Math.ceil(count / IN_A_ROW)) * (ROW_HEIGHT + ROW_GAP) - ROW_GAP;

/** Water moves the way that the path is drawn, unless `reverse`. An arrow is x, y and degrees. */
export function Pipe({ path, flowing, reverse, arrow }) {
  return h("g", { class: `pipe${flowing ? " flowing" : ""}${reverse ? " reverse" : ""}` },
    h("path", { d: path, class: "bore" }),
    flowing && h("path", { d: path, class: "stream" }),
    arrow && h("path", { d: "M-3-8L9 0-3 8z", class: "arrow", transform: `translate(${arrow[0]} ${arrow[1]}) rotate(${arrow[2]})` }));
}

/** A name that may be wider than the room for so many letters is pressed into that. */
const squeezed = (name, room) => (name.length + name.replace(/[ -@[-lo-vx-~n]/g, "").length > room ? { textLength: Math.min(6.4 * room, 10 * name.length), lengthAdjust: "spacingAndGlyphs" } : {});

function Pump({ pump, x, y, fills, onRelay, room }) {
  const name = short(pump.name, room + 1);
  const speed = onRelay || pump.speed === null ? "running" : `${Math.round(100 * pump.speed)} %`;
  return h("g", { class: `pump ${pump.status}`, transform: `translate(${x} ${y})` },
    h("title", null, `${pump.name} ${pump.doing}`),
    h("circle", { r: RADIUS }),
    h("path", { d: "M0-11L9.5 5.5H-9.5z", transform: fills ? null : "rotate(180)" }),
    h("text", { x: RADIUS + 4, y: -2, class: "figure", ...squeezed(name, room) }, name),
    h("text", { x: RADIUS + 4, y: 12, class: "label" }, pump.status === "running" ? speed : pump.status));
}

function place(pumps, y) {
  const columns = Math.min(pumps.length, IN_A_ROW);
  const pitch = columns < IN_A_ROW ? 1.25 * PITCH_X : PITCH_X;
  const firstX = columns < IN_A_ROW ? RISER_X - (pitch * (columns - 1)) / 2 : 38;
  return pumps.map((pump, i) => {
    const top = y + Math.floor(i / IN_A_ROW) * (ROW_HEIGHT + ROW_GAP);
    return { pump, x: firstX + pitch * (i % IN_A_ROW), top, bottom: top + ROW_HEIGHT, room: columns < IN_A_ROW ? 10 : 7 };
  });
}

/** Each pump's way from the site's edge to the storage. */
function parallel(places, y, exitY) {
  return places.map(({ pump, x, top, bottom }) => ({
    path: `M${EXIT} ${exitY}${bottom < exitY ? `H${RIGHT}V${bottom}` : ""}H${x}V${top}${top > y ? `H${LEFT}V${y}` : ""}H${RISER_X}V${y - RISER_GAP}`,
    flowing: pump.status === "running",
  }));
}

/** One way through every pump in turn, from the last place to the first. */
function series(places, y, exitY) {
  const [first, ...others] = [...places].reverse();
  const through = others.map(({ x, top, bottom }, i) => {
    const before = i ? others[i - 1] : first;
    return `${before.top === top ? `H${before.x - RADIUS - 9}` : ""}V${bottom}H${x}V${top}`;
  });
  return [{
    path: `M${EXIT} ${exitY}H${first.x}V${first.top}${through.join("")}V${y - RISER_GAP}H${RISER_X}`,
    flowing: places.some(({ pump }) => pump.status === "running"),
  }];
}

export function Pumps({ pumps, mimic, y, fills, pumping }) {
  if (!pumps.length) return null;
  // In series, the water reaches the file's first pump first.
  const places = place(mimic.series && fills ? [...pumps].reverse() : pumps, y);
  const exitY = y + pumpsHeight(pumps.length);
  const ways = mimic.series ? series(places, y, exitY) : parallel(places, y, exitY);
  const joined = (flowing) => ways.filter((way) => (pumping && way.flowing) === flowing).map((way) => way.path).join("");
  const arrow = [EXIT, exitY, fills ? 180 : 0];
  return [
    h(Pipe, { path: joined(false), arrow }),
    joined(true) && h(Pipe, { path: joined(true), flowing: true, reverse: !fills, arrow }),
    places.map(({ pump, x, top, room }) => h(Pump, {
      pump, x, y: top + ROW_HEIGHT / 2, fills, room, onRelay: pump.speed === 1 && !mimic.drives.includes(pump.name),
    })),
  ];
}
