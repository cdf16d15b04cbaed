package org.pumpctl.protection;

import org.pumpctl.Internal;
import org.pumpctl.station.Inputs;

/** Watches for one kind of fault, and reports it through its lockouts. */
@Internal
public interface Monitor extends Keyed {
  void update(Inputs inputs);

  @Override
  default String key() {
    return getClass().getSimpleName();
  }
}
