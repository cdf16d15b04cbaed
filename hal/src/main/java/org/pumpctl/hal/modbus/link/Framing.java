package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Carries a request to a device, and finds the reply that belongs to it. */
interface Framing {
  /** Something came, but not a sound reply to the request. */
  final class Garbled extends Exception {
    Garbled(String what) {
      super(what, null, false, false);
    }

    static Garbled corrupt() {
      return new Garbled(
          "was corrupt or cut short; check the baud rate, the parity, the cable and its terminators");
    }

    static Garbled mismatched() {
      return new Garbled("did not match it; look for two devices with one address");
    }
  }

  /** The reply, which {@link Request#fits}; or null if the device stayed silent. */
  @Nullable ModbusResponse exchange(int unit, Request request) throws IOException, Garbled;

  /** Rules out any request of the framing's own to this device. */
  default void keepToOwnRequests(int unit) {}
}
