package org.pumpctl.cli.report;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Program;
import org.pumpctl.cli.Terminal;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.Text;

/** What other commands say, of the station with an id if that is known. */
record CommandOutputs(Program program, @Nullable String station) {
  /** The result is empty if the command gave none. */
  private record Outcome(Members result, String complaints) {}

  /** A command's result, or else why it gave none. */
  String json(String command) {
    Outcome outcome = run(command, "--json");
    return (outcome.result().names().isEmpty()
            ? new Json().put("error", outcome.complaints().strip()).toString()
            : Json.text(outcome.result().object()))
        + "\n";
  }

  /** Its checks, or the errors of a station file that it could not read. */
  String doctor(Path file) {
    Outcome outcome = run("doctor", "--json", "--", file.toString());
    StringBuilder text = new StringBuilder();
    // An error in a curve may quote a comment. The curve is packed, so check can tell it again.
    outcome
        .complaints()
        .lines()
        .map(line -> line.contains(file + ":") ? line : line.replaceFirst("(:\\d+): .*", "$1"))
        .forEach(line -> text.append(line).append('\n'));
    if (outcome.result().has("checks")) {
      for (Members check : outcome.result().children("checks")) {
        String fix = check.has("fix") ? ". Fix: " + check.text("fix") : "";
        String line =
            "%-5s %s: %s%s"
                .formatted(check.text("result"), check.text("subject"), check.text("message"), fix);
        text.append(Text.printable(line)).append('\n');
      }
    }
    return text.toString();
  }

  private Outcome run(String... command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Map<String, String> piped = new HashMap<>(program.terminal().environment());
    piped.remove("PUMPCTL_TERMINAL");
    Terminal streams = new Terminal(InputStream.nullInputStream(), out, err, piped);
    program.run(station == null ? streams : streams.forStation(station), command);
    String result = out.toString(StandardCharsets.UTF_8);
    return new Outcome(
        Members.parse(result.isBlank() ? "{}" : Addresses.hideBrokers(result)),
        err.toString(StandardCharsets.UTF_8));
  }
}
