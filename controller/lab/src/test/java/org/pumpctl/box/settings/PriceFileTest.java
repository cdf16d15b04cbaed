package org.pumpctl.box.settings;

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
import org.pumpctl.box.json.RetainedStateJson;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.box.json.ScanParser;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.recorder.Build;
import org.pumpctl.box.recorder.Recording;
import org.pumpctl.core.Controller;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.scan.Order;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Bench;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;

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
    PriceFileWatcher watcher = new PriceFileWatcher(bench.editor);
    assertEquals(0.12, bench.run(5).energyCost().perKwh());
    assertTrue(alarms(bench.state()).get(0).contains("no prices have come, so the tariff applies"));
    write(1, i -> 0.25);
    watcher.look(prices);
    assertEquals(0.75, bench.run(5).energyCost().perKwh());
    assertEquals(List.of(), alarms(bench.state()));
    Files.writeString(prices, "time,price (per kWh)\n2026-03");
    watcher.look(prices);
    assertEquals(0.75, bench.run(3000).energyCost().perKwh());
    assertEquals(0.12, bench.run(700).energyCost().perKwh());
    assertTrue(alarms(bench.state()).get(0).contains("ran out at 2026-03-02 00:00"));
    assertEquals(List.of(), bench.changes.newestFirst());
  }

  @Test
  void theCostAndThePricesAreSaved() throws IOException {
    write(96, i -> i < 8 ? -0.6 : 0.3);
    Bench bench = tower();
    bench.orderQueue.post(new Order.Hand(bench.station().pumps().get(0), 1, 600));
    State state = bench.run(1200);
    assertTrue(state.energyJ() > 0);
    assertEquals(-0.1 * state.energyJ() / 3.6e6, state.energyCost().cost(), 1e-9);
    String saved = RetainedStateJson.of(bench.transfer.active().controller().retained()).toString();
    Files.delete(prices);
    State next =
        new Controller(tower().station(), true, RetainedStateJson.parse(Members.parse(saved)))
            .step(state.inputs());
    assertEquals(state.energyCost().dated(), next.energyCost().dated());
    assertEquals(state.energyCost().cost(), next.energyCost().cost(), 1e-6);
  }

  @Test
  void aRecordingReplaysExactlyOnceTheFileIsGone() throws IOException {
    write(96, i -> Math.sin(i));
    Bench bench = tower();
    bench.run(1000);
    Recording start =
        new Recording(
            bench.file.toString(),
            bench.transfer.configuration().texts(),
            true,
            bench.transfer.active().controller().retained(),
            Members.parse(Json.text(bench.transfer.active().snapshot().take())).object(),
            Build.name());
    int from = bench.states.size();
    bench.run(500);
    write(96, i -> Math.cos(i));
    new PriceFileWatcher(bench.editor).look(prices);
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
