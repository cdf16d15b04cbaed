// The plant as a drawing: the storage above, and the pumps below it. All parts share one coordinate system.
import { h } from "./lib/preact.js";
import { Dial } from "./dial.js";
import { digits, quantity, short } from "./format.js";
import { Pipe, Pumps, RISER_GAP, RISER_X, WIDTH, pumpsHeight } from "./pipework.js";
import { scaleOf } from "./scale.js";
import { TANK, Tank } from "./tank.js";

const PUMPS_Y = 230;
const OUTLET_Y = 172;
const DIAL_BESIDE_VESSEL = { x: 306, y: 72, legend: { x: -40, y: 88 } };
const DIAL_ALONE = { x: RISER_X, y: 72, legend: { x: 80, y: -10 } };

/** As in the controller, a station that does not give its direction is a sump. */
const fills = (state) => state.control.direction === "fill";

/** Water is drawn moving only while its figure is not nought. */
const flows = (flow, unit) => flow > 0 && /[1-9]/.test(digits(flow, unit));

export const demandWord = (state) => (fills(state) ? "Demand" : "Inflow");

function Caption({ x, y, anchor, label, text }) {
  return h("text", { x, y, "text-anchor": anchor }, h("tspan", { class: "label" }, label), h("tspan", { x, dy: 15, class: "figure" }, text));
}

/** The water is drawn by the pressure's place on the scale, and is not a measured volume. With no reading, it is drawn half full. */
function Vessel({ share }) {
  const box = { x: RISER_X - 34, y: 24, width: 68, height: 122, rx: 30 };
  const waterY = box.y + box.height * (1 - 0.9 * (share === null ? 0.5 : share));
  return h("g", { class: "vessel" },
    h("clipPath", { id: "vessel-inside" }, h("rect", box)),
    h("rect", { ...box, class: "inside" }),
    h("rect", { x: box.x, y: waterY, width: box.width, height: box.height, class: "water", "clip-path": "url(#vessel-inside)" }),
    share === null && h("path", { d: `M${box.x} ${waterY}h${box.width}`, class: "surface guessed" }),
    h("rect", { ...box, class: "wall" }));
}

function PressureSwitches({ station: { state, mimic } }) {
  const words = new Map(state.sensors.map(({ name, active }) => [name, active === null ? "failed" : active ? "active" : "not active"]));
  return mimic.switches.slice(0, 4).map(({ sensor }, i) => h(Caption, { x: RISER_X + 52, y: 40 + 38 * i, label: short(sensor || "", 22), text: words.get(sensor) }));
}

function Storage({ station, pumping }) {
  const { state, mimic, measure } = station;
  const scale = scaleOf(station);
  const drawing = flows(state.demand_m3h, station.units.flow);
  const caption = (y) => h(Caption, { x: 8, y, label: demandWord(state), text: quantity(state.demand_m3h, station.units.flow) });
  const tank = scale ? measure === "level" : mimic.storage !== "vessel";
  if (tank) {
    return [
      h(Pipe, { path: `M${RISER_X} ${PUMPS_Y - RISER_GAP}V${TANK.bottom}`, flowing: pumping, reverse: !fills(state) }),
      fills(state)
        ? h(Pipe, { path: `M${TANK.left} ${OUTLET_Y}H16`, flowing: drawing, arrow: [16, OUTLET_Y, 180] })
        : h(Pipe, { path: `M10 56H${TANK.left - 10}`, flowing: drawing, arrow: [TANK.left - 10, 56, 0] }),
      caption(fills(state) ? OUTLET_Y - 30 : 26),
      h(Tank, { station, scale }),
    ];
  }
  const vessel = mimic.storage === "vessel";
  const share = scale && state.value !== null ? scale.share(state.value) : null;
  const dial = vessel ? DIAL_BESIDE_VESSEL : DIAL_ALONE;
  return [
    scale && h("path", { class: "tapping", d: `M${RISER_X} ${OUTLET_Y}H${vessel ? dial.x - 82 : dial.x}V${dial.y}H${dial.x}` }),
    vessel && h(Pipe, { path: `M${RISER_X} ${OUTLET_Y}V140` }),
    h(Pipe, { path: `M${RISER_X} ${PUMPS_Y - RISER_GAP}V${OUTLET_Y}`, flowing: pumping, reverse: !fills(state) }),
    h(Pipe, { path: `M${RISER_X} ${OUTLET_Y}H16`, flowing: drawing, reverse: !fills(state), arrow: [16, OUTLET_Y, fills(state) ? 180 : 0] }),
    caption(OUTLET_Y - 30),
    vessel && h(Vessel, { share }),
    scale ? h(Dial, { ...dial, scale, value: state.value }) : h(PressureSwitches, { station }),
  ];
}

export function Mimic({ station }) {
  const { state, mimic } = station;
  const pumping = state.statuses.includes("running") && (state.flow_m3h === null || flows(state.flow_m3h, station.units.flow));
  const bottom = PUMPS_Y + pumpsHeight(state.pumps.length);
  return h("svg", { viewBox: `0 0 ${WIDTH} ${bottom + 30}`, class: "aging", role: "img", "aria-label": `The plant. ${state.reason || ""}` },
    h(Storage, { station, pumping }),
    h(Pumps, { pumps: state.pumps, mimic, y: PUMPS_Y, fills: fills(state), pumping }),
    h("text", { x: WIDTH - 8, y: bottom + 23, "text-anchor": "end" },
      h("tspan", { class: "label" }, fills(state) ? "From the source " : "Discharge "),
      h("tspan", { class: "figure" }, quantity(state.flow_m3h, station.units.flow))));
}
