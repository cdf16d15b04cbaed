package org.pumpctl.lab.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.pumpctl.lab.stations.Installation;
import org.pumpctl.model.station.SensorSpec;

/** What the tests of single installations ask of a run. */
final class Cases {
  private Cases() {}

  /** Runs pumpctl to the end, and has the judge compare it with the switch. */
  static Outcome assertNoWorse(Installation installation) {
    Match match = Match.on(installation);
    Match.Verdict verdict = match.playPumpctl(null);
    assertTrue(verdict.faults().isEmpty(), () -> match.report(verdict));
    return verdict.outcome();
  }

  /** Scans until a condition holds. */
  static void assertWithin(double seconds, Run run, String what, BooleanSupplier condition) {
    double endS = run.timeS() + seconds;
    while (!condition.getAsBoolean()) {
      assertTrue(
          run.timeS() < endS,
          () ->
              "not within "
                  + seconds
                  + " s: "
                  + what
                  + "; at "
                  + run.value()
                  + ", "
                  + run.outcome());
      run.scan();
    }
  }

  static void assertAlarmWithin(double seconds, Run run, String code) {
    assertWithin(seconds, run, code, () -> run.outcome().alarms().containsKey(code));
  }

  static void assertNoAlarm(Run run) {
    assertEquals(List.of(), run.raised());
  }

  static void assertNames(Run run, String subject) {
    assertTrue(
        run.raised().stream().anyMatch(alert -> alert.subject().equals(subject)),
        () -> "no alarm names " + subject + ": " + run.raised());
  }

  static SensorSpec sensor(Installation installation, String name) {
    return installation.station().sensors().stream()
        .filter(sensor -> sensor.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
