package org.pumpctl.box.recorder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Names the build that is running, so that a recording can be taken to the code that made it. */
public final class Build {
  private static final String NAME = read();

  private Build() {}

  /** Such as "0.1.0+6e641c5". A build from outside a git clone has only its version. */
  public static String name() {
    return NAME;
  }

  private static String read() {
    Properties facts = new Properties();
    try (InputStream in = Build.class.getResourceAsStream("/build.properties")) {
      if (in != null) {
        facts.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String commit = facts.getProperty("commit", "");
    return facts.getProperty("version", "unpackaged")
        + (commit.matches("\\p{XDigit}+")
            ? "+" + commit + (facts.getProperty("edited", "").equals("true") ? ".edited" : "")
            : "");
  }
}
