package org.pumpctl.link.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.lab.Examples;
import org.pumpctl.link.notify.WebhookClient.Refusal;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.reporting.Webhook;
import org.pumpctl.model.text.BadInput;

/** Against mocks that follow each service's API, and never the files that they test. */
class MessageFormatTest {
  private static final String MARKUP =
      "<!channel> @everyone *wet* [here](http://a.example) &lt; {title} `x` \\_ \"ü\"";

  private static Loaded<Station> read(String table) {
    return StationReader.read(
        Examples.file("sump", "[station]", "[notify]\n" + table + "\n[station]"));
  }

  private static Notification alarm(String subject, String severity, String advice) {
    return new Notification(
        new Json()
            .put("station", "_".repeat(64))
            .put("clock", "2026-03-01T22:00:00Z")
            .put("type", "alarm")
            .put("code", "custom")
            .put("subject", subject)
            .put("severity", severity)
            .put("message", advice)
            .members());
  }

  private static Optional<Refusal> send(Webhook webhook, List<Notification> alarms) {
    return WebhookClient.post(webhook, new Wording(ZoneOffset.UTC, webhook.format()).of(alarms));
  }

  /** What a person sees. Throws where the service would refuse it, drop it or read it as markup. */
  private static String shown(String service, Hook.Request request) {
    require("application/json".equals(request.headers().getFirst("Content-Type")));
    Members body = Members.strict(request.body());
    return switch (service) {
      case "slack" -> {
        String text = within(4000, body.text("text"));
        require(!text.contains("<") && body.has("mrkdwn") && !body.flag("mrkdwn"));
        yield text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
      }
      case "discord" -> {
        String text = within(2000, body.text("content"));
        require(body.child("allowed_mentions").texts("parse").isEmpty());
        require(text.replaceAll("\\\\.", "").chars().noneMatch(c -> "*_~`|<[\\".indexOf(c) >= 0));
        yield text.replaceAll("\\\\(\\p{Punct})", "$1");
      }
      case "teams" -> {
        Members attachment = body.children("attachments").get(0);
        require(attachment.text("contentType").equals("application/vnd.microsoft.card.adaptive"));
        require(attachment.child("content").text("type").equals("AdaptiveCard"));
        yield attachment.child("content").children("body").stream()
            .map(block -> block.children("inlines").get(0).text("text") + "\n")
            .reduce("", String::concat);
      }
      case "telegram" -> {
        require(request.path().equals("/bot1:AB/sendMessage") && !body.has("parse_mode"));
        require(body.text("chat_id").equals("@crew") && !body.text("text").matches("(?s).*@\\w.*"));
        yield within(4096, body.text("text")).replace("\u2060", "");
      }
      case "pushover" -> {
        require(body.text("token").equals("T0") && body.text("user").equals("U0"));
        require(!body.has("html") && Math.abs(body.number("priority")) < 2);
        yield within(250, body.text("title")) + "\n" + within(1024, body.text("message"));
      }
      default -> {
        require(
            request.path().equals("/message?token=T0")
                || "Bearer T0".equals(request.headers().getFirst("Authorization")));
        yield body.text("title") + "\n" + body.text("message");
      }
    };
  }

  private static String within(int most, String text) {
    require(!text.isEmpty() && text.length() <= most);
    return text;
  }

  private static void require(boolean met) {
    if (!met) {
      throw new BadInput("refused");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "slack, /services/T/B/x, false,,",
    "discord, /api/webhooks/1/x, false,,",
    "teams, /workflows/1/triggers/manual/paths/invoke?sp=%2Frun&sig=x, false,,",
    "telegram, /bot1:AB/sendMessage?chat_id=%40crew, false,,",
    "pushover, /1/messages.json?token=T0&user=U0, false, 0, 1",
    "pushover, /1/messages.json?user=U0, true, 0, 1",
    "gotify, /message?token=T0, false, 4, 8",
    "gotify, /message, true, 4, 8"
  })
  void aServiceTakesEveryMessageAndShowsItAsText(
      String service, String path, boolean tokenFile, Integer routine, Integer critical)
      throws IOException {
    try (Hook hook = new Hook(0, null)) {
      hook.status =
          request -> {
            try {
              return shown(service, request).isBlank() ? 400 : 200;
            } catch (BadInput refused) {
              return 400;
            }
          };
      String table = "url = 'http://127.0.0.1:%d%s'\n".formatted(hook.port(), path);
      if (tokenFile) {
        table +=
            "token_file = '"
                + Examples.temporary("", "T0\n".getBytes(StandardCharsets.UTF_8))
                + "'\n";
      }
      Webhook webhook = read(table + "format = '" + service + "'").value().reporting().webhook();
      Notification longest = alarm("*".repeat(64), "critical", "*&@".repeat(300));
      for (List<Notification> alarms :
          List.of(
              List.of(alarm("door", "warning", MARKUP)),
              List.of(longest),
              IntStream.range(0, 200)
                  .mapToObj(i -> i == 150 ? longest : alarm("door " + i, "warning", MARKUP))
                  .toList())) {
        assertEquals(Optional.empty(), send(webhook, alarms));
      }
      List<String> seen = hook.requests.stream().map(request -> shown(service, request)).toList();
      assertEquals(
          List.of(
              "_".repeat(64) + ": warning custom on door",
              MARKUP,
              "Raised at 2026-03-01 22:00:00 UTC."),
          seen.get(0).lines().toList());
      assertTrue(seen.get(2).matches("(?s)[^\n]*\ncritical alarm.*And \\d+ more.*"), seen.get(2));
      if (routine != null) {
        assertEquals(
            List.of(routine, critical, critical),
            hook.requests.stream()
                .map(request -> (int) Members.parse(request.body()).number("priority"))
                .toList());
      }
      assertTrue(send(read(table).value().reporting().webhook(), List.of(longest)).isPresent());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hooks.slack.com, slack",
    "Discord.com, discord",
    "canary.discordapp.com, discord",
    "prod-1.westeurope.logic.azure.com:443, teams",
    "default1.2.environment.api.powerplatform.com, teams",
    "api.telegram.org, telegram",
    "api.pushover.net, pushover",
    "ntfy.sh, text",
    "notdiscord.com, text",
    "discord.com.example, text"
  })
  void aKnownHostChoosesTheFormat(String host, String format) {
    Webhook webhook = read("url = 'https://" + host + "/a'").value().reporting().webhook();
    assertEquals(format, webhook.format().name());
  }

  @ParameterizedTest
  @CsvSource({
    "api.telegram.org/bot1:horse/sendMessage, #, end it with ?chat_id=",
    "api.pushover.net/1/messages.json?user=horse, #, end it with &token=",
    "a.logic.azure.com/horse, format = 'json', expects \"teams\"",
    "ntfy.example/..., #, its path is hidden"
  })
  void whatCannotArriveIsAWarning(String address, String more, String expected) {
    String said = read("url = 'https://" + address + "'\n" + more).warnings().toString();
    assertTrue(said.contains(expected), said);
    assertFalse(said.contains("horse"), said);
  }

  @Test
  void aServerAtItsLimitGetsAdvice() throws IOException {
    try (Hook hook = new Hook(0, null)) {
      hook.status = any -> 429;
      Webhook webhook =
          read("url = 'http://127.0.0.1:" + hook.port() + "/a'").value().reporting().webhook();
      Refusal refusal = send(webhook, List.of(alarm("door", "warning", "shut it"))).orElseThrow();
      assertEquals(WebhookClient.Kind.LIMIT, refusal.kind());
      assertTrue(refusal.cause().contains("until 00:00 UTC"));
    }
  }
}
