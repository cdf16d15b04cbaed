package org.pumpctl.cli.commissioning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.LiveInputs;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.hardware.Profile;
import org.pumpctl.box.hardware.Readback;
import org.pumpctl.box.hardware.Scaling;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.link.input.BrokerInputs;
import org.pumpctl.model.station.Limits;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.PumpOptions;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.panel.Interlocks;
import org.pumpctl.model.text.Text;

/** Reads every device of a station once, and judges what it says. */
public final class DeviceChecks {
  private static final String SWAP_ACTIVE =
      "if that is not so, swap its active between \"high\" and \"low\"";

  private DeviceChecks() {}

  public static List<Finding> of(Station station, Map<Path, Profile> profiles, PiHeader header)
      throws InterruptedException {
    List<Finding> findings = chips(station, header);
    try (BrokerInputs broker = new BrokerInputs(station, Clock.SYSTEM);
        LiveInputs inputs = new LiveInputs(station, profiles, header, broker)) {
      Map<Pump, Readback> motors = new LinkedHashMap<>();
      for (Pump pump : station.pumps()) {
        inputs.readBack(motor(pump)).ifPresent(readback -> motors.put(pump, readback));
      }
      Map<String, Readback> others = new LinkedHashMap<>();
      otherOutputs(station)
          .forEach((name, part) -> inputs.readBack(part).ifPresent(each -> others.put(name, each)));
      broker.start();
      inputs.start();
      for (SensorSpec spec : station.sensors()) {
        findings.add(sensor(station, spec, Scaling.of(spec, inputs.raw(spec)).read()));
      }
      motors.forEach((pump, readback) -> findings.addAll(pump(pump, readback)));
      others.forEach((subject, readback) -> findings.add(output(subject, readback.on().read())));
    }
    return findings;
  }

  private static Wiring.Output motor(Pump pump) {
    return Objects.requireNonNull(pump.output()).run();
  }

  /** Each speed signal, unloader and panel output, by what it is called. */
  private static Map<String, Wiring.Output> otherOutputs(Station station) {
    Map<String, Wiring.Output> outputs = new LinkedHashMap<>();
    for (Pump pump : station.pumps()) {
      Wiring.Output speed = Objects.requireNonNull(pump.output()).speed();
      if (speed != null) {
        outputs.put("speed signal of " + pump.name(), speed);
      }
      PumpOptions.Unloader unloader = pump.options().unloader();
      if (unloader != null) {
        outputs.put("unloader of " + pump.name(), unloader.valve());
      }
    }
    station.panel().outputs().forEach(each -> outputs.put("output " + each.name(), each.relay()));
    return outputs;
  }

  private static Finding sensor(Station station, SensorSpec sensor, Reading reading) {
    String subject = "sensor " + sensor.name();
    boolean networked = station.sourceOf(sensor).networked();
    if (networked && reading.quality() == Reading.Quality.DISCONNECTED) {
      // Its messages may be minutes apart, which is longer than doctor waits.
      return Finding.warn(
          subject, reading.cause(), "watch for its next message with pumpctl probe and this file");
    }
    if (!reading.isGood() || !sensor.plausible(reading.value())) {
      return Finding.fail(
          subject,
          reading.cause().isEmpty() ? "gives no usable reading" : reading.cause(),
          networked
              ? "check what its sender publishes against its input in the station file"
              : reading.quality() == Reading.Quality.DISCONNECTED
                  ? "check its device's power, cable and address against the station file"
                  : "check its supply and its wires, and its signal, shunt and range in the station file");
    }
    Limits limits = station.limits();
    double value = reading.value();
    boolean contact = sensor.measure() == Measure.SWITCH;
    String reads =
        contact ? (value == 1 ? "is active" : "is not active") : "reads " + sensor.format(value);
    boolean alarming =
        contact
            ? value == 1
                && Arrays.asList(
                        limits.dryRunSwitch(), limits.highLevelSwitch(), limits.lowLevelSwitch())
                    .contains(sensor)
            : (sensor.equals(limits.pressureSensor()) && value > limits.maxPressurePa())
                || (sensor.equals(limits.levelSensor())
                    && (value > limits.highLevelM() || value < limits.lowLevelM()))
                || (sensor.equals(station.pipework().suctionSensor())
                    && value < limits.minSuction());
    String blocks = contact ? blocks(station, sensor, value == 1) : "";
    if (!blocks.isEmpty()) {
      return Finding.warn(subject, reads + ", which " + blocks, SWAP_ACTIVE);
    }
    return alarming
        ? Finding.warn(
            subject,
            reads + ", which raises an alarm",
            contact ? SWAP_ACTIVE : "if the gauge disagrees, check its range")
        : Finding.ok(subject, reads);
  }

  /**
   * What one of the panel's contacts does in its present position, if that is not its usual one.
   */
  private static String blocks(Station station, SensorSpec contact, boolean active) {
    Interlocks interlocks = station.panel().interlocks();
    if (!active && (contact.equals(interlocks.enable()) || contact.equals(interlocks.power()))) {
      return "keeps every pump off";
    }
    for (Pump pump : station.pumps()) {
      if (contact.equals(active ? pump.monitors().thermal() : pump.monitors().auto())
          || (active && contact.equals(pump.source().dryRunSwitch()))) {
        return "keeps " + pump.name() + " off";
      }
    }
    boolean alarms =
        contact.equals(station.panel().sewage().overflowSwitch())
            || station.pumps().stream().anyMatch(pump -> contact.equals(pump.monitors().leak()));
    return active && alarms ? "raises an alarm" : "";
  }

  private static List<Finding> pump(Pump pump, Readback readback) {
    String subject = motor(pump).kind() + " of " + pump.name();
    Reading running = readback.on().read();
    Readback.OfDrive drive = readback.drive();
    if (drive == null || !running.isGood()) {
      return List.of(output(subject, running));
    }
    return Stream.concat(
            Stream.of(
                value(drive.tripped()) == 1 ? trip(subject, drive) : output(subject, running)),
            drive.profile().settings().stream()
                .filter(Profile.Setting::commLoss)
                .map(setting -> commLoss(pump, setting, drive.settings().get(setting))))
        .toList();
  }

  /** NaN if there is no such sensor, or its reading is not good. */
  private static double value(@Nullable Sensor sensor) {
    Reading reading = sensor == null ? null : sensor.read();
    return reading != null && reading.isGood() ? reading.value() : Double.NaN;
  }

  private static Finding output(String subject, Reading on) {
    if (!on.isGood()) {
      return Finding.fail(
          subject,
          on.cause(),
          "check its power, the A and B wires, and its unit, baud rate and parity or its host");
    }
    return on.value() == 1
        ? Finding.warn(
            subject,
            "it is on, with no controller running",
            "run pumpctl safe-off with this station file")
        : Finding.ok(subject, "answers, and is off");
  }

  /** A drive that is set up well trips whenever the controller is stopped. */
  private static Finding trip(String subject, Readback.OfDrive drive) {
    DriveProfile.FaultCodes faults = drive.profile().protocol().readings().faults();
    double word = value(drive.faultCode());
    if (faults != null && !faults.mayBeCommLoss(word)) {
      return Finding.fail(
          subject, "it has tripped", "read the cause on its keypad, and reset it there");
    }
    return faults == null || faults.commLoss().isEmpty() || Double.isNaN(word)
        ? Finding.warn(
            subject,
            "it has tripped, as it should while the controller is stopped, and is reset at the next start",
            "see that its keypad shows a loss of communication, and no other cause")
        : Finding.ok(
            subject,
            "has tripped for want of a master, as it should, and is reset at the next start");
  }

  /** Whether each chip that has outputs answers. It is read, and not written. */
  private static List<Finding> chips(Station station, PiHeader header) {
    List<Finding> findings = new ArrayList<>();
    station
        .wiring()
        .converters()
        .forEach(
            (name, chip) -> {
              if (chip.chip().role() != Wiring.Role.ANALOG_INPUT) {
                findings.add(chip(name, chip, header));
              }
            });
    return findings;
  }

  private static Finding chip(String name, Wiring.Converter chip, PiHeader header) {
    String subject = "device " + name;
    try {
      header.i2cBus(chip.bus()).apply(chip.address()).read(1);
      return Finding.ok(subject, "answers");
    } catch (DeviceException e) {
      return Finding.fail(
          subject,
          e.reason(),
          "check its supply and its wires; pumpctl probe lists the addresses that answer");
    }
  }

  private static Finding commLoss(Pump pump, Profile.Setting setting, @Nullable Sensor sensor) {
    Reading reading = sensor == null ? null : sensor.read();
    String subject = "comm loss of " + pump.name();
    String wanted = setting.parameter() + " to " + setting.value();
    if (setting.safe() == null || reading == null || !reading.isGood()) {
      return Finding.warn(
          subject,
          setting.parameter() + " cannot be read over the bus",
          "on the keypad, set " + wanted);
    }
    String reads = setting.parameter() + " reads " + Text.number(reading.value(), 0);
    return setting.safe().holds(reading.value())
        ? Finding.ok(subject, reads + ", which is safe")
        : Finding.fail(
            subject, reads + ", so the motor runs on when the controller dies", "set " + wanted);
  }
}
