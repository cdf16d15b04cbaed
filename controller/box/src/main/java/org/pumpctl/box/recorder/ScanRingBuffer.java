package org.pumpctl.box.recorder;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.ScanJson;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;

/**
 * The last few minutes of scans, in memory, in stretches that each begin with the state before
 * them.
 */
final class ScanRingBuffer {
  private static final int STRETCHES = 3;

  private record Stretch(Recording start, ByteArrayOutputStream scans) {}

  private final Deque<Stretch> stretches = new ArrayDeque<>();
  private @Nullable State before;

  /**
   * With {@code afterGap}, scans have been lost, and the earlier ones no longer lead up to these.
   */
  void begin(Recording start, boolean afterGap) {
    while (stretches.size() >= (afterGap ? 1 : STRETCHES)) {
      stretches.removeFirst();
    }
    stretches.addLast(new Stretch(start, new ByteArrayOutputStream()));
  }

  /** Gives the alarms that this scan has raised or latched. */
  List<Alarm> add(State state) {
    Json scan = ScanJson.of(state.station(), state.inputs());
    List<Alarm> raised = state.raisedSince(before);
    // Any stretch may come to be the first of a file.
    if (before == null || stretches.getLast().scans().size() == 0 || state.differsFrom(before)) {
      scan.put("live", DecisionText.of(state));
    }
    before = state;
    stretches.getLast().scans().writeBytes((scan + "\n").getBytes(StandardCharsets.UTF_8));
    return raised;
  }

  byte[] compressed() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(file)) {
      Recording header = null;
      for (Stretch stretch : stretches) {
        if (header == null || !header.texts().equals(stretch.start().texts())) {
          header = stretch.start();
          out.write((header.line() + "\n").getBytes(StandardCharsets.UTF_8));
        }
        stretch.scans().writeTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }
}
