package org.pumpctl.model.data.demand;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Values over time, each with the line that it came from. A value is NaN where none was given. */
final class Samples {
  final int[] lines;
  final double[] timesS;
  final double[] values;

  Samples(int size) {
    lines = new int[size];
    timesS = new double[size];
    values = new double[size];
  }

  int size() {
    return lines.length;
  }

  Samples where(IntPredicate kept) {
    return at(IntStream.range(0, size()).filter(kept).toArray());
  }

  Samples reversed() {
    return at(IntStream.range(0, size()).map(i -> size() - 1 - i).toArray());
  }

  Samples sorted() {
    if (IntStream.range(1, size()).allMatch(i -> timesS[i] >= timesS[i - 1])) {
      return this;
    }
    return at(
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> timesS[i]))
            .mapToInt(Integer::intValue)
            .toArray());
  }

  private Samples at(int[] indexes) {
    Samples some = new Samples(indexes.length);
    Arrays.setAll(some.lines, i -> lines[indexes[i]]);
    Arrays.setAll(some.timesS, i -> timesS[indexes[i]]);
    Arrays.setAll(some.values, i -> values[indexes[i]]);
    return some;
  }
}
