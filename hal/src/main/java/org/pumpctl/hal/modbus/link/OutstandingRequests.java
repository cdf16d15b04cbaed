package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The requests that one RTU device has not answered. An RTU reply does not name its request, so a
 * late one could pass for the answer to the next. A device answers in order, though: a reply
 * belongs to the oldest request that it fits, and those before that one will never be answered.
 */
public final class OutstandingRequests {
  /** No reply is expected later than this. */
  public static final double LATEST_S = 3;

  private record Debt(Request request, double sentS) {}

  private final List<Debt> debts = new ArrayList<>();
  private final double keepS;
  private boolean strict;

  OutstandingRequests(double timeoutS) {
    keepS = Math.max(LATEST_S, 2 * timeoutS);
  }

  void expire(double nowS) {
    debts.removeIf(debt -> nowS - debt.sentS() > keepS);
  }

  void add(Request request, double nowS) {
    debts.add(new Debt(request, nowS));
    strict |= request instanceof Request.Write;
  }

  /** Whether a reply that is still owed could pass for this read's. */
  boolean confusable(Request.Read read) {
    return debts.stream().anyMatch(debt -> read.resembles(debt.request()));
  }

  /** Whether it is a drive or is written to, and so must be sent no request but its own. */
  boolean strict() {
    return strict;
  }

  void beStrict() {
    strict = true;
  }

  /** The request that a reply answers, or null if it fits none. */
  @Nullable Request settle(ModbusResponse reply) {
    for (int i = 0; i < debts.size(); i++) {
      Request request = debts.get(i).request();
      if (request.fits(reply)) {
        debts.subList(0, i + 1).clear();
        return request;
      }
    }
    return null;
  }
}
