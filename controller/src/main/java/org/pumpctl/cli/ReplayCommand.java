package org.pumpctl.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.ScanParser;
import org.pumpctl.runtime.StateJson;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.LineReader;
import org.pumpctl.station.Station;
import org.pumpctl.station.StationReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Feed scans through the control step: a JSON scan a line in, a JSON state a line out.")
final class ReplayCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = "The scans; - reads stdin.")
  private Path scans = Path.of("");

  @Override
  public Integer call() {
    Terminal terminal = terminal();
    Station station = terminal.accept(StationReader.read(file));
    boolean piped = scans.toString().equals("-");
    String name = piped ? "stdin" : scans.toString();
    Controller controller = new Controller(station, false);
    ScanParser parser = new ScanParser(station, name, terminal::warn);
    try (InputStream in = piped ? terminal.in() : Files.newInputStream(scans)) {
      LineReader lines = new LineReader(in, name);
      for (String line = lines.next();
          line != null && !terminal.out().checkError();
          line = lines.next()) {
        if (!line.isBlank()) {
          terminal.out().println(StateJson.of(controller.step(parser.parse(line, lines.number()))));
        }
      }
    } catch (IOException e) {
      throw BadInput.unreadable(scans, e);
    }
    return Main.OK;
  }
}
