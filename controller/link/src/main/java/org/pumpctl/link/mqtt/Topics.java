package org.pumpctl.link.mqtt;

import org.pumpctl.model.station.reporting.Mqtt;

/**
 * A station's topics.
 *
 * @param root ends in a slash
 */
public record Topics(String root) {
  public static Topics of(Mqtt mqtt, String stationId) {
    return new Topics(mqtt.options().topicPrefix() + "/" + stationId + "/");
  }

  String availability() {
    return root + "availability";
  }

  public String state() {
    return root + "state";
  }

  String event() {
    return root + "event";
  }

  String history() {
    return root + "history";
  }

  public String info() {
    return root + "info";
  }

  String days() {
    return root + "days";
  }

  String command() {
    return root + "command";
  }

  String reply() {
    return root + "reply";
  }

  String probe() {
    return root + "probe";
  }
}
