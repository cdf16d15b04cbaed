package org.pumpctl.cli;

import picocli.CommandLine.Command;

@Command(
    name = "calc",
    description = "The engineer's calculators.",
    subcommands = OperatingPointCommand.class)
final class CalcCommand {}
