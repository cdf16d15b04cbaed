package org.pumpctl.link.notify;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pumpctl.link.net.Credentials;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.station.reporting.MessageFormat;
import org.pumpctl.model.station.reporting.Webhook;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Url;

/** A message as its webhook's format has it. Any part may hold a secret. */
final class Request {
  final Url url;
  final Map<String, String> headers = new LinkedHashMap<>();
  final String body;

  /** Throws {@link BadInput} if the token cannot be read. */
  Request(Webhook webhook, Post post) {
    MessageFormat format = webhook.format();
    String token = token(webhook);
    Map<String, Object> members = new LinkedHashMap<>();
    if (token != null && format.query().contains(Webhook.TOKEN)) {
      members.put(Webhook.TOKEN, token);
    } else if (token != null) {
      headers.put("Authorization", "Bearer " + token);
    }
    if (format.query().isEmpty()) {
      url = webhook.url();
    } else {
      url = webhook.url().withoutQuery();
      webhook.url().query().forEach(members::putIfAbsent);
    }
    boolean text = format.equals(MessageFormat.TEXT);
    headers.put("Content-Type", text ? "text/plain; charset=utf-8" : "application/json");
    if (format.body().isEmpty()) {
      headers.put("Title", header(post.title()));
      headers.put("Priority", post.urgent() ? "urgent" : "default");
      body = text ? post.text() : post.json().toString();
    } else {
      members.putAll(format.body());
      members.putAll(post.urgent() ? format.critical() : Map.of());
      body =
          Json.text(
              filled(
                  members,
                  Map.of(
                      "{title}", format.escaped(post.title()),
                      "{details}", format.escaped(post.details()),
                      "{text}", format.escaped(post.text()))));
    }
  }

  static @Nullable String token(Webhook webhook) {
    Path file = webhook.tokenFile();
    String token = file == null ? null : Credentials.firstLine("notify.token_file", file).strip();
    if (token != null && !token.matches("[!-~]{1,4096}")) {
      throw new BadInput("notify.token_file must have the token alone on its first line");
    }
    return token;
  }

  private static Object filled(Object template, Map<String, String> texts) {
    if (template instanceof Map<?, ?> members) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      members.forEach((name, value) -> copy.put(name, filled(value, texts)));
      return copy;
    }
    if (template instanceof List<?> list) {
      return list.stream().map(element -> filled(element, texts)).toList();
    }
    return template instanceof String text ? texts.getOrDefault(text, text) : template;
  }

  /** Plain ASCII as it is, and all else as an encoded word of RFC 2047, which ntfy decodes. */
  private static String header(String text) {
    return text.matches("[ -~]*") && !text.contains("=?")
        ? text
        : "=?UTF-8?B?"
            + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8))
            + "?=";
  }
}
