package org.pumpctl.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pumpctl.station.BadInput;
import org.pumpctl.station.Dimension;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands have: the streams, {@code --json}, and flags with units. */
abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Spec private @Nullable CommandSpec spec;

  final Terminal terminal() {
    return ((Main) Objects.requireNonNull(spec).root().userObject()).terminal();
  }

  /** A flag's quantity in SI. */
  static double quantity(String flag, String text, Dimension kind) {
    try {
      return kind.parse(text);
    } catch (BadInput e) {
      throw new BadInput("", 0, flag, e.reason());
    }
  }

  /** A flag's quantity in SI, which must be above zero. */
  static double positive(String flag, @Nullable String text, Dimension kind, double absent) {
    if (text == null) {
      return absent;
    }
    double value = quantity(flag, text, kind);
    if (value <= 0) {
      throw new BadInput("", 0, flag, "must be above zero");
    }
    return value;
  }
}
