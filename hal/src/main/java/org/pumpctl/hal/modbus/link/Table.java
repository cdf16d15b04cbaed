package org.pumpctl.hal.modbus.link;

import java.util.Locale;

/** The four address spaces of a Modbus device. */
public enum Table {
  COIL,
  DISCRETE_INPUT,
  INPUT_REGISTER,
  HOLDING_REGISTER;

  public boolean holdsBits() {
    return this == COIL || this == DISCRETE_INPUT;
  }

  public String describe(int address) {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + address;
  }
}
