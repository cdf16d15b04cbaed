package org.pumpctl.sim.plant;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Pipework;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.panel.PanelOutput;

/**
 * A tank that the pumps draw from, and a valve fills. With no valve among the outputs, a float
 * valve keeps it nearly full.
 */
final class BreakTank {
  private static final double FLOAT_VALVE = 0.9;

  private final Pipework.BreakTank size;
  private final BooleanSupplier valveOpen;
  private double levelM;

  /** The relays are the panel's, in its order. */
  BreakTank(Station station, Pipework.BreakTank size, double levelM, List<SimulatedRelay> relays) {
    this.size = size;
    this.levelM = levelM;
    List<PanelOutput> outputs = station.panel().outputs();
    valveOpen =
        IntStream.range(0, outputs.size())
            .filter(i -> fills(station, outputs.get(i).contact()))
            .<BooleanSupplier>mapToObj(i -> relays.get(i)::closed)
            .findFirst()
            .orElse(() -> levelM() < FLOAT_VALVE * size.heightM());
  }

  private static boolean fills(Station station, @Nullable SensorSpec contact) {
    return contact != null
        && contact.contact().on() < contact.contact().off()
        && station.sourceOf(contact).equals(station.pipework().suctionSensor());
  }

  /** Gives the volume that spills. */
  double step(double stepS, double drawnM3s) {
    levelM =
        Math.max(
            0,
            levelM
                + ((valveOpen.getAsBoolean() ? size.inflowM3s() : 0) - drawnM3s)
                    * stepS
                    / size.areaM2());
    double overM = Math.max(0, levelM - size.heightM());
    levelM -= overM;
    return overM * size.areaM2();
  }

  double levelM() {
    return levelM;
  }
}
