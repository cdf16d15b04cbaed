// Closes the loop on tower.toml with EPANET as the plant. See scripts/epanet.
"use strict";
const { execFileSync, spawn } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { createInterface } = require("node:readline");
const { InitHydOption, LinkProperty, NodeProperty, Project, Workspace } = require("epanet-js");

const STATION = "config/stations/tower.toml";
const SERIES = process.env.PUMPCTL_SERIES;
const DEMAND = SERIES ? `${SERIES}/village-2022.csv` : "config/data/demand/synthetic-village.csv";
const CURVE = "config/data/curves/wilo-veroline-50-150.csv";
const TOLERANCE = 0.02;

// The station is written out again here, so that a mistake in reading its file would show.
const PUMPS = ["p1", "p2"];
const STATIC_M = 12;
const FRICTION_M = 5;
const DESIGN_M3H = 45;
const AREA_M2 = 50;
const MID_BAND_M = 2.6;
const RAMP_S = 5;
const START_MS = Date.parse(`${rows(DEMAND)[0][0]}+01:00`);
const G = 9.80665;

function rows(file) {
  return readFileSync(file, "utf8").trim().split("\n").slice(1).map((line) => line.split(","));
}

function network(durationS) {
  const points = rows(CURVE).map((row) => row.map(Number));
  const speedMs = DESIGN_M3H / 3600 / ((Math.PI * 0.1 ** 2) / 4);
  const each = (items, line) => items.map(line).join("\n");
  return `[RESERVOIRS]
source 0
[JUNCTIONS]
header 0 0
town 0 0
[TANKS]
tower ${STATIC_M} ${MID_BAND_M} 0 4 ${Math.sqrt((4 * AREA_M2) / Math.PI)} 0
[PIPES]
main header tower 0.01 100 150 ${(2 * G * FRICTION_M) / speedMs ** 2}
outlet tower town 1 300 150 0
[PUMPS]
${each(PUMPS, (pump) => `${pump} source header HEAD head`)}
[CURVES]
${each(points, ([flow, head]) => `head ${flow} ${head}`)}
${each(points, ([flow, head, kw]) => `efficiency ${flow} ${(100 * G * flow * head) / 3600 / kw}`)}
[ENERGY]
${each(PUMPS, (pump) => `PUMP ${pump} EFFIC efficiency`)}
[TIMES]
DURATION ${durationS} SEC
HYDRAULIC TIMESTEP 1 SEC
[REPORT]
STATUS NO
MESSAGES NO
[OPTIONS]
UNITS CMH
ACCURACY 0.00001
[END]
`;
}

/** Blank hours keep the value before. */
function hourlyDemandM3h() {
  let last = 0;
  return rows(DEMAND).map(([, flow]) => (last = flow.trim() === "" ? last : 3.6 * Number(flow)));
}

async function withEpanet(durationS) {
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile("tower.inp", network(durationS));
  const plant = new Project(workspace);
  plant.open("tower.inp", "tower.rpt", "");
  plant.openH();
  plant.initH(InitHydOption.NoSave);
  const [tower, town] = ["tower", "town"].map((name) => plant.getNodeIndex(name));
  const pumps = PUMPS.map((name) => ({ name, link: plant.getLinkIndex(name), speed: 0 }));
  const demandM3h = hourlyDemandM3h();

  const replay = spawn("./pumpctl", ["replay", STATION, "-"], { stdio: ["pipe", "pipe", "inherit"] });
  const states = createInterface({ input: replay.stdout })[Symbol.asyncIterator]();
  const run = { energy_kwh: 0, pumped_m3: 0, min: Infinity, max: 0, alarms: new Set() };
  let starts = 0;
  for (let t = 0; t < durationS; t++) {
    plant.setNodeValue(town, NodeProperty.BaseDemand, demandM3h[Math.floor(t / 3600)]);
    pumps.forEach((pump) => plant.setLinkValue(pump.link, LinkProperty.Setting, pump.speed));
    plant.runH();
    const level = plant.getNodeValue(tower, NodeProperty.Head) - STATIC_M;
    run.min = Math.min(run.min, level);
    run.max = Math.max(run.max, level);
    const scan = { t, clock: new Date(START_MS + 1000 * t), sensors: { level }, pumps: {} };
    for (const { name, link, speed } of pumps) {
      const kw = plant.getLinkValue(link, LinkProperty.Energy);
      run.energy_kwh += kw / 3600;
      run.pumped_m3 += plant.getLinkValue(link, LinkProperty.Flow) / 3600;
      // EPANET gives no power for a pump that turns against its shut check valve.
      scan.pumps[name] = { running: speed > 0, speed, power_kw: kw > 0 ? kw : null, fault: false };
    }
    replay.stdin.write(JSON.stringify(scan) + "\n");
    const state = JSON.parse((await states.next()).value);
    for (const pump of pumps) {
      const gap = state.pumps[pump.name].speed - pump.speed;
      pump.speed += Math.max(-1 / RAMP_S, Math.min(1 / RAMP_S, gap));
    }
    starts = pumps.reduce((sum, pump) => sum + state.pumps[pump.name].starts, 0);
    state.alarms.forEach((alarm) => run.alarms.add(alarm.code));
    plant.nextH();
  }
  replay.stdin.end();
  return { ...run, starts, alarms: [...run.alarms] };
}

function withSimulator(durationS) {
  const command = ["simulate", STATION, "--demand", DEMAND, "--for", `${durationS} s`, "--json"];
  const run = JSON.parse(execFileSync("./pumpctl", command, { stdio: ["ignore", "pipe", "ignore"] }));
  return { ...run, alarms: run.alarms.map((alarm) => alarm.code) };
}

async function main(days) {
  // EPANET warns at each second of a ramp in which a pump cannot yet open its check valve.
  console.warn = (text) => /cannot deliver enough flow or head/.test(text) || console.error(text);
  const runs = { EPANET: await withEpanet(days * 86400), simulator: withSimulator(days * 86400) };
  for (const [name, run] of Object.entries(runs)) {
    console.log(
      `${name.padEnd(10)} ${run.energy_kwh.toFixed(2)} kWh, ${run.pumped_m3.toFixed(1)} m³, ` +
        `${run.min.toFixed(2)} to ${run.max.toFixed(2)} m, ${run.starts} starts, ` +
        `alarms: ${run.alarms.join(", ") || "none"}`,
    );
  }
  const gap = runs.simulator.energy_kwh / runs.EPANET.energy_kwh - 1;
  console.log(`The simulator's energy differs by ${(100 * gap).toFixed(2)} % (target ${100 * TOLERANCE} %)`);
  process.exitCode = Math.abs(gap) <= TOLERANCE && runs.EPANET.alarms.length === 0 ? 0 : 1;
}

main(Number(process.argv[2]));
