"""Closes the loop on lift-station.toml with EPA's SWMM as the plant. See scripts/swmm."""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from pyswmm import Links, Nodes, Simulation

STATION = Path("config/stations/lift-station.toml")
STEP_S = 0.5
HOURS = 3
M3_PER_FT3 = 0.028316846592

# The station is written out again here, in feet, so that a mistake in reading its file would show.
PUMPS = ("p1", "p2")
AREA_FT2 = math.pi * 3 ** 2
OFF_FT, LEAD_FT, LAG_FT, HIGH_FT, WEIR_FT = 2, 4, 5, 6, 10

# The example has no overflow switch, so a copy gets one, for pumpctl's own record of the spill.
OVERFLOW_SWITCH = f"""
[sensors.weir]
measures = "switch"
trips_at = "{WEIR_FT} ft"
input = {{ gpio = 25 }}
"""

# The shares of a storm's peak intensity, for each ten minutes.
HYETOGRAPH = (0.1, 0.2, 0.45, 1, 0.7, 0.4, 0.25, 0.1, 0)


def model(storm, own_depths):
    """Houses and some wrongly connected roofs drain through a sewer to the wet well."""
    begins_min = 30 + 3.5 * storm
    peak_in_h = 1.3 + 0.2 * (storm % 4)
    rain = "\n".join(
        f"storm {(begins_min + 10 * i) / 60:.6f} {share * peak_in_h:.4f}"
        for i, share in enumerate(HYETOGRAPH))
    depths = [f"{on} {OFF_FT}" if own_depths else "0 0" for on in (LEAD_FT, LAG_FT)]
    return f"""[OPTIONS]
FLOW_UNITS GPM
FLOW_ROUTING DYNWAVE
START_DATE 06/01/2026
END_DATE 06/01/2026
END_TIME {HOURS:02d}:00:00
WET_STEP 00:00:30
ROUTING_STEP {STEP_S}
VARIABLE_STEP 0
[RAINGAGES]
gauge INTENSITY 0:10 1 TIMESERIES storm
[SUBCATCHMENTS]
roofs gauge upper 0.6 100 120 1 0
[SUBAREAS]
roofs 0.015 0.1 0.03 0.1 25 OUTLET
[INFILTRATION]
roofs 3 0.5 4 7 0
[JUNCTIONS]
upper 13 10 0 0 0
lower 10 10 0 0 0
header 12 1 10 200 0
[OUTFALLS]
works 22 FREE NO
creek 0 FREE NO
[STORAGE]
well 0 12 3 FUNCTIONAL 0 0 {AREA_FT2:.4f} 0 0
[CONDUITS]
street upper lower 600 0.013 0 0
inlet lower well 400 0.013 0 7
main header works 900 0.01 0 0
[PUMPS]
p1 well header curve OFF {depths[0]}
p2 well header curve OFF {depths[1]}
[WEIRS]
overflow well creek TRANSVERSE {WEIR_FT} 3.33 NO 0 0
[XSECTIONS]
street CIRCULAR 0.67 0 0 0
inlet CIRCULAR 0.67 0 0 0
main FORCE_MAIN 0.33 130 0 0
overflow RECT_OPEN 2 2 0 0
[DWF]
upper FLOW 35
[CURVES]
curve PUMP3 10 150
curve 27 100
curve 38 40
curve 42 0
[TIMESERIES]
{rain}
"""


class Pumpctl:
    """The controller, one scan for each step of the plant."""

    def __init__(self, station):
        self.process = subprocess.Popen(
            ["./pumpctl", "replay", str(station), "-"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.alarms = set()
        self.estimate_m3 = 0
        self.spilling = False

    def scan(self, time_s, depth_ft, running):
        sensors = {
            "off_float": depth_ft <= OFF_FT, "lead_float": depth_ft >= LEAD_FT,
            "lag_float": depth_ft >= LAG_FT, "high_float": depth_ft >= HIGH_FT,
            "weir": depth_ft >= WEIR_FT, "mains_good": True, "silence": False, "test": False}
        for pump in PUMPS:
            sensors.update({f"{pump}_auto": True, f"{pump}_runs": running[pump],
                            f"{pump}_hot": False, f"{pump}_leak": False})
        print(json.dumps({"t": time_s, "sensors": sensors}), file=self.process.stdin, flush=True)
        state = json.loads(self.process.stdout.readline())
        self.alarms.update(alarm["code"] for alarm in state["alarms"])
        spill = state["last_overflow"]
        if self.spilling and not spill["under_way"]:
            self.estimate_m3 += math.nan if spill["volume_m3"] is None else spill["volume_m3"]
        self.spilling = bool(spill and spill["under_way"])
        return {pump: state["pumps"][pump]["run"] for pump in PUMPS}

    def close(self):
        self.process.stdin.close()
        self.process.wait()


def run(folder, storm, controller):
    """Gives the overflow in m³ and the starts. With no controller, SWMM switches the pumps."""
    path = folder / "lift.inp"
    path.write_text(model(storm, controller is None))
    starts = 0
    with Simulation(str(path)) as plant:
        well, links = Nodes(plant)["well"], Links(plant)
        pumps = {name: links[name] for name in PUMPS}
        running = dict.fromkeys(PUMPS, False)
        for step, _ in enumerate(plant):
            now = {name: pump.current_setting > 0 for name, pump in pumps.items()}
            starts += sum(now[name] and not running[name] for name in PUMPS)
            running = now
            if controller:
                for name, on in controller.scan(step * STEP_S, well.depth, running).items():
                    pumps[name].target_setting = float(on)
        nodes = Nodes(plant)
        flooded_ft3 = sum(nodes[name].statistics["flooding_volume"]
                          for name in ("upper", "lower", "well"))
        return M3_PER_FT3 * (nodes["creek"].cumulative_inflow + flooded_ft3), starts


def main(storms):
    totals = [0, 0]
    unexpected = set()
    print("storm   SWMM's depths         pumpctl               its own estimate, and its alarms")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        station = folder / "station.toml"
        station.write_text(STATION.read_text().replace(
            "[protection]", '[protection]\noverflow_switch = "weir"') + OVERFLOW_SWITCH)
        for storm in range(storms):
            controller = Pumpctl(station)
            results = run(folder, storm, None), run(folder, storm, controller)
            controller.close()
            totals = [total + spilt_m3 for total, (spilt_m3, _) in zip(totals, results)]
            unexpected |= controller.alarms - {"high-level", "overflow"}
            print(f"{storm + 1:5}" + "".join(f"{m3:8.2f} m³, {n:2} starts" for m3, n in results)
                  + f"{controller.estimate_m3:8.2f} m³; {', '.join(sorted(controller.alarms))}")
    print(f"In all, pumpctl spills {totals[1]:.2f} m³ against {totals[0]:.2f} m³,"
          f" which is {totals[1] / totals[0]:.3f} times as much (target 1)")
    return 0 if totals[1] <= totals[0] and not unexpected else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
