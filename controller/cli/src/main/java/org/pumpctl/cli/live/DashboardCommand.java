package org.pumpctl.cli.live;

import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.cli.Failure;
import org.pumpctl.cli.Subcommand;
import org.pumpctl.dashboard.BrokerFeed;
import org.pumpctl.dashboard.ControllerFeed;
import org.pumpctl.dashboard.Fleet;
import org.pumpctl.dashboard.ListenAddress;
import org.pumpctl.dashboard.Past;
import org.pumpctl.dashboard.WebServer;
import org.pumpctl.hal.Clock;
import org.pumpctl.link.mqtt.client.Subscriber;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.reporting.Mqtt;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dashboard",
    description =
        "Serve a web page that shows this station, or all on a broker, and /metrics for Prometheus. It commands nothing.",
    footer = {
      "  pumpctl dashboard",
      "  pumpctl dashboard --listen 0.0.0.0:8080",
      "  pumpctl dashboard --mqtt tcp://localhost:1883",
      "  pumpctl dashboard --mqtt ssl://broker.example:8883 \\",
      "      --username viewer --password-file mqtt-password"
    })
public final class DashboardCommand extends Subcommand {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Port 0 takes a free one. Default: 127.0.0.1:8080.")
  private String listen = "127.0.0.1:8080";

  @Option(names = "--for", paramLabel = "TIME", description = "Default: until Ctrl-C.")
  private @Nullable String duration;

  @Option(
      names = "--expect",
      paramLabel = "ID",
      description =
          "A station that must be there, and is listed as not live until it is. Repeat it for more.")
  private List<String> expected = new ArrayList<>();

  @Mixin private BrokerOptions broker = new BrokerOptions();

  @Override
  public Integer call() {
    double forS = positive("--for", duration, Dimension.TIME, Double.POSITIVE_INFINITY);
    Mqtt.Address address = broker.address();
    if (!expected.stream().allMatch(id -> id.matches(BrokerOptions.LEVEL))) {
      throw BadInput.ofOption("--expect", BrokerOptions.AN_ID);
    }
    ListenAddress where;
    try {
      where = ListenAddress.parse(listen);
    } catch (BadInput e) {
      throw BadInput.ofOption("--listen", e.reason());
    }
    String source = address == null ? "this box" : address.toString();
    Fleet fleet =
        new Fleet(source, address == null, Clock.SYSTEM, InstantSource.system(), terminal()::warn);
    List<String> chosen =
        broker.stations().isEmpty()
            ? List.of()
            : Stream.concat(broker.stations().stream(), expected.stream()).toList();
    expected.forEach(fleet::expect);
    if (address == null) {
      try (ControllerFeed feed =
          new ControllerFeed(fleet, this::askController, terminal().stateFolder(), chosen)) {
        serve(where, fleet, feed, source, feed::start, forS);
      }
    } else {
      try (FleetFolder folder = new FleetFolder(terminal(), address + "/" + broker.prefix());
          Subscriber subscriber = subscriber(address, fleet, folder, chosen)) {
        folder.history.load(fleet, chosen);
        serve(where, fleet, folder.history, source, subscriber::start, forS);
      }
    }
    return ExitCode.OK;
  }

  private Members askController(Json request) throws IOException {
    try {
      return ask(request);
    } catch (Failure e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Subscriber subscriber(
      Mqtt.Address address, Fleet fleet, FleetFolder folder, List<String> chosen) {
    BrokerFeed feed =
        new BrokerFeed(
            fleet,
            folder.history,
            broker.prefix(),
            cause ->
                "the broker %s cannot be used (%s)"
                    .formatted(address, BrokerOptions.withFlags(cause)));
    try {
      Subscriber subscriber = new Subscriber(address, broker.login(), feed.filters(chosen), feed);
      folder
          .session()
          .ifPresent(
              secret -> subscriber.keepWhileAway(secret, filter -> filter.endsWith("/event")));
      return subscriber;
    } catch (BadInput e) {
      throw new BadInput(BrokerOptions.withFlags(e.reason()));
    }
  }

  private void serve(
      ListenAddress where, Fleet fleet, Past past, String source, Runnable startFeed, double forS) {
    try (WebServer server = new WebServer(where, fleet, past)) {
      if (!where.loopback()) {
        terminal()
            .warn("the page has no login, so anyone who can reach " + listen + " can read it");
      }
      print(
          new Json().put("url", server.url()).put("source", source),
          () -> List.of("The dashboard of " + source + " is at " + server.url()));
      startFeed.run();
      Clock.SYSTEM.pause(forS);
    } catch (IOException e) {
      throw new Failure(
          "the page cannot be served on %s (%s); choose another address or port with --listen"
              .formatted(listen, e.getMessage()));
    }
  }
}
