package org.pumpctl.hal.modbus;

import org.pumpctl.hal.modbus.link.NoContact;

/** Something that lives in one device on a bus. Only the bus's thread calls these methods. */
public interface Polled {
  /** Refreshes what it knows, once in each poll. */
  void read(Endpoint unit) throws NoContact;

  /** Learns that a poll went unanswered, or could not be made. */
  void lose(NoContact cause);
}
