package org.pumpctl.hal.modbus;

import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Reply;
import org.pumpctl.hal.modbus.link.Request;

/** A device as those that live in it see it: something that answers requests. */
public interface Endpoint {
  /** A device that answered its last request is given a second try, so that noise costs no poll. */
  Reply exchange(Request request) throws NoContact;

  /** For a request that must not be repeated at once. */
  Reply exchangeOnce(Request request) throws NoContact;
}
