// The mimic's gauge, for a pressure or a flow.
import { h } from "./lib/preact.js";
import { digits, setting } from "./format.js";

const RADIUS = 56;
const SWEEP_DEGREES = 250;

function point(share, radius) {
  const angle = ((share - 0.5) * SWEEP_DEGREES * Math.PI) / 180;
  return `${(radius * Math.sin(angle)).toFixed(1)} ${(-radius * Math.cos(angle)).toFixed(1)}`;
}

const arc = (share) => `M${point(0, RADIUS)}A${RADIUS} ${RADIUS} 0 ${share * SWEEP_DEGREES > 180 ? 1 : 0} 1 ${point(share, RADIUS)}`;

/** The legend is where the list of thresholds begins, from the dial's centre. */
export function Dial({ x, y, legend, scale, value }) {
  const tick = (mark) => `M${point(scale.share(mark.value), RADIUS - 8)}L${point(scale.share(mark.value), RADIUS + 8)}`;
  return h("g", { class: "dial", transform: `translate(${x} ${y})` },
    h("circle", { r: RADIUS + 13, class: "face" }),
    h("path", { d: arc(1), class: "track" }),
    value !== null && h("path", { d: arc(scale.share(value)), class: "swept" }),
    scale.marks.map((mark) => h("g", { class: mark.limit ? "mark limit" : "mark" }, h("path", { d: tick(mark) }))),
    h("text", { y: 6, class: "reading", "text-anchor": "middle" }, digits(value, scale.unit)),
    h("text", { y: 24, class: "label", "text-anchor": "middle" }, scale.unit.name),
    scale.marks.map((mark, i) => h("g", { class: mark.limit ? "mark limit" : "mark" },
      h("text", { x: legend.x, y: legend.y + 14 * i }, `${mark.name} ${setting(mark.value, scale.unit)}`))));
}
