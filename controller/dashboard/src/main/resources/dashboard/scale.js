// The range over which the controlled value is drawn, and the thresholds on it.
import { BARE, capital } from "./format.js";

/** Unless the scale is a tank's height, the highest threshold is drawn no lower than this share of it. */
const HIGHEST_MARK_AT = 0.8;

/** A target that is within this share of the setpoint is not drawn apart from it. */
const SAME = 0.002;

export const valueName = ({ measure, state }) => (measure ? capital(measure) : state.control.sensor);

/** Null for a station on switches alone. `share` places a value from 0 to 1. */
export function scaleOf({ state, mimic, unit, measure }) {
  const control = state.control;
  if (control.sensor === null) return null;
  const marks = [
    { name: "overflow", value: mimic.overflow, limit: true },
    { name: "high", value: mimic.high, limit: true },
    { name: "low", value: mimic.low, limit: true },
    { name: "start", value: control.start },
    { name: "stop", value: control.stop },
    { name: "setpoint", value: control.setpoint },
    { name: "target", value: Math.abs(control.target - control.setpoint) > SAME * Math.abs(control.setpoint) ? control.target : null },
  ].filter((mark) => mark.value !== null).sort((a, b) => b.value - a.value);
  const highest = marks.length ? marks[0].value : state.value || 1;
  // A level is drawn from the floor, wherever its sensor's range begins.
  const bottom = measure === "level" ? Math.min(0, ...marks.map((mark) => mark.value)) : mimic.bottom || 0;
  const roomy = bottom + (highest - bottom) / HIGHEST_MARK_AT;
  const stated = mimic.top === null ? roomy : Math.max(mimic.top, highest);
  const top = measure === "level" ? stated : Math.min(stated, roomy);
  return {
    marks,
    unit: unit || BARE,
    share: (value) => (top > bottom ? Math.min(1, Math.max(0, (value - bottom) / (top - bottom))) : 0),
  };
}
