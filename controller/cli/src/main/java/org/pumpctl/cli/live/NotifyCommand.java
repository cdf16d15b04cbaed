package org.pumpctl.cli.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.cli.Failure;
import org.pumpctl.link.notify.TestMessage;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "notify",
    description = "Send a test message to where [notify] sends the alarms.",
    footer = {"  pumpctl notify --test", "  pumpctl notify --test station.toml"})
public final class NotifyCommand extends LiveCommand {

  @Option(names = "--test", description = "Send it.")
  private boolean test;

  @Parameters(
      paramLabel = "STATION",
      arity = "0..1",
      description = "The station file. Default: the running controller sends it.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    if (!test) {
      throw new BadInput("add --test to send a test message");
    }
    Members answer = file != null ? sendFor(file) : sendByController();
    String server = answer.text("server");
    return print(
        new Json().put("ok", true).put("server", server),
        () -> List.of(server + " has taken the test message. Check that it reaches your phone."));
  }

  /** That proves its own right to read the token too. */
  private Members sendByController() {
    return !terminal().stateFolder().inUse() && Files.exists(StateFolder.INSTALLED_FILE)
        ? sendFor(StateFolder.INSTALLED_FILE)
        : ask(ControllerClient.request("notify"));
  }

  private static Members sendFor(Path station) {
    Members answer = TestMessage.send(StationReader.read(station).value(), false).members();
    if (answer.has("failed")) {
      throw new Failure(answer.text("failed"));
    }
    return answer;
  }
}
