package org.pumpctl.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pumpctl.cli.Terminal;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.station.Station;
import org.pumpctl.sim.plant.Conditions;
import org.pumpctl.sim.plant.Plant;

class SiteRunIT {
  @Test
  void aStationWhoseScanThrowsStartsAgainWhileTheOtherRunsOn() throws Exception {
    List<String> started = new CopyOnWriteArrayList<>();
    Function<Station, Plant> simulator =
        station -> {
          boolean fails = station.id().equals("sump") && !started.contains("sump");
          started.add(station.id());
          return new Plant(
              station,
              Conditions.USUAL,
              timeS -> {
                if (fails && timeS > 1) {
                  throw new IllegalStateException("planted");
                }
                return 1e-3;
              });
        };
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            said,
            Map.of("PUMPCTL_STATE_DIR", Examples.folder().toString()));
    try (StationStarter starter = new StationStarter(terminal, simulator, true)) {
      // The run ends with the first state of the sump's second start.
      SiteRun site =
          new SiteRun(
              terminal,
              starter,
              (ready, forS) -> {
                boolean again = started.size() > 2 && ready.station().id().equals("sump");
                return ready.run().run(forS, 1, state -> !again);
              });
      site.run(List.of(Examples.file("sump"), Examples.file("well")), 120);
    }
    assertEquals(List.of("sump", "well", "sump"), started);
    String errors = said.toString(StandardCharsets.UTF_8);
    assertTrue(errors.contains("station sump has met an internal error, and starts again"), errors);
  }
}
