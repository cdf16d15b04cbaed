package org.pumpctl.core.support;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The learned parameters and demand profiles that outlive a restart.
 *
 * @param site stands for the curves, the pipeline, the storage and the sensor that they hold for
 * @param numbers by name; NaN for one that is not known yet
 */
public record LearnedParameters(String site, Map<String, List<Double>> numbers) {
  public static final LearnedParameters NONE = new LearnedParameters("", Map.of());

  public static List<Double> listOf(double... values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** False, leaving the array as it is, unless just as many numbers are kept under the name. */
  public boolean into(String name, double[] values) {
    List<Double> kept = numbers.getOrDefault(name, List.of());
    if (kept.size() == values.length) {
      Arrays.setAll(values, kept::get);
    }
    return kept.size() == values.length;
  }

  /** The one number under a name; NaN unless just one is kept. */
  public double number(String name) {
    List<Double> kept = numbers.getOrDefault(name, List.of());
    return kept.size() == 1 ? kept.get(0) : Double.NaN;
  }
}
