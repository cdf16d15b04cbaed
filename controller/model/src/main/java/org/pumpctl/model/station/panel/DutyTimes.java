package org.pumpctl.model.station.panel;

import java.util.Map;
import java.util.Objects;
import org.pumpctl.model.key.Key;

/** The times of the duties that go by a timer, which each strategy looks up by its own keys. */
public record DutyTimes(Map<Key, Double> secondsByKey) {
  /** In seconds, as the file states it or by default. */
  public double get(Key.Quantity key) {
    return Objects.requireNonNull(secondsByKey.get(key));
  }
}
