package org.pumpctl.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.live.HistoryCommand;
import org.pumpctl.cli.live.PumpCommands;
import org.pumpctl.cli.setup.CheckCommand;

/**
 * The commands that are typed and polled most, in their plain forms. Building the parser would take
 * a third of their time. Any other form, and any mistake, is left to the parser.
 */
final class PlainCall {
  private PlainCall() {}

  /**
   * Null unless the words are {@code status [--station ID]}, {@code check FILE} or a plain {@code
   * history}, with or without --json at the end.
   */
  static @Nullable Subcommand of(Terminal terminal, String... args) {
    boolean json = args.length > 1 && args[args.length - 1].equals("--json");
    int words = args.length - (json ? 1 : 0);
    Subcommand command = null;
    boolean chosen = words == 3 && args[1].equals("--station") && !args[2].startsWith("-");
    if ((words == 1 || chosen) && args[0].equals("status")) {
      command = new PumpCommands.Status();
    } else if (words == 2 && args[0].equals("check") && !args[1].startsWith("-")) {
      command = new CheckCommand(args[1]);
    } else if (words > 0 && args[0].equals("history")) {
      chosen = false;
      command = HistoryCommand.plain(Arrays.asList(args).subList(1, words));
    }
    if (command != null) {
      command.prepare(chosen ? terminal.forStation(args[2]) : terminal, json);
    }
    return command;
  }
}
