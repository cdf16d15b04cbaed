package org.pumpctl.hal.modbus.link;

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
  private record Answer(Request to, ModbusResponse reply) {}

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
      return request instanceof Request.Read read && !clearFor(unit, read)
          ? null
          : ask(unit, request);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Has the device answer until no reply that it may still owe could pass for this read's, and
   * throws those answers away. Some drives trip on a function or an address that they do not know,
   * so a drive, or any device that is written to, is only asked this read again. The next write
   * then clears what those leave owing. Any other is asked a longer read, whose reply looks like
   * nothing that is owed.
   *
   * @return false if the device stayed silent
   */
  private boolean clearFor(int unit, Request.Read read) throws IOException, Garbled {
    OutstandingRequests owed = arrearsOf(unit);
    while (owed.confusable(read)) {
      send(unit, owed.strict() ? read : read.longer());
      if (nextAnswer(unit) == null) {
        return false;
      }
      // That may have been the late reply, with this one's still to come.
      transaction.awaitQuiet();
    }
    return true;
  }

  private @Nullable ModbusResponse ask(int unit, Request request) throws IOException, Garbled {
    send(unit, request);
    Answer answer = nextAnswer(unit);
    while (answer != null && !answer.to().equals(request)) {
      answer = nextAnswer(unit);
    }
    return answer == null ? null : answer.reply();
  }

  private void send(int unit, Request request) throws IOException, Garbled {
    ModbusRequest message = request.message();
    message.setUnitID(unit);
    transaction.awaitFrameGap();
    transaction.discard();
    arrearsOf(unit).add(request, clock.nowS());
    try {
      transport.writeRequest(message);
    } catch (ModbusIOException e) {
      throw new Garbled("was not preceded by an echo; remove echo = true from the bus");
    }
  }

  /** The next reply of this unit before the deadline. Those of others are only settled. */
  private @Nullable Answer nextAnswer(int unit) throws Garbled {
    for (ModbusResponse reply = receive(); reply != null; reply = receive()) {
      Request answered = arrearsOf(reply.getUnitID()).settle(reply);
      if (reply.getUnitID() == unit) {
        if (answered == null) {
          throw Garbled.mismatched();
        }
        return new Answer(answered, reply);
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

  @Override
  public void keepToOwnRequests(int unit) {
    arrearsOf(unit).beStrict();
  }

  private OutstandingRequests arrearsOf(int unit) {
    return outstanding.computeIfAbsent(unit, any -> new OutstandingRequests(timeoutS));
  }
}
