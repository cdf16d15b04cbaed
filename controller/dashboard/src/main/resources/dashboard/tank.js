// The mimic's open tank, with its thresholds or its floats.
import { h } from "./lib/preact.js";
import { quantity, setting, short } from "./format.js";
import { RISER_X } from "./pipework.js";

export const TANK = { left: RISER_X - 66, right: RISER_X + 66, top: 14, bottom: 190 };
const LINE = 15;
const MOST_FLOATS = 10;

/** Where a float is drawn beside a transmitter, if no threshold has its name. Its true height is not known. */
const USUAL_HEIGHTS = { low: 0.06, stop: 0.3, start: 0.6, lag: 0.75, high: 0.88, overflow: 0.97 };
const yOf = (share) => TANK.bottom - share * (TANK.bottom - TANK.top);

/** Moves labels apart. They are given from the top down. */
function spread(ys) {
  const placed = [];
  ys.forEach((y, i) => placed.push(Math.min(Math.max(y, i ? placed[i - 1] + LINE : 0), TANK.bottom - (ys.length - 1 - i) * LINE)));
  return placed;
}

/** The thresholds, and the floats beside a transmitter, share one column of labels. */
function Marks({ scale, switches }) {
  const heightOf = (float) => scale.marks.filter((mark) => mark.name === float.role).map((mark) => scale.share(mark.value)).concat(USUAL_HEIGHTS[float.role])[0];
  const all = [...scale.marks.map((mark) => ({ mark, y: yOf(scale.share(mark.value)) })), ...switches.map((float) => ({ float, y: yOf(heightOf(float)) }))]
    .sort((a, b) => a.y - b.y);
  const labelYs = spread(all.map(({ y }) => y));
  return all.map(({ mark, float, y }, i) => (float ? h(Float, { float, y, labelY: labelYs[i] }) : h("g", { class: mark.limit ? "mark limit" : "mark" },
    h("path", { d: `M${TANK.right - 22} ${y}h28L${TANK.right + 14} ${labelYs[i]}` }),
    h("text", { x: TANK.right + 18, y: labelYs[i] + 4 }, `${mark.name} ${setting(mark.value, scale.unit)}`))));
}

/**
 * The floats from the bottom up, and whether each is under water. A switch is active when its action is due,
 * so a sump's stop float is active while it is dry.
 */
function floats({ state, mimic }) {
  const fills = state.control.direction === "fill";
  const order = fills ? ["low", "lag", "start", "stop", "high", "overflow"] : ["low", "stop", "start", "lag", "high", "overflow"];
  const activeWhenDry = fills ? ["low", "lag", "start"] : ["low", "stop"];
  const active = new Map(state.sensors.map((sensor) => [sensor.name, sensor.active]));
  return order.flatMap((role) => {
    const alike = mimic.switches.filter((each) => each.role === role && active.has(each.sensor));
    return (fills ? alike.reverse() : alike).map(({ sensor }) => ({
      sensor,
      role,
      alarm: active.get(sensor) && ["low", "high", "overflow"].includes(role),
      wet: active.get(sensor) === null ? null : active.get(sensor) !== activeWhenDry.includes(role),
    }));
  }).slice(0, MOST_FLOATS);
}

function Float({ float, y, labelY = y }) {
  const position = float.wet === null ? "failed" : float.wet ? "up" : "down";
  return h("g", { class: `float ${position}${float.alarm ? " alarm" : ""}`, transform: `translate(${TANK.right} ${y})` },
    h("g", { transform: `rotate(${float.wet ? 18 : -18})` }, h("path", { d: "M0 0h-18" }), h("ellipse", { cx: -25, rx: 9, ry: 6 })),
    h("text", { x: 18, y: 4 + labelY - y }, short(float.sensor, 14), h("tspan", { class: "label" }, ` ${position}`)));
}

export function Tank({ station, scale }) {
  const value = station.state.value;
  const switches = floats(station);
  const step = 1 / (switches.length + 1);
  // Floats only say which two of them the water is between.
  const byFloats = switches.length ? (switches.map((float) => float.wet).lastIndexOf(true) + 1.5) * step : null;
  const share = scale ? (value === null ? null : scale.share(value)) : byFloats;
  const width = TANK.right - TANK.left;
  return h("g", { class: "tank" },
    h("rect", { x: TANK.left, y: TANK.top, width, height: TANK.bottom - TANK.top, class: "inside" }),
    share !== null && [
      h("rect", { x: TANK.left, y: yOf(share), width, height: TANK.bottom - yOf(share), class: "water" }),
      h("path", { d: `M${TANK.left} ${yOf(share)}h${width}`, class: scale ? "surface" : "surface guessed" }),
    ],
    h("path", { d: `M${TANK.left} ${TANK.top}V${TANK.bottom}H${TANK.right}V${TANK.top}`, class: "wall" }),
    scale ? h(Marks, { scale, switches }) : switches.map((float, i) => h(Float, { float, y: yOf((i + 1) * step) })),
    share === null
      ? h("text", { x: RISER_X, y: yOf(0.5), class: "label", "text-anchor": "middle" }, "level not known")
      : scale && h("text", { x: RISER_X - 8, y: yOf(share) + (share > 0.22 ? 26 : -10), class: "reading", "text-anchor": "middle" }, quantity(value, scale.unit)));
}
