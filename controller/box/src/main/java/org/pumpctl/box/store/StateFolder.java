package org.pumpctl.box.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Station;

/**
 * The folder of saved state, recordings and the control socket. One controller uses it at a time.
 */
public record StateFolder(Path root) {
  /** The station file that the installed service runs. */
  public static final Path INSTALLED_FILE = Path.of("/etc/pumpctl/station.toml");

  private static final int LONGEST_NAME = 200;

  /**
   * {@code PUMPCTL_STATE_DIR}, which the installed command sets, or else a folder of the user's
   * own.
   */
  public static StateFolder of(Map<String, String> environment) {
    String given = environment.getOrDefault("PUMPCTL_STATE_DIR", "");
    String states = environment.getOrDefault("XDG_STATE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return new StateFolder(
        (!given.isEmpty()
                ? Path.of(given)
                : !states.isEmpty()
                    ? Path.of(states, "pumpctl")
                    : Path.of(home, ".local/state/pumpctl"))
            .toAbsolutePath());
  }

  public Path socket() {
    return root.resolve("control.sock");
  }

  /** A station's own folder. Simulated counters never mix with real ones. */
  public Path of(Station station, boolean simulated) {
    return of(station.id(), simulated);
  }

  public Path of(String id, boolean simulated) {
    return root.resolve(simulated ? "simulated" : "stations").resolve(fileName(id));
  }

  /** Any text as one harmless name. */
  public static String fileName(String text) {
    String name = URLEncoder.encode(text, StandardCharsets.UTF_8).replaceFirst("^\\.", "%2E");
    return name.length() <= LONGEST_NAME
        ? name
        : UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /**
   * Claims the folder. A simulation never keeps the real pumps from running, as its files lie
   * apart.
   *
   * @return null if another controller has it
   */
  public @Nullable Claim claim(boolean simulated) {
    return simulated && runsRealPumps() ? null : Claim.take(List.of(claimName(simulated)));
  }

  public boolean runsRealPumps() {
    return Claim.held(List.of(claimName(false)));
  }

  public boolean inUse() {
    return Claim.held(List.of(claimName(false), claimName(true)));
  }

  /** It is the same by way of any link, and after the folder has been deleted. */
  private String claimName(boolean simulated) {
    String kind = simulated ? "simulation in " : "controller in ";
    try {
      return kind + root.toFile().getCanonicalPath();
    } catch (IOException e) {
      return kind + root;
    }
  }

  /** Closes what an earlier version left open. The folder itself may be one that others share. */
  public void closeToOthers() {
    for (String name : List.of("stations", "simulated", "last-good", "last-exit.json")) {
      try (Stream<Path> all = Files.walk(root.resolve(name))) {
        all.filter(path -> !Files.isSymbolicLink(path)).forEach(Privacy::close);
      } catch (IOException | UncheckedIOException absentOrNotOurs) {
        // The others are still closed.
      }
    }
  }
}
