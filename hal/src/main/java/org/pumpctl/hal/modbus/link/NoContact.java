package org.pumpctl.hal.modbus.link;

/** A device is silent, or the whole bus is gone, so further requests would only waste time. */
public final class NoContact extends Exception {
  private final boolean wholeBus;

  NoContact(String reason, boolean wholeBus) {
    super(reason, null, false, false);
    this.wholeBus = wholeBus;
  }

  /** Whether the port or the connection was lost, and with it every device. */
  public boolean wholeBus() {
    return wholeBus;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
