package org.pumpctl.cli.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventJournal;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** The demo's picture of its station: a screen for a terminal, or a line for a pipe. */
public final class DemoView {
  private static final int TREND_S = 60;
  private static final int BAR = 30;
  private static final int EVENTS = 2;

  private final DoubleUnaryOperator trueDemandM3s;
  private final EventJournal journal = new EventJournal();
  private final Deque<Chart.Point> seconds =
      new ArrayDeque<>(Collections.nCopies(TREND_S, Chart.Point.NONE));
  private long second = -1;
  private final Deque<String> events = new ArrayDeque<>();

  public DemoView(DoubleUnaryOperator trueDemandM3s) {
    this.trueDemandM3s = trueDemandM3s;
  }

  public String line(State state) {
    String pumps =
        state.pumps().stream()
            .map(
                p ->
                    p.pump().name() + (p.running() ? format(" %3.0f%%", 100 * p.speed()) : "  off"))
            .collect(Collectors.joining("  "));
    return format(
        "%5.1f s  %s  %s  %s", state.inputs().timeS(), value(state), pumps, state.reason());
  }

  public List<String> screen(State state) {
    plot(state);
    for (Event change : journal.changes(state)) {
      events.add(Screen.cut(format("%6.0f s  %s", state.inputs().timeS(), change.text())));
      if (events.size() > EVENTS) {
        events.removeFirst();
      }
    }
    Control control = state.station().control();
    Control.Band band = control.effectiveBand();
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "pumpctl demo: %s, simulated   %.0f s   Ctrl-C ends it",
            state.station().id(), state.inputs().timeS()));
    lines.add("");
    lines.add("Pressure  " + value(state));
    lines.add(
        format(
            "Demand    %s drawn, %s estimated with no flow meter",
            flow(trueDemandM3s.applyAsDouble(state.inputs().timeS())), flow(state.demandM3s())));
    lines.add(format("Power     %.1f kW", Dimension.POWER.toUsual(state.powerW().value())));
    lines.addAll(
        new Chart(
                List.copyOf(seconds),
                TREND_S,
                Dimension.PRESSURE.usual(),
                Chart.marks(band.start(), control.setpoint(), band.stop()))
            .lines());
    state.pumps().forEach(pump -> lines.add(bar(pump)));
    Stream.concat(Screen.wrap("Why       ", state.reason(), 10).stream(), Stream.of(""))
        .limit(2)
        .forEach(lines::add);
    lines.addAll(events);
    return lines;
  }

  /** The chart has a column for each second, with the first state in it. */
  private void plot(State state) {
    double value = state.inputs().value(state.station().control().sensor());
    Chart.Point now =
        new Chart.Point(
            value, value, (int) state.pumps().stream().filter(State.PumpState::running).count());
    for (; second < (long) state.inputs().timeS(); second++) {
      seconds.removeFirst();
      seconds.addLast(now);
    }
  }

  private static String bar(State.PumpState pump) {
    int filled = (int) Math.round(BAR * Math.min(1, pump.speed()));
    return format(
        "%-9s[%s%s] %5s   %s",
        pump.pump().name(),
        "#".repeat(filled),
        " ".repeat(BAR - filled),
        pump.running() ? format("%.0f %%", 100 * pump.speed()) : "off",
        Text.count(pump.starts(), "start"));
  }

  private static String value(State state) {
    return format(
        "%.2f bar",
        Dimension.PRESSURE.toUsual(state.inputs().value(state.station().control().sensor())));
  }

  private static String flow(double flowM3s) {
    return Double.isNaN(flowM3s)
        ? "not yet"
        : format("%5.1f m³/h", Dimension.FLOW.toUsual(flowM3s));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
