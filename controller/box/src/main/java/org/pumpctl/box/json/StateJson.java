package org.pumpctl.box.json;

import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;

/** The one JSON shape of a state, for replay, the live commands and MQTT. */
public final class StateJson {

  private StateJson() {}

  public static String of(State state) {
    return object(state).toString();
  }

  public static Json object(State state) {
    return Channel.json(StateChannels.ALL, state);
  }

  public static Json of(Alarm alarm) {
    return Channel.json(StateChannels.ALARM, alarm);
  }
}
