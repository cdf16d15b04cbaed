package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.lab.Examples;
import org.pumpctl.model.json.Members;

/** Runs commands in this process, as a shell would in another. */
public record Shell(Path state, Map<String, String> more) {
  public record Result(int code, String out, String err) {
    public Members members() {
      return Members.parse(ok());
    }

    Map<String, Object> json() throws IOException {
      return JSON.std.mapFrom(out);
    }

    double number(String field) {
      return Members.parse(out).number(field);
    }

    public String ok() {
      assertEquals(0, code, err);
      return out;
    }

    void assertBadInput(String cause) {
      assertEquals(2, code, err);
      assertTrue(err.contains(cause), err);
      assertFalse(err.contains("\tat ") || err.contains("Exception"), err);
    }
  }

  public Shell(Path state) {
    this(state, Map.of());
  }

  public Shell() {
    this(Examples.folder());
  }

  public Result run(Object... args) {
    return piped("", args);
  }

  Result piped(String stdin, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Map<String, String> environment = new HashMap<>(more);
    environment.put("PUMPCTL_STATE_DIR", state.toString());
    int code =
        Main.run(
            new ByteArrayInputStream(stdin.getBytes(StandardCharsets.UTF_8)),
            out,
            err,
            environment,
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Result(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** A command line's words, with double quotes honoured. */
  public static String[] words(String line) {
    return Pattern.compile("\"([^\"]*)\"|(\\S+)")
        .matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toArray(String[]::new);
  }
}
