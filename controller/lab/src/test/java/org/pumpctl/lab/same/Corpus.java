package org.pumpctl.lab.same;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.core.state.State;
import org.pumpctl.lab.Examples;
import org.pumpctl.lab.comparison.SwitchCampaign;
import org.pumpctl.lab.faults.FaultCampaign;

/**
 * Fills a folder with station files and scans, and lists the commands to try on them in {@code
 * commands.tsv}. See scripts/same-output.
 */
public final class Corpus {
  private static final int FAULT_DAYS = 12;
  private static final int INSTALLATIONS = 35;
  private static final int MOST_SCANS = 20_000;

  /** The faults of the campaign begin then. */
  private static final double HEALTHY_S = 3 * 3600;

  private static final List<String> WRONG_VALUES =
      List.of(
          "\"\"",
          "\"x\"",
          "-1",
          "3",
          "1e9",
          "true",
          "\"0 s\"",
          "\"9000 bar\"",
          "\"2 m\"",
          "\"30 %\"",
          "[\"x\"]",
          "{ x = 1 }");

  private static final Pattern VALUE =
      Pattern.compile("(\\w+) = (\"[^\"\\n]*\"|\\[[^]\\n]*]|[\\w.]+)");
  private static final Pattern DOCUMENTED_KEY =
      Pattern.compile("`([a-z_]+)(?:\\.NAME)?\\.([a-z_]+)`");

  private final Path folder;
  private final List<String> commands = new ArrayList<>();
  private final Set<String> spoiled = new HashSet<>();
  private int files;

  private Corpus(Path folder) {
    this.folder = folder;
  }

  private void add(String... words) {
    commands.add(String.join("\t", words));
  }

  private String write(String suffix, CharSequence text) {
    try {
      return Files.writeString(folder.resolve(++files + suffix), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void example(Path file) throws IOException {
    String text = Files.readString(file).replace("../data", Examples.data("").toString());
    String copy = write(".toml", text);
    add("check", copy);
    add("check", copy, "--json");
    add("simulate", copy, "--for", "2h");
    add("simulate", copy, "--for", "2h", "--json");
    spoil(text);
  }

  /** Leaves out each key that no earlier file had in its table, and gives it wrong values. */
  private void spoil(String text) {
    for (MatchResult value : VALUE.matcher(text).results().toList()) {
      String before = text.substring(0, value.start());
      String table = before.substring(before.lastIndexOf("\n[") + 1).replaceFirst("(?s)[].].*", "");
      if (spoiled.add(table + value.group(1))) {
        String after = text.substring(value.end());
        add("check", write(".toml", before + after));
        add("check", write(".toml", before + "z" + value.group() + after));
        WRONG_VALUES.forEach(
            wrong -> add("check", write(".toml", before + value.group(1) + " = " + wrong + after)));
      }
    }
  }

  /** Adds each key of the manual that an example does not have. */
  private void absentKeys(String name) throws IOException {
    String text = Files.readString(Examples.file(name, "[station]", "[station]"));
    String manual = Files.readString(Examples.ROOT.resolve("docs/keys.md"));
    for (String key :
        DOCUMENTED_KEY
            .matcher(manual)
            .results()
            .map(found -> found.group(1) + " " + found.group(2))
            .distinct()
            .toList()) {
      String table = key.substring(0, key.indexOf(' '));
      String header = "(?m)^\\[" + table + "(\\.\\w+)?].*$";
      String whole =
          Pattern.compile(header).matcher(text).find() ? text : text + "\n[" + table + "]\n";
      WRONG_VALUES.forEach(
          value ->
              add(
                  "check",
                  write(
                      ".toml",
                      whole.replaceFirst(
                          header, "$0\n" + key.substring(table.length() + 1) + " = " + value))));
    }
  }

  /** The scans of a campaign's run. A restart would take the time back, so time goes on there. */
  private void replay(long seed, double fromS, BiFunction<Long, Consumer<State>, String> campaign) {
    List<String> scans = new ArrayList<>();
    String text =
        campaign.apply(
            seed,
            state -> {
              if (scans.size() < MOST_SCANS
                  && (!scans.isEmpty() || state.inputs().timeS() >= fromS)) {
                scans.add(
                    ScanJson.of(state.station(), state.inputs())
                        .put("t", scans.size() * state.station().scanS())
                        .toString());
              }
            });
    add("replay", write(".toml", text), write(".jsonl", String.join("\n", scans)));
    spoil(text);
  }

  private void fill() throws IOException {
    add("--help");
    add("keys");
    add("keys", "--json");
    add("drives");
    add("completion");
    try (Stream<Path> examples = Files.list(Examples.ROOT.resolve("config/stations"))) {
      for (Path file : examples.sorted().toList()) {
        example(file);
      }
    }
    absentKeys("booster");
    absentKeys("sump");
    for (long seed = 1; seed <= FAULT_DAYS; seed++) {
      replay(seed, HEALTHY_S, FaultCampaign::watch);
    }
    for (long seed = 1; seed <= INSTALLATIONS; seed++) {
      replay(seed, 0, SwitchCampaign::watch);
    }
    Files.write(folder.resolve("commands.tsv"), commands);
  }

  public static void main(String[] args) throws IOException {
    new Corpus(Files.createDirectories(Path.of(args[0]))).fill();
  }
}
