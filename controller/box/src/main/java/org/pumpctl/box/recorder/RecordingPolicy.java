package org.pumpctl.box.recorder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.SavePolicy;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.alarm.Alarm;
import org.pumpctl.core.state.State;
import org.pumpctl.model.station.AlarmCode;
import org.pumpctl.model.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when the buffer goes to disk: around each alarm, and now and then, within a daily budget.
 */
final class RecordingPolicy {
  private static final Logger LOG = LoggerFactory.getLogger(RecordingPolicy.class);
  private static final double AFTER_ALARM_S = 60;
  private static final double SHORTEST_INTERVAL_S = 15;

  private final ScanRingBuffer buffer;
  private final Archive archive;
  private final TokenBucket forAlarms = new TokenBucket(2e6, 6e5);
  private final TokenBucket forRecent = new TokenBucket(1.5e6, 1e5);
  private @Nullable Path alarmFile;
  private double alarmEndsS;
  private double recentS = Double.NEGATIVE_INFINITY;
  private boolean failing;

  private interface Writer {
    void write(byte[] content) throws IOException;
  }

  RecordingPolicy(ScanRingBuffer buffer, Archive archive) {
    this.buffer = buffer;
    this.archive = archive;
  }

  void add(State state) {
    double timeS = state.inputs().timeS();
    // No scan explains a network's fault or stale prices, and their recording would use up a real
    // alarm's budget.
    List<Alarm> raised =
        buffer.add(state).stream()
            .filter(
                alarm -> alarm.code() != AlarmCode.TELEMETRY && alarm.code() != AlarmCode.PRICES)
            .toList();
    if (alarmFile != null && timeS >= alarmEndsS) {
      finishAlarm();
    } else if (alarmFile == null && !raised.isEmpty() && forAlarms.left(timeS) > 0) {
      // It is written at once in case the power goes next, and again with what followed.
      Path file = archive.nameFor(raised.get(0));
      alarmFile = file;
      alarmEndsS = timeS + AFTER_ALARM_S;
      if (write(forAlarms, content -> archive.writeAlarm(file, content))) {
        LOG.info("Recording to {}", file);
      }
    }
    if (timeS - recentS >= SHORTEST_INTERVAL_S && forRecent.left(timeS) > 0) {
      recentS = timeS;
      write(forRecent, archive::writeRecent);
    }
  }

  private void finishAlarm() {
    Path file = alarmFile;
    alarmFile = null;
    if (file != null) {
      write(forAlarms, content -> archive.writeAlarm(file, content));
    }
  }

  void finish() {
    finishAlarm();
    if (Double.isFinite(recentS)) {
      write(forRecent, archive::writeRecent);
    }
  }

  private boolean write(TokenBucket budget, Writer writer) {
    byte[] content = buffer.compressed();
    budget.spend(SavePolicy.wear(content.length));
    try {
      writer.write(content);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.warn("A recording cannot be written ({}); pumping goes on", Text.explain(e));
      }
      failing = true;
    }
    return !failing;
  }
}
