package org.pumpctl.cli.calc;

import picocli.CommandLine.Command;

@Command(
    name = "calc",
    description = "The engineer's calculators.",
    footer = {
      "  pumpctl calc curve --curve pump.csv --report pump.html",
      "  pumpctl calc pulse --help"
    },
    subcommands = {
      PumpCalculators.Curve.class,
      PumpCalculators.OperatingPoint.class,
      PumpCalculators.FillCycle.class,
      SiteCalculators.Pipes.class,
      SiteCalculators.Pulse.class,
      RotorCalculators.ImpellerSizing.class,
      RotorCalculators.Disc.class
    })
public final class CalcCommand {}
