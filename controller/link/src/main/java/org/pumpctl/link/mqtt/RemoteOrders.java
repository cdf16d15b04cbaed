package org.pumpctl.link.mqtt;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.history.Event;
import org.pumpctl.box.history.EventTable;
import org.pumpctl.box.history.Historian;
import org.pumpctl.box.json.PriceOrders;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Judges the commands that come over MQTT, and passes the good ones to the request handler that the
 * command line uses too. One thread uses it.
 */
final class RemoteOrders {
  /** Only prices may be this long. */
  static final int LONGEST = 96 << 10;

  private static final int LONGEST_OTHER = 4096;
  private static final Logger LOG = LoggerFactory.getLogger(RemoteOrders.class);
  private static final Duration OLDEST = Duration.ofSeconds(60);
  private static final int IDS_KEPT = 1000;
  private static final int EVENTS_SEARCHED = 5000;
  private static final List<String> COMMON = List.of("id", "command", "who", "clock", "expires");

  private static final Map<String, List<String>> FIELDS =
      new TreeMap<>(
          Map.of(
              "hand",
              List.of("pump", "speed", "for_s"),
              "off",
              List.of("pump"),
              "auto",
              List.of("pump"),
              "disable",
              List.of(),
              "enable",
              List.of(),
              "reset",
              List.of("pump"),
              "acknowledge",
              List.of("code"),
              "prices",
              List.of("prices", "unit"),
              "set",
              List.of("key", "value", "values")));

  /**
   * Only what steers the process. Whatever is not named here, now or in a later version, stays
   * local.
   */
  private static final Pattern PROCESS_KEY =
      Pattern.compile(
          "control\\.(setpoint|start|stop|rotate_after|lag_delay)|tariff\\.([\\w-]+\\.)?\\d\\d?:\\d\\d");

  private final BiFunction<Members, String, Json> handler;
  private final Historian historian;
  private final Set<String> ids = new LinkedHashSet<>();

  /** Each command is a write to the card, and each refusal a line in the log. */
  private final TokenBucket commands = new TokenBucket(500, 60);

  private final TokenBucket complaints = new TokenBucket(100, 20);

  RemoteOrders(BiFunction<Members, String, Json> handler, Historian historian) {
    this.handler = handler;
    this.historian = historian;
    historian.events().latest(EventTable.Kinds.NOTABLE, EVENTS_SEARCHED).stream()
        .filter(event -> event.has("id"))
        .forEach(event -> remember(event.text("id")));
  }

  private void remember(String id) {
    ids.add(id);
    if (ids.size() > IDS_KEPT) {
      ids.remove(ids.iterator().next());
    }
  }

  /**
   * The reply.
   *
   * @param now for its clocks
   */
  Json answer(byte[] payload, boolean retained, State now) {
    Json reply = new Json().put("id", null);
    try {
      Members request = request(payload);
      // The same prices twice do no harm, so they need no id.
      String id = isPrices(request) && !request.has("id") ? null : id(request.object().get("id"));
      reply.put("id", request.object().get("id"));
      if (retained) {
        throw new BadInput(
            "it was retained, and would be obeyed at each connection; publish it without retain");
      }
      if (ids.contains(id)) {
        throw new BadInput("its id has been used, so it is taken for a repeat");
      }
      refuseExpired(request, now.inputs().clock());
      return obey(id, request, now, reply);
    } catch (BadInput e) {
      String why = e.problems().stream().map(Problem::toString).collect(Collectors.joining("; "));
      complain("A command over MQTT is refused: " + why, now);
      return reply.put("ok", false).put("error", why);
    }
  }

  private void complain(String line, State now) {
    if (complaints.left(now.inputs().timeS()) >= 1) {
      complaints.spend(1);
      LOG.warn("{}", line);
    }
  }

  private static Members request(byte[] payload) {
    String text = new String(payload, StandardCharsets.UTF_8);
    int most = text.contains("\"prices\"") ? LONGEST : LONGEST_OTHER;
    Members request = payload.length > most ? null : Members.strict(text);
    if (request == null || (payload.length > LONGEST_OTHER && !isPrices(request))) {
      throw new BadInput(
          "it is larger than " + (request == null ? most : LONGEST_OTHER) + " bytes");
    }
    return request;
  }

  private static boolean isPrices(Members request) {
    return "prices".equals(request.object().get("command"));
  }

  private static String id(@Nullable Object value) {
    if (!(value instanceof String || value instanceof Number)
        || !value.toString().matches("(?s).{1,100}")) {
      throw new BadInput("it needs an id of its own, of up to 100 characters");
    }
    return value.toString();
  }

  private static void refuseExpired(Members request, @Nullable Instant now) {
    for (String field : List.of("clock", "expires")) {
      if (request.has(field)) {
        Instant time;
        try {
          time = OffsetDateTime.parse(request.text(field)).toInstant();
        } catch (DateTimeException e) {
          throw new BadInput(field + " must be a time such as 2026-07-12T06:00:00Z");
        }
        boolean good =
            now != null
                && (field.equals("clock")
                    ? Duration.between(time, now).abs().compareTo(OLDEST) <= 0
                    : now.isBefore(time));
        if (!good) {
          throw new BadInput("it has expired, by this box's clock, which reads " + now);
        }
      }
    }
  }

  private Json obey(@Nullable String id, Members request, State now, Json reply) {
    String command = request.text("command");
    List<String> own = FIELDS.get(command);
    if (own == null) {
      throw new BadInput(
          Text.quote(command)
              + " is not a remote command; "
              + Text.suggest(command, FIELDS.keySet()));
    }
    List<String> known = Stream.concat(own.stream(), COMMON.stream()).toList();
    for (String name : request.names()) {
      if (!known.contains(name)) {
        throw new BadInput(
            Text.quote(name) + " is not a field of " + command + "; " + Text.suggest(name, known));
      }
    }
    Members order =
        command.equals("set")
            ? new Json().put("command", "set").put("values", values(request)).members()
            : request;
    String name = request.textOrNull("who");
    String who = name == null ? "MQTT" : Text.quote(name) + " over MQTT";
    if (commands.left(now.inputs().timeS()) < 1) {
      throw new BadInput("too many commands have come; try again in 3 min");
    }
    Optional<String> doubt =
        isPrices(request)
            ? PriceOrders.checkUnit(request.object(), now.station().tariff())
            : Optional.empty();
    Members answer = handler.apply(order, who).members();
    if (answer.has("failed")) {
      return reply.put("ok", false).put("error", answer.text("failed"));
    }
    commands.spend(1);
    doubt.ifPresent(warning -> complain("A command over MQTT is in doubt: " + warning, now));
    if (id != null) {
      remember(id);
      historian.note(
          new Event(
              "remote",
              "That was the remote command " + Text.quote(id),
              new Json().put("id", id).put("who", who)));
    }
    historian.awaitCaughtUp();
    return reply
        .put("ok", true)
        .put("changes", answer.object().get("changes"))
        .put("warnings", doubt.isPresent() ? List.of(doubt.get()) : answer.object().get("warnings"))
        .terse();
  }

  private static Map<String, String> values(Members request) {
    if (request.has("values") == (request.has("key") || request.has("value"))) {
      throw new BadInput("set takes a key and a value, or values");
    }
    Map<?, ?> given =
        request.has("values")
            ? request.child("values").object()
            : Collections.singletonMap(request.text("key"), request.object().get("value"));
    Map<String, String> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          if (!PROCESS_KEY.matcher(String.valueOf(key)).matches()) {
            throw new BadInput(
                Text.quote(String.valueOf(key))
                    + " cannot be changed remotely; only the setpoint, start, stop, rotate_after, lag_delay and the tariff can");
          }
          if (!(value instanceof String || value instanceof Number)) {
            throw new BadInput(key + " needs a number and its unit, in quotes");
          }
          values.put(String.valueOf(key), value.toString());
        });
    return values;
  }
}
