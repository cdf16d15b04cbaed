package org.pumpctl.model.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.model.json.RecordJson.Decimals;
import org.pumpctl.model.json.RecordJson.IfNull;
import org.pumpctl.model.text.BadInput;

class RecordJsonTest {
  private enum Mode {
    AUTO,
    HAND
  }

  private record Run(@Decimals(1) double runS, @Decimals(1) @IfNull(Double.NaN) double volumeM3) {}

  private record Sample(
      int starts,
      Mode mode,
      boolean latched,
      @Nullable String cause,
      Map<String, Run> runs,
      List<Double> agoS) {}

  private static final String TEXT =
      "{\"starts\":3,\"mode\":\"hand\",\"latched\":false,\"cause\":null,"
          + "\"runs\":{\"p1\":{\"run_s\":1.3,\"volume_m3\":null}},\"ago_s\":[2.5]}";

  private static Sample sample(double runS) {
    return new Sample(
        3, Mode.HAND, false, null, Map.of("p1", new Run(runS, Double.NaN)), List.of(2.5));
  }

  private static Sample parse(String text) {
    return RecordJson.parse(Sample.class, Members.parse(text));
  }

  @Test
  void membersAreInOrderRoundedAndNullWhereUnknown() {
    assertEquals(TEXT, RecordJson.of(sample(1.25)).toString());
    assertEquals(sample(1.3), parse(TEXT));
  }

  @ParameterizedTest
  @CsvSource({"latched", "cause", "volume_m3"})
  void anOptionalMemberMayBeMissingAndAnUnknownOneIsSkipped(String name) {
    assertEquals(sample(1.3), parse(TEXT.replace(name, "later")));
  }

  @ParameterizedTest
  @CsvSource({
    "starts, later",
    "run_s, later",
    "runs, later",
    "1.3, null",
    "1.3, true",
    "2.5, null",
    "[2.5], 2.5",
    "hand, manual",
    "false, 0",
    "null, 1"
  })
  void damageIsRefused(String sound, String spoiled) {
    assertThrows(BadInput.class, () -> parse(TEXT.replace(sound, spoiled)));
  }
}
