package org.pumpctl.box.scan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the station is ready, and feeds its watchdog. It does so from a thread of its
 * own, but only ever because a scan has been completed.
 */
public final class SystemdNotifier implements Consumer<State>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SystemdNotifier.class);
  private static final double LONGEST_INTERVAL_S = 2;

  /** The watchdog is lengthened to this many scans, if it is shorter. */
  private static final int LEAST_SCANS = 4;

  private final String socket;
  private final String greeting;
  private final StateFeed feed;
  private final Thread thread = Daemon.of("systemd", this::work);

  private SystemdNotifier(String socket, double intervalS, String greeting) {
    this.socket = socket;
    this.greeting = greeting;
    feed = new StateFeed(intervalS);
  }

  /** Null unless the environment names a socket to notify. */
  public static @Nullable SystemdNotifier start(Map<String, String> environment, double scanS) {
    String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
    String watchdogUs = environment.getOrDefault("WATCHDOG_USEC", "");
    if (socket.isEmpty()) {
      return null;
    }
    double watchdogS =
        watchdogUs.matches("\\d+")
            ? Double.parseDouble(watchdogUs) / 1e6
            : Double.POSITIVE_INFINITY;
    double leastS = LEAST_SCANS * scanS;
    SystemdNotifier notifier =
        new SystemdNotifier(
            socket,
            Math.min(LONGEST_INTERVAL_S, watchdogS / 4),
            "READY=1\n"
                + (watchdogS < leastS ? "WATCHDOG_USEC=" + Math.round(leastS * 1e6) + "\n" : ""));
    notifier.thread.start();
    return notifier;
  }

  @Override
  public void accept(State state) {
    feed.accept(state);
  }

  private void work() {
    try (AFUNIXDatagramChannel channel = AFUNIXDatagramChannel.open()) {
      AFUNIXSocketAddress address =
          socket.startsWith("@")
              ? AFUNIXSocketAddress.inAbstractNamespace(socket.substring(1))
              : AFUNIXSocketAddress.of(Path.of(socket));
      String ready = greeting;
      while (!Thread.currentThread().isInterrupted()) {
        State state = feed.poll(Duration.ofMinutes(1));
        if (state != null
            && send(
                channel, address, ready + "WATCHDOG=1\nSTATUS=" + Text.printable(state.reason()))) {
          ready = "";
        }
      }
    } catch (IOException | LinkageError e) {
      LOG.error("systemd cannot be notified, and will restart the service: {}", e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A message that is lost while systemd reloads itself is made good by the next. */
  private static boolean send(
      AFUNIXDatagramChannel channel, AFUNIXSocketAddress address, String message) {
    try {
      return channel.send(ByteBuffer.wrap(message.getBytes(StandardCharsets.UTF_8)), address) > 0;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
