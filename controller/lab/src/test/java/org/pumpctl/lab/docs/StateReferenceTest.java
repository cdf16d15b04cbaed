package org.pumpctl.lab.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.box.json.Channel;
import org.pumpctl.box.json.Channels;
import org.pumpctl.box.json.PumpChannels;
import org.pumpctl.box.json.StateChannels;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.scada.RegisterMap;

/** Holds the schema and the manual's tables to the state's channels. */
class StateReferenceTest {
  private static final String SCHEMA = "config/dashboards/pumpctl.schema.json";

  /** A unit's thousandth, where that has a name. */
  private static final Map<String, String> THOUSANDTHS =
      Map.of(
          Channels.CONTROLLED.name(),
          "mbar, mm or l/h",
          Channels.OF_RATED.name(),
          "0.1 %",
          "m³/h",
          "l/h",
          "A",
          "mA");

  private static final List<Channel<?>> STATION_REGISTERS =
      registers(List.of(RegisterMap.HEADER, RegisterMap.SUMMARY, StateChannels.ALL));
  private static final List<Channel<?>> PUMP_REGISTERS =
      registers(List.of(RegisterMap.PUMP_SUMMARY, PumpChannels.ALL));

  @Test
  void theSchemaHasEveryChannel() throws IOException {
    String text = Files.readString(Examples.ROOT.resolve(SCHEMA));
    Generated.file(
        SCHEMA,
        text.substring(0, text.indexOf("\n    \"state\": {") + 1)
            + StateSchema.definitions()
            + text.substring(text.indexOf("\n    \"event\": {") + 1));
  }

  @Test
  void theManualHasEveryField() throws IOException {
    Generated.part(
        "docs/commands.md",
        "state",
        Generated.table(
            List.of("Field", "Meaning"),
            StateChannels.ALL.stream()
                .map(channel -> List.of(code(channel.name()), meaning(channel)))));
  }

  @Test
  void theManualHasEveryRegister() throws IOException {
    Map<Integer, List<String>> station = rows(STATION_REGISTERS);
    station.put(
        RegisterMap.ALARM_BITS,
        List.of(
            addresses(RegisterMap.ALARM_BITS, RegisterMap.ALARM_WORDS),
            "[Alarm bits](#alarm-bits)"));
    station.put(
        RegisterMap.PUMPS,
        List.of(
            RegisterMap.PUMPS + " + " + RegisterMap.EACH_PUMP + " × n",
            "Pump n, from 0 in the file's order: see below"));
    station.put(
        RegisterMap.SENSORS,
        List.of(
            RegisterMap.SENSORS + " + 2 × n",
            "Sensor n, likewise, in two registers: thousandths of a bar, m, m³/h, kW, A or °C. A switch is 1 while active, and else 0."));
    Generated.part(
        "docs/scada.md",
        "registers",
        Generated.table(List.of("Address", "Value"), station.values().stream()));
    Generated.part(
        "docs/scada.md",
        "pump registers",
        Generated.table(
            List.of("Offset in a pump", "Value"), rows(PUMP_REGISTERS).values().stream()));
  }

  @Test
  void noTwoValuesShareARegister() {
    assertApart(
        STATION_REGISTERS,
        RegisterMap.PUMPS,
        IntStream.range(RegisterMap.ALARM_BITS, RegisterMap.ALARM_BITS + RegisterMap.ALARM_WORDS));
    assertApart(PUMP_REGISTERS, RegisterMap.EACH_PUMP, IntStream.empty());
  }

  @Test
  void everyWordInARegisterHasACode() {
    Stream.concat(STATION_REGISTERS.stream(), PUMP_REGISTERS.stream())
        .forEach(
            channel ->
                assertEquals(
                    Set.copyOf(channel.words()),
                    Set.copyOf(channel.register().codes()),
                    channel.name()));
  }

  private static void assertApart(List<Channel<?>> channels, int limit, IntStream reserved) {
    Set<Integer> taken = reserved.boxed().collect(Collectors.toCollection(HashSet::new));
    for (Channel<?> channel : channels) {
      for (int i = 0; i < channel.register().encoding().width(); i++) {
        int address = channel.register().address() + i;
        assertTrue(address < limit && taken.add(address), channel.name() + " at " + address);
      }
    }
  }

  /** A group only names its members, whose meanings are in the schema. */
  private static String meaning(Channel<?> channel) {
    assertFalse(channel.meaning().isEmpty(), channel.name() + " has no meaning");
    List<String> named =
        channel.members().isEmpty()
            ? channel.words()
            : channel.members().stream().map(Channel::name).toList();
    return (channel.meaning()
            + " "
            + named.stream().map(StateReferenceTest::code).collect(Collectors.joining(", ")))
        .strip();
  }

  private static String code(String name) {
    return "`" + name + "`";
  }

  private static List<Channel<?>> registers(List<List<? extends Channel<?>>> lists) {
    List<Channel<?>> found = new ArrayList<>();
    for (List<? extends Channel<?>> channels : lists) {
      for (Channel<?> channel : channels) {
        if (channel.register() != null) {
          found.add(channel);
        } else if (channel.type() == Channel.Type.GROUP) {
          found.addAll(registers(List.of(channel.members())));
        }
      }
    }
    return found;
  }

  private static Map<Integer, List<String>> rows(List<Channel<?>> channels) {
    Map<Integer, List<String>> rows = new TreeMap<>();
    for (Channel<?> channel : channels) {
      Channel.Register register = channel.register();
      rows.put(
          register.address(),
          List.of(addresses(register.address(), register.encoding().width()), value(channel)));
    }
    return rows;
  }

  private static String addresses(int first, int count) {
    return count == 1 ? "" + first : first + "–" + (first + count - 1);
  }

  private static String value(Channel<?> channel) {
    String meaning = channel.meaning().replaceFirst("\\.$", "");
    List<String> codes = channel.register().codes();
    if (!codes.isEmpty()) {
      return IntStream.range(0, codes.size())
          .mapToObj(i -> i + " " + codes.get(i))
          .collect(Collectors.joining(", ", "", ". " + meaning));
    }
    if (channel.type() == Channel.Type.FLAG) {
      return "1 while " + Character.toLowerCase(meaning.charAt(0)) + meaning.substring(1);
    }
    String unit = channel.unit().name();
    return meaning
        + switch (channel.register().encoding()) {
          case WHOLE, LONG_WHOLE -> unit.isEmpty() ? "" : ", in " + unit;
          case THOUSANDTHS, LONG_THOUSANDTHS ->
              ", in " + THOUSANDTHS.getOrDefault(unit, "0.001 " + unit);
          case LONG_HUNDREDTHS -> ", in 0.01 " + unit;
          case LONG_WATTS -> ", in W";
          case LONG_MINUTES -> ", in minutes";
        };
  }
}
