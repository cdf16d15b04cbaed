package org.pumpctl.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pumpctl.model.json.Members;

class KindPagesIT extends KindPages {

  @ParameterizedTest
  @MethodSource("pages")
  void aWeekLosesNoWaterAndRaisesNoAlarm(String kind, String units) throws IOException {
    init(kind, units).ok();
    Members week = run(commands(kind, "simulate").get(0) + " --no-switch --json").members();
    assertEquals(7 * 86_400, week.number("duration_s"));
    assertEquals(List.of(), week.children("alarms").stream().map(a -> a.text("message")).toList());
    assertEquals(0, week.number("unmet_m3") + week.number("spilled_m3"));
    assertTrue(week.number("starts") >= 7 && week.number("pumped_m3") > 1);
    assertTrue(Files.readString(shell.state().resolve("week.html")).contains("with no alarm"));
  }
}
