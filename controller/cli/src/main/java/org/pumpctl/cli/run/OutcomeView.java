package org.pumpctl.cli.run;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.cli.design.trial.Outcome;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.model.json.Json;

/** Whether the water stayed on, and what to change, as every command that simulates tells it. */
public final class OutcomeView {
  private OutcomeView() {}

  public static List<String> lines(Outcome outcome) {
    List<String> lines = new ArrayList<>(Screen.wrap("", outcome.headline(), 0));
    outcome.advice().forEach(advice -> lines.addAll(Screen.wrap("- ", advice, 2)));
    outcome.alarms().forEach(alarm -> lines.addAll(Screen.wrap("- ", alarm, 2)));
    return lines;
  }

  /** The run's figures, and then the verdict on them. */
  public static Json json(Outcome outcome) {
    return SimulateCommand.json(outcome.station(), outcome.summary())
        .put("water_kept", outcome.waterKept())
        .put("verdict", outcome.headline())
        .put("advice", outcome.advice());
  }
}
