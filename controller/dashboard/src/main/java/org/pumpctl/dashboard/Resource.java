package org.pumpctl.dashboard;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pumpctl.model.file.Shipped;
import org.pumpctl.model.json.Json;

/** The body of an answer, with its media type. */
record Resource(String type, String text) {
  private static final String PREACT = "/META-INF/resources/webjars/preact/10.26.9/";
  private static final String SCRIPT = "text/javascript";
  private static final Pattern OWN_FILE =
      Pattern.compile("/(?:style/)?[a-z-]{1,40}\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", SCRIPT, "css", "text/css", "svg", "image/svg+xml");

  static Resource plain(String line) {
    return new Resource("text/plain", line + "\n");
  }

  static Resource json(Json json) {
    return new Resource("application/json", json.toString());
  }

  /** One of the page's files, all of which are in the jar. */
  static Optional<Resource> file(String path) {
    return switch (path) {
      case "/" -> Optional.of(new Resource("text/html", Shipped.resource("/dashboard/index.html")));
      case "/lib/chart.js" -> library(Shipped.CHART_JS, "LICENSE.md", "dist/chart.umd.js");
      case "/lib/preact.js" -> library(PREACT, "LICENSE", "dist/preact.module.js");
      default -> own(path);
    };
  }

  private static Optional<Resource> own(String path) {
    Matcher name = OWN_FILE.matcher(path);
    return name.matches() && Resource.class.getResource("/dashboard" + path) != null
        ? Optional.ofNullable(TYPES.get(name.group(1)))
            .map(type -> new Resource(type, Shipped.resource("/dashboard" + path)))
        : Optional.empty();
  }

  private static Optional<Resource> library(String folder, String licence, String script) {
    return Optional.of(new Resource(SCRIPT, Shipped.script(folder + licence, folder + script)));
  }
}
