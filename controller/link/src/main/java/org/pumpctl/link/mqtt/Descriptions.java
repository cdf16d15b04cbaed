package org.pumpctl.link.mqtt;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.database.Database;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.history.Totals;
import org.pumpctl.box.socket.StationInfo;
import org.pumpctl.core.state.State;
import org.pumpctl.link.mqtt.client.BrokerLink.Message;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.units.Unit;

/** The retained topics {@code info} and {@code days}, which go out when they change. */
final class Descriptions {
  private static final int DAYS = 14;

  /** The day log is on the disk, so it is not read on every round while it lacks today. */
  private static final double REREAD_S = 2;

  private final Topics topics;
  private final DayLog days;
  private @Nullable Station described;
  private String info = "";
  private boolean infoSent;
  private String daySent = "";
  private double readS = Double.NEGATIVE_INFINITY;

  Descriptions(Topics topics, DayLog days) {
    this.topics = topics;
    this.days = days;
  }

  /** The broker may have forgotten them. */
  void sendAgain() {
    infoSent = false;
    daySent = "";
    readS = Double.NEGATIVE_INFINITY;
  }

  @SuppressWarnings("ReferenceEquality") // Other settings are another object.
  void send(Sender sender, State state, double timeS) throws MqttException {
    if (state.station() != described) {
      described = state.station();
      String now = StationInfo.of(state.station()).toString();
      infoSent &= now.equals(info);
      info = now;
    }
    infoSent =
        infoSent
            || sender.send(
                new Message(topics.info(), info, true), DisconnectCauses.Policy.OPTIONAL);
    Instant clock = state.inputs().clock();
    if (clock != null && timeS - readS >= REREAD_S) {
      readS = timeS;
      sendDays(sender, state, LocalDate.ofInstant(clock, DayLog.zone(state.station())).toString());
    }
  }

  private void sendDays(Sender sender, State state, String today) throws MqttException {
    List<Totals> latest = today.equals(daySent) ? List.of() : latestDays();
    if (latest.stream().anyMatch(day -> day.date().equals(today))) {
      Json json =
          new Json()
              .putList(
                  "days",
                  latest.stream()
                      .map(day -> totals(day.energyKwh(), day.volumeM3()).put("date", day.date())))
              .putAll(totals(state.energyJ() / Unit.JOULES_PER_KWH, state.volumeM3()))
              .put("simulated", state.simulated());
      if (sender.send(
          new Message(topics.days(), json.toString(), true), DisconnectCauses.Policy.OPTIONAL)) {
        daySent = today;
      }
    }
  }

  private List<Totals> latestDays() {
    try {
      return days.latest(DAYS);
    } catch (Database.Unusable alreadyAlarmed) {
      return List.of();
    }
  }

  private static Json totals(double energyKwh, double volumeM3) {
    return new Json().put("energy_kwh", energyKwh, 4).put("volume_m3", volumeM3, 4);
  }
}
