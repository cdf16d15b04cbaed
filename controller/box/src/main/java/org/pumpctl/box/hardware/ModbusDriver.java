package org.pumpctl.box.hardware;

import java.util.List;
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

  ModbusDriver() {
    input(Wiring.Bit.class, (user, bit, spec) -> active(user, bit));
    input(
        Wiring.Register.class,
        (user, register, spec) ->
            count(user, register).map(n -> register.offset() + register.scale() * n));
    output(
        Wiring.CoilRelay.class,
        this::relay,
        (user, relay) -> new Readback(active(user, relay.coil()), null));
    output(Wiring.RegisterSignal.class, this::signal, this::readSignal);
    output(Wiring.Drive.class, this::drive, this::readDrive);
  }

  private Sensor active(User user, Wiring.Bit bit) {
    Field field = Field.of(bit.coil() ? Table.COIL : Table.DISCRETE_INPUT, bit.address());
    return on(user, bit.bus(), bus -> bus.sensor(bit.unit(), field)).active(bit.activeHigh());
  }

  private Sensor count(User user, Wiring.Register register) {
    return on(user, register.bus(), bus -> bus.sensor(register.unit(), field(register)));
  }

  private Opened relay(User user, Wiring.CoilRelay relay) {
    Wiring.Bit coil = relay.coil();
    return on(
        user,
        coil.bus(),
        bus ->
            attach(
                bus,
                coil.unit(),
                wake -> new CoilRelay(coil.address(), coil.activeHigh(), Clock.SYSTEM, wake)));
  }

  private Opened signal(User user, Wiring.RegisterSignal signal) {
    Field field = field(signal.register());
    return on(
        user,
        signal.bus(),
        bus ->
            attach(
                bus,
                signal.register().unit(),
                wake ->
                    new AnalogRegister(field, signal.zero(), signal.rated(), Clock.SYSTEM, wake)));
  }

  private Readback readSignal(User user, Wiring.RegisterSignal signal) {
    return new Readback(
        count(user, signal.register()).map(count -> count > Math.ceil(signal.zero()) ? 1 : 0),
        null);
  }

  private Opened drive(User user, Wiring.Drive drive) {
    DriveProfile protocol = profile(user, drive).protocol();
    return onDrive(
        user,
        drive,
        bus ->
            attach(
                bus,
                drive.unit(),
                wake -> new Drive(protocol, drive.ratedHz(), Clock.SYSTEM, wake)));
  }

  private Readback readDrive(User user, Wiring.Drive drive) {
    return onDrive(
        user,
        drive,
        bus -> Readback.of(profile(user, drive), field -> bus.sensor(drive.unit(), field)));
  }

  private static Profile profile(User user, Wiring.Drive drive) {
    Profile profile = user.profiles().get(drive.profile());
    if (profile == null) {
      throw new DeviceException("its drive's profile has errors");
    }
    return profile;
  }

  /** Tells the bus first that the unit is a drive. */
  private <T> T onDrive(User user, Wiring.Drive drive, Function<Bus, T> change) {
    return on(
        user,
        drive.bus(),
        bus -> {
          bus.declareDrive(drive.unit(), profile(user, drive).exceptions());
          return change.apply(bus);
        });
  }

  private static Opened attach(Bus bus, int unit, Function<Runnable, Actuator> builder) {
    Actuator actuator = bus.attach(unit, builder);
    return new Opened(actuator, () -> bus.notOff(actuator), /* direct= */ false);
  }

  /**
   * Adds something to a bus. Two that one file describes alike are two connections, as it may mean
   * them to be.
   */
  private <T> T on(User user, String name, Function<Bus, T> change) {
    Wiring.Bus described = user.bus(name);
    long twinsBefore =
        user.station().wiring().buses().entrySet().stream()
            .takeWhile(each -> !each.getKey().equals(name))
            .filter(each -> each.getValue().equals(described))
            .count();
    Bus bus =
        threads.computeIfAbsent(
            List.of(described, twinsBefore), any -> new Bus(name, link(described), user.periodS()));
    return bus.add(user.periodS(), () -> change.apply(bus));
  }

  private static Link link(Wiring.Bus bus) {
    Wiring.SerialBus serial = bus.serialLine();
    if (serial != null) {
      return Link.serial(line(serial), serial.timeoutS());
    }
    Wiring.NetworkBus network = (Wiring.NetworkBus) bus;
    return Link.network(network.host(), network.port(), network.rtuFraming(), network.timeoutS());
  }

  static SerialLine line(Wiring.SerialBus line) {
    return new SerialLine(
        line.port(),
        line.baud(),
        SerialLine.Parity.valueOf(line.parity().name()),
        line.stopBits(),
        line.echo(),
        SerialLine.Direction.valueOf(line.direction().name()));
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
  static double slackS(Wiring wiring) {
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
