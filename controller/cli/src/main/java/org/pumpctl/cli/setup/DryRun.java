package org.pumpctl.cli.setup;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.pumpctl.box.socket.RecentTrend;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.design.trial.Comparison;
import org.pumpctl.cli.run.OutcomeView;
import org.pumpctl.cli.run.Progress;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.TomlText;
import org.pumpctl.model.units.Dimension;
import org.pumpctl.sim.Simulation;
import org.pumpctl.sim.Summary;
import org.pumpctl.sim.plant.Conditions;

/**
 * The recent demand, simulated under the present settings and under changed ones. It runs in the
 * command's own process, and so costs the controller nothing.
 */
public record DryRun(Station station, double knownS, Summary before, Summary after) {
  /** A short record is repeated, to fill a day if that takes no more scans than this. */
  private static final int SCANS = 150_000;

  public static DryRun of(Members answer, Terminal terminal) {
    double[] flowsM3s =
        answer.numbers("demand").stream().mapToDouble(Double::doubleValue).toArray();
    if (flowsM3s.length == 0) {
      throw new Failure(
          "the change is valid, but there is no estimate of the demand yet to simulate it on; try again after a cycle");
    }
    double stepS = answer.number("step_s");
    double knownS = flowsM3s.length * stepS;
    DoubleUnaryOperator demandM3s = timeS -> flowsM3s[(int) (timeS / stepS) % flowsM3s.length];
    Station now = station(answer, "before");
    Station changed = station(answer, "after");
    double durationS = Math.max(knownS, Math.min(RecentTrend.LONGEST_S, SCANS * now.scanS()));
    Members live = answer.child("state");
    Instant start =
        live.has("clock") ? Instant.parse(live.text("clock")).minusSeconds((long) knownS) : null;
    CompletableFuture<Summary> before =
        CompletableFuture.supplyAsync(
            () ->
                Simulation.run(
                    now,
                    Conditions.USUAL,
                    demandM3s,
                    start,
                    durationS,
                    (timeS, state, plant) -> {}));
    Progress progress = new Progress(terminal.err(), durationS, System::nanoTime);
    Summary after =
        Simulation.run(
            changed,
            Conditions.USUAL,
            demandM3s,
            start,
            durationS,
            (timeS, state, plant) -> progress.reached(timeS));
    return new DryRun(now, knownS, before.join(), after);
  }

  /**
   * A suction that the file leaves open would be assumed from the setpoint, and so hide what that
   * costs.
   */
  private static Station station(Members answer, String side) {
    Path file = Path.of(answer.text("file"));
    Configuration configuration =
        StationReader.configuration(file, Sources.replacing(file, answer.text(side)));
    Pipework pipework = configuration.station().pipework();
    SensorSpec sensor = pipework.suctionSensor();
    Members readings = answer.child("state").child("sensors");
    if (sensor == null || !Double.isNaN(pipework.suctionPa()) || !readings.has(sensor.name())) {
      return configuration.station();
    }
    double suctionPa =
        pipework
            .fluid()
            .pressurePa(
                pipework.headM(
                    sensor,
                    sensor.measure().dimension().fromUsual(readings.number(sensor.name()))));
    try {
      return StationReader.edited(
              configuration,
              TomlText.with(
                  configuration.text(),
                  "system.suction_pressure",
                  TomlText.literal(
                      configuration.station().units().get(Dimension.PRESSURE).exact(suctionPa))))
          .station();
    } catch (BadInput e) {
      throw new BadInput("at the present suction, " + e.reason());
    }
  }

  public Json json() {
    return new Json()
        .put("dry_run", true)
        .put("demand_s", knownS, 0)
        .putObject("before", OutcomeView.json(station, before))
        .putObject("after", OutcomeView.json(station, after));
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(""));
    lines.addAll(
        Screen.wrap(
            "",
            Text.duration(before.durationS())
                + " simulated on the demand of the last "
                + Text.duration(knownS)
                + (knownS < before.durationS() - 1 ? ", repeated:" : ":"),
            0));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "before", "after"));
    rows.addAll(Comparison.rows(station, List.of(before, after)));
    rows.add(List.of("alarms", alarms(before), alarms(after)));
    lines.addAll(Screen.table(rows));
    lines.add("Nothing is changed.");
    return lines;
  }

  private static String alarms(Summary run) {
    return run.alarms().isEmpty()
        ? "none"
        : run.alarms().stream()
            .map(raised -> raised.alarm().code().word())
            .distinct()
            .collect(Collectors.joining(", "));
  }
}
