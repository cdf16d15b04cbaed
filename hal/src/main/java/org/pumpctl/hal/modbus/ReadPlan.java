package org.pumpctl.hal.modbus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Reply;
import org.pumpctl.hal.modbus.link.Request;

/**
 * Reads some fields of a device in few requests. Only neighbours share one, as many devices refuse
 * a read that spans an address which they lack.
 */
public final class ReadPlan {
  private final List<List<Field>> blocks = new ArrayList<>();
  private final Map<Field, Reading> readings = new HashMap<>();

  public ReadPlan(Collection<Field> fields, int mostAtOnce) {
    List<Field> block = new ArrayList<>();
    for (Field field :
        fields.stream()
            .distinct()
            .sorted(Comparator.comparing(Field::table).thenComparingInt(Field::address))
            .toList()) {
      if (block.isEmpty()
          || field.table() != block.get(0).table()
          || field.address() > end(block)
          || field.end() - block.get(0).address() > mostAtOnce) {
        block = new ArrayList<>();
        blocks.add(block);
      }
      block.add(field);
    }
  }

  private static int end(List<Field> block) {
    return block.stream().mapToInt(Field::end).max().orElseThrow();
  }

  public void refresh(Endpoint unit) throws NoContact {
    int next = 0;
    while (next < blocks.size()) {
      List<Field> block = blocks.get(next);
      Field first = block.get(0);
      Reply reply =
          unit.exchange(
              new Request.Read(first.table(), first.address(), end(block) - first.address()));
      if (reply.unknown() && block.size() > 1) {
        // One wrong address must not take its neighbours with it.
        blocks.remove(next);
        blocks.addAll(next, block.stream().map(List::of).toList());
      } else {
        block.forEach(field -> readings.put(field, decode(field, reply, first.address())));
        next++;
      }
    }
  }

  private static Reading decode(Field field, Reply reply, int from) {
    if (reply.fault() != null) {
      return Reading.disconnected(reply.fault());
    }
    double value = field.decode(reply.values().subList(field.address() - from, field.end() - from));
    return Double.isFinite(value)
        ? Reading.good(value, 0)
        : Reading.outOfRange(
            field.table().describe(field.address())
                + " holds no number; check its format and word order");
  }

  /** What the last {@link #refresh} found. */
  public Reading get(Field field) {
    return Objects.requireNonNull(readings.get(field));
  }
}
