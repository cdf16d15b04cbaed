package org.pumpctl.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.StoredRun;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.hal.DeviceException;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.ExitCode;

/** A command's three streams, in UTF-8 whatever the locale, and its environment. */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, Map<String, String> environment) {
  private static final String STATION = "PUMPCTL_STATION";

  public Terminal(
      InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
    this(
        in,
        new PrintWriter(out, true, StandardCharsets.UTF_8),
        new PrintWriter(err, true, StandardCharsets.UTF_8),
        environment);
  }

  public StateFolder stateFolder() {
    return StateFolder.of(environment);
  }

  /** Whether somebody is looking at the output as it comes. The launcher finds that out. */
  public boolean watched() {
    return "1".equals(environment.get("PUMPCTL_TERMINAL"));
  }

  /** Whether escape sequences are welcome. */
  public boolean drawable() {
    return watched()
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !environment.getOrDefault("TERM", "dumb").equals("dumb");
  }

  public void print(List<String> lines) {
    lines.forEach(line -> out.append(line).append('\n'));
    out.flush();
  }

  public void warn(String message) {
    warn(new Problem("", 0, "", message));
  }

  public void error(String message) {
    complain("error: ", message);
  }

  public void warn(Problem problem) {
    complain("warning: ", problem.toString());
  }

  /** A person gets whole words on each line, and a program one line. */
  private void complain(String kind, String message) {
    err.println(
        watched()
            ? String.join("\n", Screen.wrap(kind, message, 2))
            : kind + Text.printable(message));
  }

  /** Prints a file's warnings, and gives what it held. */
  public <T> T accept(Loaded<T> loaded) {
    loaded.warnings().forEach(this::warn);
    return loaded.value();
  }

  /** A line of a two-column result. */
  public void row(String label, String value) {
    out.println(columns(label, value));
  }

  public static String columns(String label, String value) {
    return String.format(Locale.ROOT, "  %-13s %s", label, value);
  }

  /** Prints why something has failed, and gives the exit code for that. */
  public int report(Exception failure) {
    if (failure instanceof BadInput bad) {
      bad.problems().forEach(problem -> error(problem.toString()));
      return ExitCode.USAGE;
    }
    Throwable cause = failure instanceof ExecutionException ? failure.getCause() : failure;
    if (cause instanceof DeviceException device) {
      error(device.reason());
      return ExitCode.SOFTWARE;
    }
    if (failure instanceof Failure) {
      error(String.valueOf(failure.getMessage()));
      return ExitCode.SOFTWARE;
    }
    failure.printStackTrace(err());
    return ExitCode.SOFTWARE;
  }

  /** The id that {@code --station} has given; null if none has. */
  public @Nullable String station() {
    return environment.get(STATION);
  }

  /** The same, for commands to one station of several. */
  public Terminal forStation(String id) {
    Map<String, String> chosen = new HashMap<>(environment);
    chosen.put(STATION, id);
    return new Terminal(in, out, err, chosen);
  }

  /** What that station has stored, or with none chosen the one that ran last. */
  public Optional<StoredRun> storedRun() {
    String id = station();
    return id == null ? StoredRun.latest(stateFolder()) : StoredRun.of(stateFolder(), id);
  }
}
