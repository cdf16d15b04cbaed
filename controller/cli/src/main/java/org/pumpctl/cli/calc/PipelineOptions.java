package org.pumpctl.cli.calc;

import org.jspecify.annotations.Nullable;
import org.pumpctl.model.hydraulics.Pipeline;
import org.pumpctl.model.station.Circuit;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Option;

/** The options that give a pipeline by its lift and one duty point. */
final class PipelineOptions {
  /** The pipeline through a design point, and that point's flow. */
  record Duty(Pipeline pipeline, double flowM3s) {}

  @Option(names = "--static-head", paramLabel = "LENGTH", description = "The lift, with no flow.")
  private @Nullable String staticHead;

  @Option(names = "--flow", paramLabel = "FLOW", description = "A flow of the pipeline.")
  private @Nullable String flow;

  @Option(
      names = "--head",
      paramLabel = "LENGTH",
      description = "The head that it needs at that flow.")
  private @Nullable String head;

  /**
   * With a station file, the lift is that at which it holds or starts, which {@code atStart}
   * chooses.
   */
  Duty duty(CalculatorInputs given, boolean atStart) {
    double flowM3s =
        given.optional(
            "--flow", flow, Dimension.FLOW, given.ofKey(Dimension.FLOW, "system", "design_flow"));
    double liftM =
        given.signed(
            "--static-head",
            staticHead,
            Dimension.LENGTH,
            given.ofStation(station -> lift(station, atStart)));
    given.require("--flow", flowM3s);
    double headM =
        given.needed(
            "--head",
            head,
            Dimension.LENGTH,
            liftM + given.ofStation(station -> new Circuit(station).frictionM(flowM3s)));
    if (headM < liftM || headM <= 0) {
      throw BadInput.ofOption(
          "--head", "must be above zero and at least --static-head, as it adds the friction to it");
    }
    return new Duty(Pipeline.through(liftM, flowM3s, headM), flowM3s);
  }

  private static double lift(Station station, boolean atStart) {
    Circuit circuit = new Circuit(station);
    Control.Band band = station.control().band();
    double storedM =
        atStart && band != null ? circuit.storageHeadM(band.start()) : circuit.nominalHeadM();
    return circuit.liftM(storedM, circuit.usualSuctionM());
  }
}
