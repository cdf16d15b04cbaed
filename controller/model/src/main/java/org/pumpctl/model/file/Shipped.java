package org.pumpctl.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The {@code config} folder that comes with the program, wherever it is run from. */
public final class Shipped {
  /** The folder of the chart library among the resources. */
  public static final String CHART_JS = "/META-INF/resources/webjars/chart.js/4.4.9/";

  private Shipped() {}

  /** A path under that folder, which lies beside the jar or in a folder above it. */
  public static Path config(String name) {
    Path jar = jar();
    for (Path folder = jar.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve("config/drives"))) {
        return folder.resolve("config").resolve(name);
      }
    }
    return jar.resolveSibling("config").resolve(name);
  }

  /** A text that is built into the program. */
  public static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Shipped.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A library's script under its licence, and without the link to a source map that is not here.
   */
  public static String script(String licence, String script) {
    return "/*\n"
        + resource(licence)
        + "*/\n"
        + resource(script).replaceAll("//# sourceMappingURL=.*", "");
  }

  private static Path jar() {
    try {
      return Path.of(Shipped.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
