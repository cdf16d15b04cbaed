package org.pumpctl.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.live.ControllerClient;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands have: the streams, {@code --json}, and flags with units. */
public abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print JSON.")
  protected boolean json;

  @Spec private @Nullable CommandSpec spec;

  /** Given only where the command runs without the parser. */
  private @Nullable Terminal terminal;

  final void prepare(Terminal given, boolean asJson) {
    terminal = given;
    json = asJson;
  }

  protected final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  protected Terminal terminal() {
    return terminal != null ? terminal : program().terminal();
  }

  protected final Program program() {
    return (Program) spec().root().userObject();
  }

  protected final Members ask(Json request) {
    return new ControllerClient(terminal()).ask(request);
  }

  /** Prints the first with {@code --json}, and else the second. */
  protected final int print(Object result, Supplier<List<String>> lines) {
    terminal()
        .print(
            json
                ? List.of(result instanceof Json ? result.toString() : Json.text(result))
                : lines.get());
    return ExitCode.OK;
  }

  /** A flag's quantity in SI. */
  public static double quantity(String flag, String text, Dimension kind) {
    try {
      return kind.parse(text);
    } catch (BadInput e) {
      throw BadInput.ofOption(flag, e.reason());
    }
  }

  /** A flag's quantity in SI, which must be above zero. */
  public static double positive(String flag, @Nullable String text, Dimension kind, double absent) {
    if (text == null) {
      return absent;
    }
    double value = quantity(flag, text, kind);
    if (value <= 0) {
      throw BadInput.ofOption(flag, "must be above zero");
    }
    return value;
  }
}
