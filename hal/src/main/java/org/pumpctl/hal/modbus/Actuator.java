package org.pumpctl.hal.modbus;

import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Request;

/** A pump's output on a bus. The scan gives it commands, and the bus's thread delivers them. */
public interface Actuator extends Polled, PumpOutput {
  /** Whether a start or a stop has been commanded since {@link #write} was last tried. */
  boolean urgent();

  /** Writes the present command, once in each poll and whenever it is urgent. */
  void write(Endpoint unit) throws NoContact;

  /** The silence that its device needs before each request, beyond the standard's. */
  default double gapS() {
    return 0;
  }

  /** What stops the pump, whatever is commanded. */
  Request.Write off();
}
