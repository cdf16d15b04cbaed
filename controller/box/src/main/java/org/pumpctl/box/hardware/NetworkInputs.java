package org.pumpctl.box.hardware;

import org.pumpctl.hal.Sensor;
import org.pumpctl.model.station.SensorSpec;

/** Opens the sensors of one station that come in messages. */
public interface NetworkInputs {
  /** Its readings have the age of their messages. */
  Sensor open(SensorSpec spec);
}
