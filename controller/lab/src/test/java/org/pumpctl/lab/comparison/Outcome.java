package org.pumpctl.lab.comparison;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one controller made of an installation, by the plant's own account.
 *
 * @param spillS for how long it spilt, and {@code dryS} for how long the taps went short, leaving
 *     out power cuts and the boot after one
 * @param airS for how long a pump turned with its intake dry
 * @param alarms how often each code was raised
 * @param falseAlarms the code of each alarm that claimed what was not so
 * @param offences each sound part that was blamed, needless latch, and stated limit passed
 */
record Outcome(
    double spillS,
    double dryS,
    double airS,
    double spiltM3,
    double unmetM3,
    int starts,
    Map<String, Integer> alarms,
    List<String> falseAlarms,
    List<String> offences) {
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "unmet %.0f l in %.0f s, spilt %.0f l in %.0f s, %d starts, %.0f s in air, alarms %s",
        1000 * unmetM3,
        dryS,
        1000 * spiltM3,
        spillS,
        starts,
        airS,
        alarms.isEmpty() ? "none" : alarms);
  }
}
