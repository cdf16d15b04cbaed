package org.pumpctl.hal.modbus;

import com.fazecast.jSerialComm.SerialPort;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pumpctl.hal.modbus.link.Link;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Reply;
import org.pumpctl.hal.modbus.link.Request;
import org.pumpctl.hal.modbus.link.SerialLine;

/** Looks for devices on a serial line, by reads alone. */
public final class LineSearch {
  /** The usual ones come first. */
  public static final List<Integer> BAUDS =
      List.of(19_200, 9600, 38_400, 115_200, 57_600, 4800, 2400);

  /** Factory addresses, and those that a first drive is usually given. */
  private static final List<Integer> LIKELY_UNITS = List.of(1, 2, 3, 31);

  private static final double TIMEOUT_S = 0.05;

  /** A device that answers, be it with a refusal. */
  public record Found(SerialLine line, int unit, Reply reply) {}

  private final Request.Read question;
  private final Consumer<SerialLine> progress;
  private final Map<SerialLine, String> unusable = new LinkedHashMap<>();

  public LineSearch(Field field, Consumer<SerialLine> progress) {
    question = new Request.Read(field.table(), field.address(), field.end() - field.address());
    this.progress = progress;
  }

  /** The serial ports that the system has. */
  public static List<String> ports() {
    return Stream.of(SerialPort.getCommPorts())
        .map(SerialPort::getSystemPortPath)
        .sorted()
        .toList();
  }

  /**
   * Tries the likely units in every format, and only then the rest. All devices on a line share one
   * format, so the search ends with the first in which any answers.
   */
  public List<Found> run(List<SerialLine> formats, List<Integer> units) {
    List<Integer> likely = units.stream().filter(LIKELY_UNITS::contains).toList();
    for (SerialLine format : formats) {
      if (!ask(format, likely).isEmpty()) {
        return ask(format, units);
      }
    }
    List<Integer> others = units.stream().filter(unit -> !likely.contains(unit)).toList();
    for (SerialLine format : formats) {
      List<Found> found = ask(format, others);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The formats in which the port could not be used, with the cause. */
  public Map<SerialLine, String> unusable() {
    return unusable;
  }

  private List<Found> ask(SerialLine format, List<Integer> units) {
    List<Found> found = new ArrayList<>();
    if (units.isEmpty() || unusable.containsKey(format)) {
      return found;
    }
    progress.accept(format);
    Link link = Link.serial(format, TIMEOUT_S);
    try {
      for (int unit : units) {
        try {
          Reply reply = link.exchange(unit, question, Map.of());
          if (link.lastReplyWasSound()) {
            found.add(new Found(format, unit, reply));
          }
        } catch (NoContact e) {
          if (e.wholeBus()) {
            unusable.put(format, e.reason());
            break;
          }
        }
      }
    } finally {
      link.close();
    }
    return found;
  }
}
