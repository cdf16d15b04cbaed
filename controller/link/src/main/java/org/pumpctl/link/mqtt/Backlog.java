package org.pumpctl.link.mqtt;

import static org.pumpctl.box.store.SavePolicy.LEAST_WEAR;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.store.Disk;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.Addresses;
import org.pumpctl.model.text.BadInput;

/**
 * The states that the broker has missed, oldest first, in files of a batch each. When there are too
 * many, two old ones become one with every other state, so an outage of any length fits. One thread
 * uses it.
 */
final class Backlog {
  static final int MOST_FILES = 400;
  private static final int MOST_IN_A_BATCH = 250;
  private static final int FORMAT = 1;
  private static final Pattern NAME = Pattern.compile("\\d{9}\\.jsonl\\.gz");
  private static final double BYTES_PER_DAY = 1.5e6;

  /** A short outage is kept whole. After that a state is kept this often, and at each change. */
  private static final double WHOLE_S = 600;

  private static final double SPARSE_S = 30;

  /** {@code thinned} is how many times it has been halved. */
  private record Batch(Path file, int thinned) {}

  private final Path folder;
  private final LongConsumer dropped;
  private final TokenBucket budget = new TokenBucket(BYTES_PER_DAY, 25 * LEAST_WEAR);
  private final List<Batch> batches = new ArrayList<>();
  private final Deque<String> sending = new ArrayDeque<>();
  private List<String> unsaved = new ArrayList<>();
  private @Nullable Batch open;
  private @Nullable State kept;
  private long number;
  private double sinceS;
  private double savedS;

  /** {@code dropped} is told of each state that is left out or thinned away. */
  Backlog(Path folder, LongConsumer dropped) {
    this.folder = folder;
    this.dropped = dropped;
    for (Path file : Disk.files(folder, NAME)) {
      number = Long.parseLong(file.getFileName().toString().substring(0, 9));
      header(file).ifPresent(batches::add);
    }
  }

  /**
   * A file of another format is left alone, and one that is damaged is taken for what can be read.
   */
  private static Optional<Batch> header(Path file) {
    try {
      Members header = Members.parse(read(file, 1).stream().findFirst().orElse(""));
      return header.number("format") == FORMAT
          ? Optional.of(new Batch(file, (int) header.number("thinned")))
          : Optional.empty();
    } catch (BadInput damaged) {
      return Optional.of(new Batch(file, 0));
    }
  }

  void add(State state) {
    double timeS = state.inputs().timeS();
    if (kept == null) {
      sinceS = timeS;
    } else if (timeS - sinceS > WHOLE_S
        && timeS - kept.inputs().timeS() < SPARSE_S - 0.01
        && !state.differsFrom(kept)) {
      dropped.accept(1);
      return;
    }
    takeBack();
    kept = state;
    unsaved.add(StateJson.of(state));
    // The longer an outage has lasted, the longer it will, and the less each write is worth.
    if (timeS - savedS >= Math.min(WHOLE_S, (timeS - sinceS) / 4)
        && budget.left(timeS) >= LEAST_WEAR) {
      savedS = timeS;
      save();
    }
    if (unsaved.size() > 4 * MOST_IN_A_BATCH) {
      unsaved = halved(unsaved);
    }
  }

  /** States that were being sent straight from memory must not be forgotten by the next write. */
  private void takeBack() {
    if (open == null) {
      unsaved.addAll(0, sending);
      sending.clear();
    }
  }

  /** Writes what is in memory. If the disk fails, it stays there. */
  void save() {
    takeBack();
    try {
      if (!unsaved.isEmpty()) {
        Batch batch =
            new Batch(folder.resolve(String.format(Locale.ROOT, "%09d.jsonl.gz", ++number)), 0);
        write(batch, unsaved);
        batches.add(batch);
        unsaved = new ArrayList<>();
      }
      if (batches.size() > MOST_FILES) {
        thin();
      }
    } catch (IOException alreadyAlarmed) {
      budget.spend(LEAST_WEAR);
    }
  }

  /** Joins the oldest two of the commonest fineness, so that the further back, the coarser. */
  private void thin() throws IOException {
    Map<Integer, Long> counts =
        batches.stream().collect(Collectors.groupingBy(Batch::thinned, Collectors.counting()));
    int commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    int at =
        IntStream.range(1, batches.size())
            .filter(i -> batches.get(i).thinned() == commonest)
            .findFirst()
            .orElseThrow();
    Batch joined = new Batch(batches.get(at).file(), commonest + 1);
    Batch second = batches.get(at + 1);
    write(joined, halved(Stream.concat(states(joined).stream(), states(second).stream()).toList()));
    batches.set(at, joined);
    batches.remove(at + 1);
    Files.deleteIfExists(second.file());
  }

  private List<String> halved(List<String> states) {
    dropped.accept(states.size() / 2);
    return IntStream.iterate(0, i -> i < states.size(), i -> i + 2)
        .mapToObj(states::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void write(Batch batch, List<String> states) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(
          (new Json().put("format", FORMAT).put("thinned", batch.thinned())
                  + "\n"
                  + String.join("\n", states)
                  + "\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    Disk.replace(batch.file(), bytes.toByteArray());
    budget.spend(LEAST_WEAR + bytes.size());
  }

  private List<String> states(Batch batch) {
    List<String> lines = read(batch.file(), Integer.MAX_VALUE);
    dropped.accept(lines.isEmpty() ? 1 : 0);
    return lines.stream().skip(1).map(Addresses::hideBrokers).toList();
  }

  /** Nothing of a file whose checksum is wrong, as any line of it may be. */
  private static List<String> read(Path file, int most) {
    try (InputStream packed = Files.newInputStream(file);
        BufferedReader in =
            new BufferedReader(
                new InputStreamReader(new GZIPInputStream(packed), StandardCharsets.UTF_8))) {
      return in.lines().limit(most).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /**
   * Up to so many of the oldest. They stay until {@link #sent}. Asking means that the outage is
   * over.
   */
  List<String> next(int most) {
    kept = null;
    while (sending.isEmpty() && (open != null || !batches.isEmpty() || !unsaved.isEmpty())) {
      if (open != null) {
        batches.remove(open);
        open.file().toFile().delete();
        open = null;
      } else {
        open = batches.isEmpty() ? null : batches.get(0);
        sending.addAll(open == null ? unsaved : states(open));
        unsaved = open == null ? new ArrayList<>() : unsaved;
      }
    }
    return sending.stream().limit(most).toList();
  }

  void sent(int count) {
    IntStream.range(0, count).forEach(any -> sending.removeFirst());
  }
}
