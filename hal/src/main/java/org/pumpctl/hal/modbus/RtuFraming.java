package org.pumpctl.hal.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusRTUTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;

/**
 * Modbus RTU, on a serial line or through a transparent gateway. Both go through j2mod's serial
 * transport, because the one that it offers for RTU over TCP does not check the CRC.
 */
final class RtuFraming implements Framing {
  private final Transaction transaction;
  private final Clock clock;
  private final double timeoutS;
  private final ModbusRTUTransport transport = new ModbusRTUTransport();
  private final Map<Integer, OutstandingRequests> outstanding = new HashMap<>();

  RtuFraming(Transaction transaction, Clock clock, double timeoutS, boolean echo) {
    this.transaction = transaction;
    this.clock = clock;
    this.timeoutS = timeoutS;
    transport.setEcho(echo);
    new TransactionPort(transaction, transport).connect();
  }

  @Override
  public @Nullable ModbusResponse exchange(int unit, Request request) throws IOException, Garbled {
    OutstandingRequests owed = arrearsOf(unit);
    owed.expire(clock.nowS());
    try {
      if (request instanceof Request.Read read) {
        if (owed.confusable(read) && !owed.owesFence()) {
          // The answer from the other table, data or refusal, looks like nothing that is owed.
          ask(unit, new Request.Read(read.table().sibling(), read.address(), 1), true);
        }
        if (owed.confusable(read) || owed.owesFence()) {
          return null;
        }
      }
      return ask(unit, request, false);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private @Nullable ModbusResponse ask(int unit, Request request, boolean fence)
      throws IOException, Garbled {
    ModbusRequest message = request.message();
    message.setUnitID(unit);
    transaction.awaitFrameGap();
    transaction.discard();
    arrearsOf(unit).add(request, fence, clock.nowS());
    try {
      transport.writeRequest(message);
    } catch (ModbusIOException e) {
      throw new Garbled("was not preceded by an echo; remove echo = true from the bus");
    }
    for (ModbusResponse reply = receive(); reply != null; reply = receive()) {
      Request answered = arrearsOf(reply.getUnitID()).settle(reply);
      if (reply.getUnitID() == unit) {
        if (answered == null) {
          throw Garbled.mismatched();
        }
        if (answered.equals(request)) {
          return reply;
        }
      }
    }
    return null;
  }

  private @Nullable ModbusResponse receive() throws Garbled {
    transaction.beginFrame();
    try {
      return transport.readResponse();
    } catch (UncheckedIOException e) {
      throw e;
    } catch (ModbusIOException | RuntimeException e) {
      if (transaction.heardAnything()) {
        throw Garbled.corrupt();
      }
      return null;
    }
  }

  private OutstandingRequests arrearsOf(int unit) {
    return outstanding.computeIfAbsent(unit, any -> new OutstandingRequests(timeoutS));
  }
}
