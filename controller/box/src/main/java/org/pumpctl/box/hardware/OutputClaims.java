package org.pumpctl.box.hardware;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.Claim;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.model.config.KnownOutputs;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;

/**
 * Keeps two programs off one output. Each output is claimed by where it is, whatever a station file
 * calls it: a pin, a whole chip, a whole serial line, or a coil, register or drive on a network.
 */
public final class OutputClaims {
  /** A host whose address takes longer to find is claimed by its name alone. */
  private static final long LOOKUP_MS = 1000;

  private final Wiring wiring;
  private final Map<String, List<String>> hosts = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  public OutputClaims(Station station) {
    this(station.wiring(), station.outputs());
  }

  /** Those that a file with errors leaves beyond doubt. */
  public OutputClaims(KnownOutputs known) {
    this(known.station().wiring(), Station.outputs(known.sound(), known.soundOutputs()));
  }

  private OutputClaims(Wiring wiring, Stream<Wiring.Output> outputs) {
    this.wiring = wiring;
    outputs.flatMap(this::names).forEach(names::add);
  }

  /** Null if another program has one of them. */
  public @Nullable Claim take() {
    return Claim.take(names);
  }

  public boolean held() {
    return Claim.held(names);
  }

  public List<String> names() {
    return names;
  }

  private Stream<String> names(Wiring.Output output) {
    if (output.device() != null) {
      Wiring.Converter chip = Objects.requireNonNull(wiring.converters().get(output.device()));
      return Stream.of("I2C " + chip.bus() + " " + chip.address());
    }
    if (output.bus() == null) {
      return Stream.of(output.address());
    }
    Wiring.Bus bus = Objects.requireNonNull(wiring.buses().get(output.bus()));
    Wiring.SerialBus line = bus.serialLine();
    if (line != null) {
      return Stream.of(line.port(), device(line.port())).map(port -> "serial " + port);
    }
    Wiring.NetworkBus network = (Wiring.NetworkBus) bus;
    return hosts.computeIfAbsent(network.host(), OutputClaims::aliases).stream()
        .map(host -> host + " " + network.port() + " " + output.address());
  }

  private static String device(String port) {
    try {
      return Path.of(port).toRealPath().toString();
    } catch (IOException | InvalidPathException unplugged) {
      return port;
    }
  }

  private static List<String> aliases(String host) {
    List<String> name = List.of(host.toLowerCase(Locale.ROOT));
    return CompletableFuture.supplyAsync(
            () -> Stream.concat(name.stream(), addresses(host)).toList(),
            task -> Daemon.of("lookup", task).start())
        .completeOnTimeout(name, LOOKUP_MS, TimeUnit.MILLISECONDS)
        .join();
  }

  private static Stream<String> addresses(String host) {
    try {
      return Stream.of(InetAddress.getAllByName(host)).map(InetAddress::getHostAddress);
    } catch (UnknownHostException e) {
      return Stream.empty();
    }
  }
}
