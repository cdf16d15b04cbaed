package org.pumpctl.link.notify;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.reporting.Ping;

/**
 * Fetches {@code notify.ping_url} now and then. Only a completed scan sets that off, so a box that
 * hangs goes quiet too.
 */
public final class Pinger implements Consumer<State> {
  private static final String SUBJECT = "ping";
  private static final double RETRY_S = 30;

  /** A few failures in a row are no cause for a warning. */
  private static final double GRACE_S = 300;

  private final TelemetryStatus status;
  private @Nullable Ping pinged;
  private double pingedS;
  private volatile boolean underWay;

  public Pinger(TelemetryStatus status) {
    this.status = status;
  }

  @Override
  public void accept(State state) {
    Ping ping = state.station().reporting().ping();
    double timeS = state.inputs().timeS();
    if (underWay) {
      return;
    }
    if (ping == null) {
      status.forget(SUBJECT);
    } else if (!ping.equals(pinged)
        || timeS - pingedS
            >= Math.min(ping.everyS(), status.troubled(SUBJECT) ? RETRY_S : ping.everyS())) {
      pingedS = timeS;
      underWay = true;
      Daemon.of(SUBJECT, () -> send(ping)).start();
    }
    pinged = ping;
  }

  private void send(Ping ping) {
    try {
      WebhookClient.get(ping)
          .ifPresentOrElse(
              cause ->
                  status.trouble(
                      SUBJECT,
                      ping.server()
                          + " takes no ping ("
                          + cause
                          + "); check the network and notify.ping_url",
                      GRACE_S),
              () -> status.ok(SUBJECT, ping.server() + " is pinged"));
    } finally {
      underWay = false;
    }
  }
}
