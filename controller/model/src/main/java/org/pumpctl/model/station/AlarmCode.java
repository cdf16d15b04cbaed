package org.pumpctl.model.station;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Every kind of alarm. The manual's tables, the JSON Schema and what an output may show all come
 * from here. The order gives SCADA its bits, so a new one goes last. How grave it is and what it
 * does to the pumps depend on how it was found, and are in the core's table of precedence.
 */
public enum AlarmCode {
  SENSOR_FAULT(
      "sensor-fault",
      Group.SENSORS,
      "A sensor gives no usable reading, keeps dropping out, or has jumped.",
      "A backup sensor or the floats take over. With neither, they do as `on_sensor_fault` "
          + "says, which is to stop unless you change it."),
  SENSOR_STUCK(
      "sensor-stuck",
      Group.SENSORS,
      "The reading does not follow the water.",
      "As for `sensor-fault`. **With no backup, the stuck reading is obeyed**, so fit a high float."),
  DRY_RUN(
      "dry-run",
      Group.WATER,
      "The well or the supply is dry, or a pump is sucking air.",
      "They stop, rest and try again. If a dry-run switch or the suction shows no water on "
          + "five tries in a row, it latches."),
  OVERPRESSURE(
      "overpressure",
      Group.WATER,
      "The pressure is above `max_pressure`.",
      "All stop until it is back."),
  HIGH_LEVEL(
      "high-level",
      Group.WATER,
      "The level is above your limit or its float. With no limit, the tank is nearly full.",
      "All start, a standby too, or all stop, whichever brings the level back."),
  LOW_LEVEL(
      "low-level",
      Group.WATER,
      "The level is below your limit or its float. With no limit, the tank is nearly empty.",
      "All start, a standby too, or all stop, whichever brings the level back."),
  PIPE_BURST(
      "pipe-burst",
      Group.WATER,
      "Every pump is at full speed, and the pressure stays far too low.",
      "They run on, unless `on_pipe_burst = \"stop\"`."),
  NO_FLOW(
      "no-flow",
      Group.PUMPS,
      "A pump runs and moves no water.",
      "Another takes over, and it is tried again later."),
  DRIVE_FAULT(
      "drive-fault",
      Group.PUMPS,
      "A VFD or an overload has tripped.",
      "That pump stops. A Modbus VFD is reset up to three times, and then the alarm latches."),
  DRIVE_LOST(
      "drive-lost",
      Group.PUMPS,
      "A VFD or a relay module does not answer.",
      "That pump stops until it does."),
  NO_START(
      "no-start",
      Group.PUMPS,
      "A pump was told to run, and its contactor or VFD says that it does not.",
      "Another takes over."),
  NO_STOP(
      "no-stop",
      Group.PUMPS,
      "A pump runs although it was told to stop.",
      "No change. Isolate it."),
  SHORT_CYCLING(
      "short-cycling",
      Group.WATER,
      "A cycle moves far less water than the tank should hold. A pressure tank has usually "
          + "lost its air.",
      "A pump on a VFD keeps turning."),
  MAX_RUN(
      "max-run",
      Group.PUMPS,
      "A pump has run for longer than `max_run`, or an output has been on for `max_on`.",
      "The pump stops for a rest, and the third time in a row latches. The output opens, and latches."),
  LEAK("leak", Group.WATER, "More water is drawn at night than there used to be."),
  WEAR(
      "wear",
      Group.PUMPS,
      "A pump gives clearly less, or draws clearly more, than it should.",
      "Others are used first. After an overhaul, run `pumpctl reset PUMP`."),
  SURGE(
      "surge",
      Group.PUMPS,
      "A pump with a [humped curve](special/humped-curves.md) is surging.",
      "It is kept from surging."),
  THRUST(
      "thrust",
      Group.PUMPS,
      "A pump's [balance disc](special/balance-discs.md) is about to rub.",
      "It stops, and the alarm latches."),
  STORAGE(
      "storage",
      Group.BOX,
      "The SD card is full or failing, or a file on it is damaged. It is critical on "
          + "`station-file`, where [the last good settings](state.md#the-last-good-settings) stand "
          + "in or thresholds are swapped, and on `start-up`, where the controller cannot start at "
          + "all."),
  START_LIMIT(
      "start-limit",
      Group.PUMPS,
      "A pump is needed, and has used all its starts for the hour or the day.",
      "**With a limit in the station file, it waits, even if water spills.** Set "
          + "`on_start_limit = \"run\"` if the water matters more than the motor."),
  LOW_PRESSURE(
      "low-pressure", Group.WATER, "The pressure is under `min_pressure`, or far under cut-in."),
  FLOAT_FAULT(
      "float-fault",
      Group.SENSORS,
      "A float has stuck, or has not switched in its turn.",
      "The other floats take over."),
  INTERNAL(
      "internal",
      Group.BOX,
      "pumpctl has met an error of its own, and pumps on plainly between start and stop. Send"
          + " us a [report](troubleshooting.md#asking-for-help)."),
  POWER_LOST(
      "power-lost",
      Group.PUMPS,
      "The phase monitor shows no mains.",
      "All stop, and restart 10 s after it is back."),
  THERMAL(
      "thermal",
      Group.PUMPS,
      "The motor's thermal contact has opened.",
      "That pump stops until it is cool."),
  SEAL_LEAK("seal-leak", Group.PUMPS, "There is water behind the seal.", "It runs on."),
  OVERFLOW(
      "overflow",
      Group.WATER,
      "The tank is spilling. `pumpctl history --overflows` lists each spill."),
  CUSTOM("custom", Group.BOX, "One of [your own alarms](panel.md#your-own-alarms)."),
  TELEMETRY(
      "telemetry", Group.BOX, "Alarms or states may not be reaching anybody. Check the network."),
  PRICES(
      "prices",
      Group.BOX,
      "The [day-ahead prices](prices.md#when-prices-run-out) are stale or missing. Check what"
          + " writes or sends them."),
  OUTPUT_LOST(
      "output-lost",
      Group.BOX,
      "The relay of a horn, a lamp or another [output](panel.md#outputs) does not answer. It "
          + "is critical, as that relay may be stuck."),
  NO_PUMP(
      "no-pump",
      Group.PUMPS,
      "Water is called for, and every pump is switched off or out of auto.",
      "None runs until you put one in auto."),
  CLOCK(
      "clock",
      Group.BOX,
      "The clock is not set, so no readings are stored, and schedules and the tariff are ignored."),
  LONG_RUN(
      "long-run",
      Group.WATER,
      "A run has lasted far longer than this station's cycles do. Look for a leak, a blockage, a "
          + "worn pump or a stuck float."),
  OVERLOAD(
      "overload",
      Group.PUMPS,
      "A pump draws far more power than usual, or more than `max_power`.",
      "That pump stops, and is tried again later.");

  /** What it is about, and so where the manual lists it. */
  public enum Group {
    WATER,
    PUMPS,
    SENSORS,
    BOX
  }

  private final String word;
  private final Group group;
  private final String meaning;
  private final String effect;

  AlarmCode(String word, Group group, String meaning) {
    this(word, group, meaning, "No change.");
  }

  AlarmCode(String word, Group group, String meaning, String effect) {
    this.word = word;
    this.group = group;
    this.meaning = meaning;
    this.effect = effect;
  }

  public static Optional<AlarmCode> of(String word) {
    return Arrays.stream(values()).filter(code -> code.word.equals(word)).findFirst();
  }

  public static List<String> words() {
    return Arrays.stream(values()).map(AlarmCode::word).toList();
  }

  /** As dashboards know it, such as "dry-run". */
  public String word() {
    return word;
  }

  /** Its place among SCADA's alarm bits. */
  @SuppressWarnings("EnumOrdinal") // The published order is pinned by a test.
  public int bit() {
    return ordinal();
  }

  public Group group() {
    return group;
  }

  /** For the manual, in Markdown. */
  public String meaning() {
    return meaning;
  }

  /** What the pumps then do, likewise. */
  public String effect() {
    return effect;
  }
}
