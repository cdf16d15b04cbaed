package org.pumpctl.cli.live;

import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.cli.Terminal;
import picocli.CommandLine.Option;

/** A command to a running station, or to what one has stored. */
public abstract class LiveCommand extends Subcommand {
  @Option(
      names = "--station",
      paramLabel = "ID",
      description = "Which station, on a box that runs several.")
  private @Nullable String id;

  @Override
  protected final Terminal terminal() {
    return id == null ? super.terminal() : super.terminal().forStation(id);
  }
}
