package org.pumpctl.core.dispatch;

import java.util.List;
import org.pumpctl.model.station.Pump;

/** The pumps that ran on one scan, for a reason that is worded later. It has a bit for each. */
public record RunningPumps(List<Pump> all, int bits) {
  /** "p1", "p1 and p2", or "no pump". */
  public String names() {
    List<String> names =
        all.stream().filter(pump -> (bits & pump.bit()) != 0).map(Pump::name).toList();
    int last = names.size() - 1;
    if (last < 1) {
      return names.isEmpty() ? "no pump" : names.get(0);
    }
    return String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Such as "p1 is running" or "p1 and p2 are running". */
  public String are(String doing) {
    return names() + (Integer.bitCount(bits) > 1 ? " are " : " is ") + doing;
  }

  public boolean none() {
    return bits == 0;
  }
}
