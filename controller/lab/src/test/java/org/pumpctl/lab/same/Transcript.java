package org.pumpctl.lab.same;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Prints what any build's jar answers to the commands of a {@link Corpus}. They all run in this
 * process, as thousands of launches would take too long.
 */
public final class Transcript {
  /** A replay's states are given as a checksum for each so many. */
  private static final int STATES_PER_LINE = 500;

  /** It depends on the speed of the machine. */
  private static final String PROGRESS = "(?m)^simulated .* to go\\n";

  private Transcript() {}

  private static String answer(Method run, Path folder, String command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Object code;
    try {
      code =
          run.invoke(
              null,
              InputStream.nullInputStream(),
              out,
              err,
              Map.of("PUMPCTL_STATE_DIR", folder.toString()),
              command.split("\t", -1));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(command, e);
    }
    String text = out.toString(UTF_8);
    return "$ "
        + command
        + " -> "
        + code
        + "\n"
        + err.toString(UTF_8).replaceAll(PROGRESS, "")
        + (command.startsWith("replay") ? checksums(text.lines().toList()) : text);
  }

  private static String checksums(List<String> states) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < states.size(); i += STATES_PER_LINE) {
      int sum = states.subList(i, Math.min(states.size(), i + STATES_PER_LINE)).hashCode();
      text.append("from state ").append(i + 1).append(": ").append(sum).append('\n');
    }
    return text.toString();
  }

  /**
   * The arguments are the corpus, the checkout whose jar is to answer, and perhaps one command's
   * name.
   */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path folder = Path.of(args[0]);
    Path checkout = Path.of(args[1]).toRealPath();
    URL[] jar = {checkout.resolve("controller/target/pumpctl.jar").toUri().toURL()};
    try (URLClassLoader build = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(build);
      Method run =
          build
              .loadClass("org.pumpctl.cli.Main")
              .getMethod(
                  "run",
                  InputStream.class,
                  OutputStream.class,
                  OutputStream.class,
                  Map.class,
                  String[].class);
      Files.readAllLines(folder.resolve("commands.tsv")).stream()
          .filter(command -> args.length < 3 || command.startsWith(args[2]))
          .map(
              command ->
                  answer(run, folder, command)
                      .replace(checkout.resolve("config/drives").toString(), "config/drives"))
          .forEach(System.out::print);
    }
  }
}
