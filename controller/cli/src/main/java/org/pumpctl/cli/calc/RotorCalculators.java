package org.pumpctl.cli.calc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Output;
import org.pumpctl.cli.design.DiscStudy;
import org.pumpctl.cli.design.Impeller;
import org.pumpctl.cli.design.ImpellerStudy;
import org.pumpctl.cli.design.Report;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.hydraulics.BalanceDisc;
import org.pumpctl.model.hydraulics.Fluid;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The calculators for a pump's insides. */
final class RotorCalculators {
  private RotorCalculators() {}

  @Command(
      name = "impeller",
      description = "Size a radial impeller, its blade line and its volute.",
      footer = {
        "  pumpctl calc impeller --flow \"11 l/s\" --head \"44 m\" --rated-speed \"2900 rpm\" \\",
        "      --csv outline.csv --report impeller.html"
      })
  static final class ImpellerSizing extends Calculator {
    @Option(
        names = "--flow",
        paramLabel = "FLOW",
        description = "Default: the station pump's best.")
    private @Nullable String flow;

    @Option(names = "--head", paramLabel = "LENGTH", description = "Of all stages together.")
    private @Nullable String head;

    @Option(names = "--rated-speed", paramLabel = "RPM", description = "The pump's rated speed.")
    private @Nullable String ratedSpeed;

    @Option(names = "--stages", paramLabel = "N", description = "Default: 1.")
    private @Nullable Integer stages;

    @Option(
        names = "--shaft",
        paramLabel = "LENGTH",
        description = "Its diameter in the eye. Default: none.")
    private @Nullable String shaft;

    @Option(names = "--blade-thickness", paramLabel = "LENGTH", description = "Default: 3 mm.")
    private @Nullable String bladeThickness;

    @Option(
        names = "--inlet-angle",
        paramLabel = "ANGLE",
        description = "Of the blade. Default: 15 deg.")
    private @Nullable String inletAngle;

    @Option(names = "--outlet-angle", paramLabel = "ANGLE", description = "Default: 20 deg.")
    private @Nullable String outletAngle;

    @Option(
        names = "--efficiency",
        paramLabel = "PERCENT",
        description = "The hydraulic one. Default: from the eye's size.")
    private @Nullable String efficiency;

    @Option(
        names = "--flare",
        paramLabel = "ANGLE",
        description = "Between the volute's walls. Default: 22 deg.")
    private @Nullable String flare;

    @Option(
        names = "--csv",
        paramLabel = "FILE.csv",
        description = "Write the outlines for CAD, to a new file.")
    private @Nullable Path csv;

    @Override
    Report work(CalculatorInputs given) {
      Output.check("--csv", csv, "csv");
      if (csv != null
          && Files.exists(csv)
          && !Sources.disk().text(csv, 32).startsWith("part,x (mm)")) {
        throw new BadInput(csv.toString(), 0, "", "holds something else, and is not overwritten");
      }
      double flowM3s =
          given.needed("--flow", flow, Dimension.FLOW, given.ofPump(Pump::ratedFlowM3s));
      double headM =
          given.needed(
              "--head",
              head,
              Dimension.LENGTH,
              given.ofPump(
                  pump ->
                      pump.curve() == null
                          ? Double.NaN
                          : pump.curve().head().headM(pump.ratedFlowM3s())));
      double hydraulic = given.optional("--efficiency", efficiency, Dimension.FRACTION);
      if (hydraulic > 1) {
        throw BadInput.ofOption("--efficiency", "must be at most 100 %");
      }
      Impeller.Spec spec =
          new Impeller.Spec(
              flowM3s,
              headM / CalculatorInputs.count("--stages", stages, 1, 500, 1),
              given.require("--rated-speed", given.rotation(ratedSpeed)),
              given.optional("--shaft", shaft, Dimension.LENGTH, 0),
              given.needed("--blade-thickness", bladeThickness, Dimension.LENGTH, 0.003),
              acute("--inlet-angle", inletAngle, 15),
              acute("--outlet-angle", outletAngle, 20),
              hydraulic);
      ImpellerStudy study = new ImpellerStudy(new Impeller(spec), acute("--flare", flare, 22));
      Report report = study.report(given.units());
      if (csv != null) {
        Output.write(csv, study.csv());
      }
      return report;
    }

    private static double acute(String flag, @Nullable String text, double usualDegrees) {
      double angleRad = positive(flag, text, Dimension.ANGLE, Math.toRadians(usualDegrees));
      if (angleRad >= Math.PI / 2) {
        throw BadInput.ofOption(flag, "must be under 90 deg");
      }
      return angleRad;
    }
  }

  @Command(
      name = "balance-disc",
      description = "A balance disc's gap, leak and stiffness, and the speeds to skip.",
      footer = {
        "  pumpctl calc balance-disc --r1 \"0.1 m\" --r2 \"0.18 m\" --r3 \"0.26 m\" \\",
        "      --length \"0.1 m\" --clearance \"0.25 mm\" --pressure \"10 MPa\" \\",
        "      --thrust \"600 kN\" --mass \"800 kg\" --rated-speed \"3000 rpm\" --blades 7"
      })
  static final class Disc extends Calculator {
    @Option(names = "--r1", paramLabel = "LENGTH", description = "The ring gap's radius.")
    private @Nullable String r1;

    @Option(names = "--r2", paramLabel = "LENGTH", description = "Where the face gap begins.")
    private @Nullable String r2;

    @Option(names = "--r3", paramLabel = "LENGTH", description = "Where it ends.")
    private @Nullable String r3;

    @Option(names = "--length", paramLabel = "LENGTH", description = "Of the ring gap.")
    private @Nullable String length;

    @Option(names = "--clearance", paramLabel = "LENGTH", description = "Of the ring gap.")
    private @Nullable String clearance;

    @Option(names = "--pressure", paramLabel = "PRESSURE", description = "Across both gaps.")
    private @Nullable String pressure;

    @Option(names = "--thrust", paramLabel = "FORCE", description = "Of the rotor, such as 600 kN.")
    private @Nullable String thrust;

    @Option(names = "--mass", paramLabel = "MASS", description = "Of the rotor.")
    private @Nullable String mass;

    @Option(names = "--ring-friction", paramLabel = "FACTOR", description = "Default: 0.04.")
    private double ringFriction = 0.04;

    @Option(names = "--face-friction", paramLabel = "FACTOR", description = "Default: 0.06.")
    private double faceFriction = 0.06;

    @Option(names = "--rated-speed", paramLabel = "RPM", description = "The pump's rated speed.")
    private @Nullable String ratedSpeed;

    @Option(names = "--blades", paramLabel = "N", description = "Of an impeller.")
    private @Nullable Integer blades;

    @Override
    Report work(CalculatorInputs given) {
      double density =
          given.optional(
              "",
              null,
              Dimension.DENSITY,
              given.ofStation(station -> station.pipework().fluid().densityKgM3()),
              Fluid.WATER.densityKgM3());
      BalanceDisc disc =
          new BalanceDisc(
              given.needed("--r1", r1, Dimension.LENGTH),
              given.needed("--r2", r2, Dimension.LENGTH),
              given.needed("--r3", r3, Dimension.LENGTH),
              given.needed("--length", length, Dimension.LENGTH),
              given.needed("--clearance", clearance, Dimension.LENGTH),
              ringFriction,
              faceFriction,
              new Fluid(density));
      if (disc.bushM() > disc.innerM() || disc.innerM() >= disc.outerM()) {
        throw new BadInput("the radii must rise from --r1 to --r3");
      }
      if (!DoubleStream.of(ringFriction, faceFriction)
          .allMatch(factor -> factor >= 0.001 && factor <= 10)) {
        throw new BadInput("a friction factor must be from 0.001 to 10");
      }
      double least = given.ofPump(Pump::minSpeed);
      double most = given.ofPump(Pump::maxSpeed);
      return new DiscStudy(
              disc,
              given.needed("--pressure", pressure, Dimension.PRESSURE),
              given.needed("--thrust", thrust, Dimension.FORCE),
              given.needed("--mass", mass, Dimension.MASS),
              given.rotation(ratedSpeed),
              CalculatorInputs.count("--blades", blades, 2, 100, 0),
              Double.isNaN(least) ? 0 : least,
              Double.isNaN(most) ? 1 : most)
          .report(given.units());
    }
  }
}
