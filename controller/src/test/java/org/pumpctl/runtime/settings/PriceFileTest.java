package org.pumpctl.runtime.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pumpctl.Bench;
import org.pumpctl.Examples;
import org.pumpctl.protection.Alarm;
import org.pumpctl.runtime.Controller;
import org.pumpctl.runtime.Json;
import org.pumpctl.runtime.Members;
import org.pumpctl.runtime.MemoryJson;
import org.pumpctl.runtime.ScanJson;
import org.pumpctl.runtime.ScanParser;
import org.pumpctl.runtime.State;
import org.pumpctl.runtime.StateJson;
import org.pumpctl.runtime.recorder.Recording;
import org.pumpctl.station.Order;

class PriceFileTest {
  private final Path prices = Examples.folder().resolve("prices.csv");

  private void write(int quarters, IntToDoubleFunction price) throws IOException {
    Files.writeString(
        prices,
        IntStream.range(0, quarters)
            .mapToObj(i -> Bench.EPOCH.plusSeconds(900L * i) + "," + price.applyAsDouble(i))
            .collect(Collectors.joining("\n", "time,price (per kWh)\n", "")));
  }

  private Bench tower() {
    return new Bench(
        9, "tower", "[tariff]", "[prices]\nfile = \"" + prices + "\"\nadd = 0.5\n[tariff]");
  }

  private static List<String> alarms(State state) {
    return state.alarms().stream().map(Alarm::toString).toList();
  }

  @Test
  void theFileIsReadAgainAndTheTariffStandsInWithAWarningWhileItGivesNothing() throws IOException {
    Bench bench = tower();
    PriceFileWatcher watcher = new PriceFileWatcher(bench.tuner);
    assertEquals(0.12, bench.run(5).bill().perKwh());
    assertTrue(alarms(bench.state()).get(0).contains("no prices have come, so the tariff applies"));
    write(1, i -> 0.25);
    watcher.look(prices);
    assertEquals(0.75, bench.run(5).bill().perKwh());
    assertEquals(List.of(), alarms(bench.state()));
    Files.writeString(prices, "time,price (per kWh)\n2026-03");
    watcher.look(prices);
    assertEquals(0.75, bench.run(3000).bill().perKwh());
    assertEquals(0.12, bench.run(700).bill().perKwh());
    assertTrue(alarms(bench.state()).get(0).contains("ran out at 2026-03-02 00:00"));
    assertEquals(List.of(), bench.changes.newestFirst());
  }

  @Test
  void theCostAndThePricesAreSaved() throws IOException {
    write(96, i -> i < 8 ? -0.6 : 0.3);
    Bench bench = tower();
    bench.inbox.post(new Order.Hand(bench.station().pumps().get(0), 1, 600));
    State state = bench.run(1200);
    assertTrue(state.energyJ() > 0);
    assertEquals(-0.1 * state.energyJ() / 3.6e6, state.bill().cost(), 1e-9);
    String saved = MemoryJson.of(bench.helm.active().controller().memory()).toString();
    Files.delete(prices);
    State next =
        new Controller(tower().station(), true, MemoryJson.parse(Members.parse(saved)))
            .step(state.inputs());
    assertEquals(state.bill().dated(), next.bill().dated());
    assertEquals(state.bill().cost(), next.bill().cost(), 1e-6);
  }

  @Test
  void aRecordingReplaysExactlyOnceTheFileIsGone() throws IOException {
    write(96, i -> Math.sin(i));
    Bench bench = tower();
    bench.run(1000);
    Recording start =
        new Recording(
            bench.file.toString(),
            bench.helm.edition().texts(),
            true,
            bench.helm.active().controller().memory(),
            Members.parse(Json.text(bench.helm.active().snapshot().take())).object());
    int from = bench.states.size();
    bench.run(500);
    write(96, i -> Math.cos(i));
    new PriceFileWatcher(bench.tuner).look(prices);
    bench.run(2000);
    Files.delete(prices);
    Controller replay = start.resume(start.station());
    ScanParser parser = new ScanParser(replay.station(), "", problem -> fail(problem.toString()));
    for (State live : bench.states.subList(from, bench.states.size())) {
      String scan = ScanJson.of(live.station(), live.inputs()).toString();
      assertEquals(StateJson.of(live), StateJson.of(replay.step(parser.parse(scan, 1))));
    }
    assertTrue(bench.state().reason().contains("planned for the price"));
  }
}
