package org.pumpctl.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.hardware.LiveInputs;
import org.pumpctl.box.hardware.PiHeader;
import org.pumpctl.cli.Terminal;
import org.pumpctl.cli.view.Screen;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.Reading;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.units.Dimension;

/** Shows what stands at each input of a station, beside what the controller would make of it. */
record RawInputs(Terminal terminal, Station station, boolean json) {
  private static final double EVERY_S = 1;

  void show(double forS) throws InterruptedException {
    Screen screen = !json && terminal.watched() && terminal.drawable() ? new Screen() : null;
    try (LiveInputs inputs = new LiveInputs(station, PiHeader.ofThisPi())) {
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
      Reading raw = inputs.raw(spec);
      Reading value = LiveInputs.value(spec, raw);
      String rawText = good(raw) ? raw(spec, raw.value()) : null;
      String reads =
          !good(value)
              ? null
              : spec.measure() == Measure.SWITCH
                  ? (value.value() == 1 ? "active" : "not active")
                  : spec.format(value.value());
      rows.add(
          List.of(
              spec.name(),
              Objects.requireNonNullElse(rawText, "-"),
              Objects.requireNonNullElse(reads, "-")));
      if (!good(value)) {
        causes.addAll(Screen.wrap(spec.name() + ": ", Text.printable(value.cause()), 2));
      }
      all.putObject(
          spec.name(),
          new Json()
              .put("raw", rawText)
              .put("reads", reads)
              .put("cause", good(value) ? null : value.cause()));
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

  private static boolean good(Reading reading) {
    return reading.quality() == Reading.Quality.GOOD;
  }

  /** Goes back to what a meter or the device's own display would show. */
  private static String raw(SensorSpec spec, double raw) {
    Wiring.Port port = spec.input();
    SensorSpec.Signal signal = spec.signal();
    String asSignal = signal == null ? "" : signal.dimension().format(raw) + ", from ";
    if (port instanceof Wiring.Channel channel) {
      return asSignal + Dimension.VOLTAGE.format(raw * channel.gain());
    }
    if (port instanceof Wiring.Register register) {
      return asSignal + Text.number((raw - register.offset()) / register.scale(), 2) + " counts";
    }
    if (port instanceof Wiring.Pulses pulses) {
      return Text.number(raw / pulses.volumeM3(), 2) + " pulses a second";
    }
    boolean activeHigh =
        (port instanceof Wiring.Gpio pin && pin.activeHigh())
            || (port instanceof Wiring.ExpanderPin line && line.activeHigh())
            || (port instanceof Wiring.Bit bit && bit.activeHigh());
    return (raw == 1) == activeHigh ? "high" : "low";
  }
}
