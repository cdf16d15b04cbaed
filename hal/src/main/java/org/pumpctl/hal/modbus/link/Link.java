package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.pumpctl.hal.Clock;

/** A port or connection that is opened when needed, and reopened for ever. One thread uses it. */
public final class Link {
  private static final double FIRST_RETRY_S = 0.1;
  private static final double LONGEST_RETRY_S = 2;

  /** A pulled network cable and a wedged adapter give no error, only silence. */
  private static final double DEAD_AFTER_S = 5;

  private final Wire wire;
  private final Transaction transaction;
  private final Framing framing;
  private final Clock clock;
  private final AtomicLong errors = new AtomicLong();
  private boolean open;
  private boolean sound;
  private double heardS;
  private double retryS = FIRST_RETRY_S;
  private double retryAtS = Double.NEGATIVE_INFINITY;
  private String trouble = "";

  public Link(Wire wire, boolean rtu, boolean echo, double timeoutS, Clock clock) {
    this.wire = wire;
    this.clock = clock;
    transaction = new Transaction(wire, clock, timeoutS);
    framing =
        rtu ? new RtuFraming(transaction, clock, timeoutS, echo) : new TcpFraming(transaction);
  }

  public static Link serial(SerialLine line, double timeoutS) {
    return new Link(new SerialWire(line), true, line.echo(), timeoutS, Clock.SYSTEM);
  }

  /** With {@code rtu}, the other end is a gateway that passes RTU frames on unchanged. */
  public static Link network(String host, int port, boolean rtu, double timeoutS) {
    return new Link(new SocketWire(host, port), rtu, false, timeoutS, Clock.SYSTEM);
  }

  /** The requests that have failed. Any thread may ask. */
  public long errors() {
    return errors.get();
  }

  /** Whether the last request got a whole reply of its own, be it a refusal. */
  public boolean lastReplyWasSound() {
    return sound;
  }

  public void keepToOwnRequests(int unit) {
    framing.keepToOwnRequests(unit);
  }

  public boolean isSerial() {
    return wire instanceof SerialWire;
  }

  /**
   * The meanings are those of the exception codes in which the device departs from the standard.
   */
  public Reply exchange(int unit, Request request, Map<Integer, String> meanings) throws NoContact {
    if (!open && clock.nowS() < retryAtS) {
      throw new NoContact(trouble, true);
    }
    try {
      if (!open) {
        wire.open();
        open = true;
        heardS = clock.nowS();
      }
      Reply reply = ask(unit, request, meanings);
      errors.addAndGet(reply.fault() == null ? 0 : 1);
      return reply;
    } catch (NoContact e) {
      errors.incrementAndGet();
      throw e;
    } catch (IOException e) {
      errors.incrementAndGet();
      trouble = wire + (open ? " was lost: " : " cannot be opened: ") + e.getMessage();
      close();
      retryAtS = clock.nowS() + retryS;
      retryS = Math.min(LONGEST_RETRY_S, 2 * retryS);
      throw new NoContact(trouble, true);
    }
  }

  private Reply ask(int unit, Request request, Map<Integer, String> meanings)
      throws IOException, NoContact {
    String who = "unit " + unit + " on " + wire;
    ModbusResponse reply;
    sound = false;
    try {
      reply = framing.exchange(unit, request);
    } catch (Framing.Garbled e) {
      transaction.awaitQuiet();
      heardS = clock.nowS();
      return Reply.failed("the reply of " + who + " to " + request + " " + e.getMessage());
    }
    if (reply == null) {
      transaction.awaitQuiet();
      if (clock.nowS() - heardS > DEAD_AFTER_S) {
        close();
      }
      throw new NoContact(who + " does not answer", false);
    }
    heardS = clock.nowS();
    retryS = FIRST_RETRY_S;
    sound = true;
    return reply instanceof ExceptionResponse refusal
        ? refusal(who, request, refusal.getExceptionCode(), meanings)
        : new Reply(request.values(reply.getMessage()), null, false);
  }

  private static Reply refusal(String who, Request request, int code, Map<Integer, String> meanings)
      throws NoContact {
    if ((code == 10 || code == 11) && !meanings.containsKey(code)) {
      throw new NoContact(who + " does not answer its gateway", false);
    }
    String meaning =
        switch (code) {
          case 1 -> "it does not know the function";
          case 2 -> "it has no such address; addresses count from 0";
          case 3 -> "it does not take the value";
          case 4 -> "it has failed";
          case 6 -> "it is busy";
          default -> "see its manual";
        };
    return new Reply(
        List.of(),
        who
            + " refuses "
            + request
            + " with exception "
            + code
            + ": "
            + meanings.getOrDefault(code, meaning),
        code == 2 || code == 3);
  }

  public void close() {
    open = false;
    wire.close();
  }
}
