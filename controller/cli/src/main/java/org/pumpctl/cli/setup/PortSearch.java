package org.pumpctl.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.LineSearch;
import org.pumpctl.hal.modbus.link.SerialLine;
import org.pumpctl.hal.modbus.link.Table;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** A search of one serial port for Modbus devices, and what it found in words. */
final class PortSearch {
  private static final Pattern UNITS = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?");

  private final String port;
  private final List<Integer> units;
  private final List<SerialLine> formats = new ArrayList<>();
  private final LineSearch search;

  PortSearch(Terminal terminal, String port, @Nullable String profile, @Nullable String units) {
    this.port = port;
    this.units = units(Objects.requireNonNullElse(units, "1-247"));
    for (int baud : LineSearch.BAUDS) {
      for (SerialLine.Parity parity :
          List.of(SerialLine.Parity.EVEN, SerialLine.Parity.NONE, SerialLine.Parity.ODD)) {
        // A device that expects one stop bit takes two as well.
        formats.add(
            new SerialLine(
                port,
                baud,
                parity,
                parity == SerialLine.Parity.NONE ? 2 : 1,
                false,
                SerialLine.Direction.ADAPTER));
      }
    }
    search =
        new LineSearch(
            profile == null
                ? Field.of(Table.HOLDING_REGISTER, 0)
                : DrivesCommand.read(profile).protocol().running().field(),
            format -> {
              if (terminal.watched()) {
                terminal
                    .err()
                    .println("Trying " + format.baud() + " baud, parity " + parity(format));
              }
            });
  }

  private static List<Integer> units(String text) {
    Matcher range = UNITS.matcher(text);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (1 <= first && first <= last && last <= 247) {
        return IntStream.rangeClosed(first, last).boxed().toList();
      }
    }
    throw new BadInput("", 0, "--units", "must be a unit or a range within 1-247, as in 1-10");
  }

  List<LineSearch.Found> run() {
    List<LineSearch.Found> found = search.run(formats, units);
    if (search.unusable().size() == formats.size()) {
      throw new Failure(search.unusable().values().iterator().next());
    }
    return found;
  }

  private static String parity(SerialLine format) {
    return format.parity().name().toLowerCase(Locale.ROOT);
  }

  Json json(List<LineSearch.Found> found) {
    return new Json()
        .put("port", port)
        .putList(
            "devices",
            found.stream()
                .map(
                    each ->
                        new Json()
                            .put("unit", each.unit())
                            .put("baud", each.line().baud())
                            .put("parity", parity(each.line()))
                            .put("stop_bits", each.line().stopBits())
                            .put("refusal", each.reply().fault())));
  }

  List<String> lines(List<LineSearch.Found> found) {
    if (found.isEmpty()) {
      return Screen.wrap(
          "",
          "Nothing answers on "
              + Text.printable(port)
              + ". Check the drive's supply, try A and B the other way round, and see that it is set to Modbus RTU and has an address."
              + (search.unusable().isEmpty()
                  ? ""
                  : " The port refused "
                      + search.unusable().size()
                      + " of the "
                      + formats.size()
                      + " formats, as one with no parity does."),
          0);
    }
    SerialLine line = found.get(0).line();
    List<String> lines = new ArrayList<>();
    found.forEach(
        each ->
            lines.add(
                "Unit "
                    + each.unit()
                    + " answers at "
                    + line.baud()
                    + " baud, parity "
                    + parity(line)
                    + (each.reply().fault() == null ? "" : ", but refuses the read")));
    lines.addAll(
        List.of(
            "",
            "[buses.rs485]",
            "type = \"modbus-rtu\"",
            "port = " + Json.text(port),
            "baud = " + line.baud(),
            "parity = \"" + parity(line) + '"',
            "stop_bits = " + line.stopBits()));
    return lines;
  }
}
