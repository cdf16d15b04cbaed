package org.pumpctl.lab.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.core.alarm.Precedence;
import org.pumpctl.model.station.AlarmCode;

class AlarmReferenceTest {
  private static final int FIRST_REGISTER = 8;
  private static final int REGISTERS = 4;
  private static final int BITS = 15;

  private static String severities(AlarmCode code) {
    List<String> words =
        Stream.of(Precedence.values())
            .filter(row -> row.raisesAlarm() && row.code() == code)
            .map(row -> row.alarm("", "").severity().word())
            .distinct()
            .toList();
    return words.size() == 1 ? words.get(0) : "either";
  }

  private static List<String> row(AlarmCode code) {
    return List.of("`" + code.word() + "`", severities(code), code.meaning(), code.effect());
  }

  @Test
  void theTechniciansTables() throws IOException {
    for (AlarmCode.Group group : AlarmCode.Group.values()) {
      // Those of the box never change what the pumps do.
      int columns = group == AlarmCode.Group.BOX ? 3 : 4;
      Generated.part(
          "docs/alarms.md",
          group.name().toLowerCase(Locale.ROOT),
          Generated.table(
              List.of("Alarm", "Severity", "Meaning", "What the pumps do").subList(0, columns),
              Stream.of(AlarmCode.values())
                  .filter(code -> code.group() == group)
                  .map(code -> row(code).subList(0, columns))
                  .sorted(Comparator.comparing(cells -> cells.get(0)))));
    }
  }

  private static List<String> register(int index) {
    String bits =
        Stream.of(AlarmCode.values())
            .filter(code -> code.bit() / BITS == index)
            .map(code -> code.bit() % BITS + " `" + code.word() + "`")
            .collect(Collectors.joining(", "));
    return List.of(
        String.valueOf(FIRST_REGISTER + index), bits.isEmpty() ? "For later codes" : bits);
  }

  @Test
  void scadasBits() throws IOException {
    Generated.part(
        "docs/scada.md",
        "alarm bits",
        Generated.table(
            List.of("Address", "Bits"),
            IntStream.range(0, REGISTERS).mapToObj(AlarmReferenceTest::register)));
  }

  @Test
  void noPublishedBitHasMoved() {
    List<String> published =
        List.of(
            """
            sensor-fault sensor-stuck dry-run overpressure high-level low-level
            pipe-burst no-flow drive-fault drive-lost no-start no-stop short-cycling
            max-run leak wear surge thrust storage start-limit low-pressure
            float-fault internal power-lost thermal seal-leak overflow custom
            telemetry prices output-lost no-pump clock
            """
                .split("\\s+"));
    assertEquals(published, AlarmCode.words().subList(0, published.size()));
  }
}
