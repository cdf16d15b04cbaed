package org.pumpctl.box.hardware;

import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Table;
import org.pumpctl.model.station.Wiring;

/** Puts the station's words for a Modbus address into the bus's. */
final class Fields {
  private Fields() {}

  static Field of(Table table, int address, Wiring.Encoding encoding) {
    return new Field(
        table, address, Field.Format.valueOf(encoding.format().name()), encoding.lowWordFirst());
  }

  static Field of(Wiring.Register register) {
    return of(
        register.holding() ? Table.HOLDING_REGISTER : Table.INPUT_REGISTER,
        register.address(),
        register.encoding());
  }

  static Field of(Wiring.Bit bit) {
    return Field.of(bit.coil() ? Table.COIL : Table.DISCRETE_INPUT, bit.address());
  }
}
