package org.pumpctl.link.scada;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.scan.TelemetryStatus;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Url;

/**
 * A Modbus TCP server. The scan does no more than leave its state here, so no client can delay it.
 * It follows the settings in each state.
 *
 * <p>j2mod decodes the requests and encodes the answers. Its own listener is not used, as that has
 * a fixed pool of threads which a few silent clients would hold.
 */
public final class ScadaServer implements Consumer<State>, AutoCloseable {
  private static final String SUBJECT = "scada";
  private static final int MOST_CLIENTS = 16;
  private static final int LOOK_MS = 500;

  /** Those that have never asked make way first, and then the one that asked longest ago. */
  private static final Comparator<ScadaClient> IDLEST =
      Comparator.comparing(ScadaClient::hasAsked).thenComparingLong(ScadaClient::askedNs);

  private record Scan(State state, long number) {}

  private final TelemetryStatus status;
  private final ScadaWrites writes;
  private final Thread thread = Daemon.of("scada", this::work);
  private final List<ScadaClient> clients = new ArrayList<>();
  private volatile @Nullable Scan latest;
  private volatile boolean closing;
  private long mapped;
  private short[] registers = new short[0];

  /**
   * The handler takes the commands that writes become. The supplier gives the settings in force,
   * with no profile applied.
   */
  public ScadaServer(
      TelemetryStatus status,
      BiFunction<Members, String, Json> handler,
      Supplier<Station> settings) {
    writes =
        new ScadaWrites(
            handler,
            () -> Objects.requireNonNull(latest).state(),
            () -> settings.get().control().setpoint());
    this.status = status;
  }

  @Override
  public void accept(State state) {
    Scan last = latest;
    latest = new Scan(state, last == null ? 1 : last.number() + 1);
    if (last == null) {
      thread.start();
    }
  }

  /** Each answer is from one scan, whose map is made once. */
  private synchronized short[] registers() {
    Scan scan = Objects.requireNonNull(latest);
    if (scan.number() != mapped) {
      registers = RegisterMap.of(scan.state(), scan.number());
      mapped = scan.number();
    }
    return registers;
  }

  private @Nullable Url wanted() {
    return closing ? null : Objects.requireNonNull(latest).state().station().reporting().scada();
  }

  private void work() {
    while (!closing) {
      Url address = wanted();
      if (address == null) {
        status.forget(SUBJECT);
      } else {
        serve(address);
      }
      LockSupport.parkNanos(closing ? 0 : TimeUnit.MILLISECONDS.toNanos(LOOK_MS));
    }
  }

  private void serve(Url address) {
    try (ServerSocket server = new ServerSocket()) {
      server.setReuseAddress(true);
      server.bind(new InetSocketAddress(address.host(), address.port()));
      server.setSoTimeout(LOOK_MS);
      status.ok(SUBJECT, "serves Modbus TCP on " + address);
      while (address.equals(wanted())) {
        try {
          admit(server.accept());
        } catch (SocketTimeoutException timeToLookAtTheSettings) {
          clients.removeIf(client -> !client.open());
        }
      }
    } catch (IOException e) {
      status.trouble(
          SUBJECT,
          "Modbus TCP cannot be served on "
              + address
              + " ("
              + e.getMessage()
              + "); give scada.listen an address of this box, and a free port from 1024 up",
          TelemetryStatus.OUTAGE_S);
    } finally {
      clients.forEach(ScadaClient::close);
      clients.clear();
    }
  }

  private void admit(Socket socket) {
    clients.removeIf(client -> !client.open());
    if (clients.size() >= MOST_CLIENTS) {
      ScadaClient idlest = Collections.min(clients, IDLEST);
      idlest.close();
      clients.remove(idlest);
    }
    ScadaClient client = new ScadaClient(socket, this::registers, writes);
    clients.add(client);
    Daemon.of("scada-client", client).start();
    // Each connection costs a thread, so a flood of them is slowed too.
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
  }

  @Override
  public void close() {
    closing = true;
    Daemon.await(thread, Duration.ofMillis(2 * LOOK_MS));
  }
}
