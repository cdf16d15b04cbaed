package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.hal.Sensor;
import org.pumpctl.hal.drive.Drive;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.modbus.Actuator;
import org.pumpctl.hal.modbus.AnalogRegister;
import org.pumpctl.hal.modbus.Bus;
import org.pumpctl.hal.modbus.CoilRelay;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.SerialLine;
import org.pumpctl.hal.modbus.link.Table;
import org.pumpctl.model.station.Wiring;

/** Bits, registers, relay modules and drives on Modbus lines. */
final class ModbusDriver extends Driver<Bus> {
  /** The most that a process which is ending waits for its buses. */
  private static final double CLOSING_S = 8;

  private final Wiring wiring;
  private final Map<Path, Profile> profiles;
  private final double periodS;

  ModbusDriver(Wiring wiring, Map<Path, Profile> profiles, double periodS) {
    this.wiring = wiring;
    this.profiles = profiles;
    this.periodS = periodS;
    input(Wiring.Bit.class, (bit, spec) -> active(bit));
    input(
        Wiring.Register.class,
        (register, spec) -> count(register).map(n -> register.offset() + register.scale() * n));
    output(Wiring.CoilRelay.class, this::relay, relay -> new Readback(active(relay.coil()), null));
    output(Wiring.RegisterSignal.class, this::signal, this::readSignal);
    output(Wiring.Drive.class, this::drive, this::readDrive);
  }

  private Sensor active(Wiring.Bit bit) {
    Field field = Field.of(bit.coil() ? Table.COIL : Table.DISCRETE_INPUT, bit.address());
    return bus(bit.bus()).sensor(bit.unit(), field).active(bit.activeHigh());
  }

  private Sensor count(Wiring.Register register) {
    return bus(register.bus()).sensor(register.unit(), field(register));
  }

  private Opened relay(Wiring.CoilRelay relay) {
    Wiring.Bit coil = relay.coil();
    return attach(
        bus(coil.bus()),
        coil.unit(),
        wake -> new CoilRelay(coil.address(), coil.activeHigh(), Clock.SYSTEM, wake));
  }

  private Opened signal(Wiring.RegisterSignal signal) {
    Field field = field(signal.register());
    return attach(
        bus(signal.bus()),
        signal.register().unit(),
        wake -> new AnalogRegister(field, signal.zero(), signal.rated(), Clock.SYSTEM, wake));
  }

  private Readback readSignal(Wiring.RegisterSignal signal) {
    return new Readback(
        count(signal.register()).map(count -> count > Math.ceil(signal.zero()) ? 1 : 0), null);
  }

  private Opened drive(Wiring.Drive drive) {
    DriveProfile protocol = declare(drive).protocol();
    return attach(
        bus(drive.bus()),
        drive.unit(),
        wake -> new Drive(protocol, drive.ratedHz(), Clock.SYSTEM, wake));
  }

  private Readback readDrive(Wiring.Drive drive) {
    return Readback.of(declare(drive), field -> bus(drive.bus()).sensor(drive.unit(), field));
  }

  /** Tells its bus that the unit is a drive, and gives its profile. */
  private Profile declare(Wiring.Drive drive) {
    Profile profile = profiles.get(drive.profile());
    if (profile == null) {
      throw new DeviceException("its drive's profile has errors");
    }
    bus(drive.bus()).declareDrive(drive.unit(), profile.exceptions());
    return profile;
  }

  private static Opened attach(Bus bus, int unit, Function<Runnable, Actuator> builder) {
    Actuator actuator = bus.attach(unit, builder);
    return new Opened(actuator, () -> bus.notOff(actuator), /* direct= */ false);
  }

  private Bus bus(String name) {
    return threads.computeIfAbsent(
        name,
        any -> new Bus(name, link(Objects.requireNonNull(wiring.buses().get(name))), periodS));
  }

  private static Link link(Wiring.Bus bus) {
    Wiring.SerialBus line = bus.serialLine();
    if (line != null) {
      return Link.serial(
          new SerialLine(
              line.port(),
              line.baud(),
              SerialLine.Parity.valueOf(line.parity().name()),
              line.stopBits(),
              line.echo(),
              SerialLine.Direction.valueOf(line.direction().name())),
          line.timeoutS());
    }
    Wiring.NetworkBus network = (Wiring.NetworkBus) bus;
    return Link.network(network.host(), network.port(), network.rtuFraming(), network.timeoutS());
  }

  private static Field field(Wiring.Register register) {
    Table table = register.holding() ? Table.HOLDING_REGISTER : Table.INPUT_REGISTER;
    return field(table, register.address(), register.encoding());
  }

  static Field field(Table table, int address, Wiring.Encoding encoding) {
    return new Field(
        table, address, Field.Format.valueOf(encoding.format().name()), encoding.lowWordFirst());
  }

  /** A failed poll fails its readings at once, so age matters only when others hold up the bus. */
  double slackS() {
    return 4 * wiring.buses().values().stream().mapToDouble(Wiring.Bus::timeoutS).max().orElse(0);
  }

  /** Turns off the outputs of all buses at the same time, and waits for that. */
  @Override
  void close() {
    super.close();
    double deadlineS = Clock.SYSTEM.nowS() + CLOSING_S;
    threads.values().forEach(bus -> bus.awaitClosed(deadlineS));
  }
}
