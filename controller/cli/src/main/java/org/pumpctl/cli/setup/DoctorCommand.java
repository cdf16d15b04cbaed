package org.pumpctl.cli.setup;

import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pumpctl.box.hardware.OutputClaims;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.hardware.Profile;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.box.history.DayLog;
import org.pumpctl.box.scan.ClockTrust;
import org.pumpctl.box.socket.ControlSocket;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.commissioning.BoxChecks;
import org.pumpctl.cli.commissioning.DeviceChecks;
import org.pumpctl.cli.commissioning.Finding;
import org.pumpctl.cli.commissioning.PinChecks;
import org.pumpctl.cli.commissioning.SystemFiles;
import org.pumpctl.cli.commissioning.UartChecks;
import org.pumpctl.cli.live.ControllerClient;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.cli.view.StatusView;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "doctor",
    description =
        "Check the box, the wiring and each device, and say how to fix what is wrong. It starts no pump, and drives no output.",
    footer = {"  pumpctl doctor /etc/pumpctl/station.toml"})
public final class DoctorCommand extends Subcommand {
  @Parameters(paramLabel = "STATION", description = "The station file.")
  private Path file = Path.of("");

  /** What a controller that runs this station says of its telemetry. */
  private List<Members> liveTelemetry = List.of();

  @Override
  public Integer call() throws InterruptedException {
    Loaded<Station> loaded = StationReader.read(file);
    Station station = loaded.value();
    Map<Path, Profile> profiles = ProfileReader.readAll(station);
    SystemFiles files = new SystemFiles(Path.of("/"));
    BoxChecks box = new BoxChecks(files);
    List<Finding> findings = new ArrayList<>(List.of(Finding.ok("station file", "is valid")));
    loaded
        .warnings()
        .forEach(warning -> findings.add(Finding.warn(warning.key(), warning.message(), "")));
    findings.addAll(box.permissions(station, file, terminal().stateFolder().root()));
    findings.addAll(new UartChecks(files).run(station));
    findings.addAll(devices(station, profiles));
    findings.addAll(new PinChecks(files).run(station));
    findings.add(box.watchdog());
    findings.add(box.clock(ZonedDateTime.now(DayLog.zone(station)), ClockTrust.synchronised()));
    findings.addAll(TelemetryChecks.of(station, liveTelemetry));

    long failed = count(findings, Finding.Level.FAIL);
    print(
        new Json()
            .put("ok", failed == 0)
            .putList("checks", findings.stream().map(DoctorCommand::json)),
        () ->
            Stream.concat(
                    findings.stream().flatMap(DoctorCommand::lines),
                    Stream.of(
                        "",
                        Text.count(failed, "failure")
                            + " and "
                            + Text.count(count(findings, Finding.Level.WARN), "warning")
                            + ". No pump was started."))
                .toList());
    return failed == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /**
   * A second master on its buses would garble a running controller's traffic, so that one is asked
   * instead.
   */
  private List<Finding> devices(Station station, Map<Path, Profile> profiles)
      throws InterruptedException {
    try {
      Path socket = terminal().stateFolder().socket();
      List<String> running =
          ControlSocket.ask(socket, ControllerClient.request("stations")).texts("stations");
      String asked =
          running.isEmpty() || running.contains(station.id()) ? station.id() : running.get(0);
      Members answer =
          ControlSocket.ask(socket, ControllerClient.request("status").put("station", asked));
      if (answer.has("failed")) {
        return List.of(
            Finding.fail(
                "controller", answer.text("failed"), "run sudo systemctl restart pumpctl"));
      }
      if (!answer.child("state").flag("simulated")) {
        if (answer.has("telemetry") && answer.child("state").text("station").equals(station.id())) {
          liveTelemetry = answer.children("telemetry");
        }
        return asTheControllerSees(answer, station);
      }
    } catch (IOException e) {
      if (ControlSocket.denied(e) || !(e instanceof SocketException)) {
        return List.of(
            Finding.fail(
                "devices",
                "were left alone, as a controller may be using them and cannot be asked",
                "use sudo, or join the pumpctl group"));
      }
    }
    if (new OutputClaims(station).held()) {
      return List.of(
          Finding.fail(
              "devices",
              "were left alone, as a controller with another state folder drives them",
              "set PUMPCTL_STATE_DIR to its folder, or stop it"));
    }
    return DeviceChecks.of(station, profiles, PiHeader.ofThisPi());
  }

  private static List<Finding> asTheControllerSees(Members answer, Station station) {
    StatusView view = new StatusView(answer);
    Members state = answer.child("state");
    List<Finding> findings =
        new ArrayList<>(
            List.of(
                Finding.ok(
                    "controller",
                    "is running station " + state.text("station") + ", and gives these readings")));
    view.sensors().stream()
        .filter(state.child("sensors")::has)
        .forEach(name -> findings.add(Finding.ok("sensor " + name, view.reading(name))));
    state
        .children("alarms")
        .forEach(
            alarm ->
                findings.add(
                    Finding.fail(
                        alarm.text("code") + " on " + alarm.text("subject"),
                        alarm.text("message"),
                        "")));
    if (station.pumps().stream().anyMatch(Pump::hasModbusDrive)) {
      findings.add(
          Finding.warn(
              "comm loss",
              "the drives' settings were not read, as the controller has the bus",
              "run sudo systemctl stop pumpctl, and then this again"));
    }
    return findings;
  }

  private static long count(List<Finding> findings, Finding.Level level) {
    return findings.stream().filter(finding -> finding.level() == level).count();
  }

  private static Json json(Finding finding) {
    return new Json()
        .put("result", finding.level().name().toLowerCase(Locale.ROOT))
        .put("subject", finding.subject())
        .put("message", finding.text())
        .put("fix", finding.fix().isEmpty() ? null : finding.fix());
  }

  private static Stream<String> lines(Finding finding) {
    String mark = finding.level() == Finding.Level.OK ? "ok    " : finding.level() + "  ";
    return Stream.concat(
        Screen.wrap(mark, finding.subject() + ": " + finding.text(), 6).stream(),
        finding.fix().isEmpty()
            ? Stream.empty()
            : Screen.wrap("      Fix: ", finding.fix(), 11).stream());
  }
}
