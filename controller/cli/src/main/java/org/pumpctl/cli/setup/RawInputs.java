package org.pumpctl.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.LiveInputs;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.box.hardware.Scaling;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Reading;
import org.pumpctl.link.input.BrokerInputs;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.Text;

/** Shows what stands at each input of a station, beside what the controller would make of it. */
record RawInputs(Terminal terminal, Station station, boolean json) {
  private static final double EVERY_S = 1;

  void show(double forS) throws InterruptedException {
    Screen screen = !json && terminal.watched() && terminal.drawable() ? new Screen() : null;
    try (BrokerInputs broker = new BrokerInputs(station, Clock.SYSTEM);
        LiveInputs inputs = new LiveInputs(station, Map.of(), PiHeader.ofThisPi(), broker)) {
      broker.start();
      inputs.start();
      double endS = Clock.SYSTEM.nowS() + forS;
      showOnce(inputs, screen);
      while (Clock.SYSTEM.nowS() + EVERY_S < endS && !terminal.out().checkError()) {
        Thread.sleep((long) (1000 * EVERY_S));
        showOnce(inputs, screen);
      }
    }
  }

  private void showOnce(LiveInputs inputs, @Nullable Screen screen) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Sensor", "Raw", "Reads")));
    List<String> causes = new ArrayList<>();
    Json all = new Json();
    for (SensorSpec spec : station.sensors()) {
      Reading raw = inputs.raw(spec).read();
      Reading value = Scaling.of(spec, () -> raw).read();
      String rawText = raw.isGood() ? raw(spec, raw.value()) : null;
      String reads =
          !value.isGood()
              ? null
              : spec.measure() == Measure.SWITCH
                  ? (value.value() == 1 ? "active" : "not active")
                  : spec.format(value.value());
      rows.add(
          List.of(
              spec.name(),
              Objects.requireNonNullElse(rawText, "-"),
              Objects.requireNonNullElse(reads, "-")));
      if (!value.isGood()) {
        causes.addAll(Screen.wrap(spec.name() + ": ", Text.printable(value.cause()), 2));
      }
      all.putObject(
          spec.name(),
          new Json()
              .put("raw", rawText)
              .put("reads", reads)
              .put("cause", value.isGood() ? null : value.cause()));
    }
    List<String> lines =
        Stream.of(Screen.table(rows), causes, List.of("")).flatMap(List::stream).toList();
    if (screen != null) {
      terminal.out().print(screen.update(lines));
      terminal.out().flush();
    } else {
      terminal.print(json ? List.of(new Json().putObject("sensors", all).toString()) : lines);
    }
  }

  /** Goes back to what a meter or the device's own display would show. */
  private static String raw(SensorSpec spec, double raw) {
    SensorSpec.Signal signal = spec.signal();
    return (signal == null ? "" : signal.dimension().format(raw) + ", from ")
        + Objects.requireNonNull(spec.input()).rawText(raw);
  }
}
