package org.pumpctl.model.data.demand;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pumpctl.model.data.Words;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.text.Text;

/**
 * Turns volumes into flows. They are either a meter's readings, or the water used in each row's
 * time.
 *
 * @param key the column's heading
 */
record VolumeLog(Findings findings, String key, String unit) {
  private static final Pattern METER =
      Words.anyOf(
          "\\w*meter|readings?|read|register|counter|totali[sz]\\w+|cumul\\w*|accumulated"
              + "|\\w*(?:zahler|zaehler)\\w*|stand|compteur|index|releve|contador|medidor|lectura"
              + "|acumulado|contatore|lettura");
  private static final Pattern USE =
      Words.anyOf("used?|usage|consumption|\\w*verbrauch|consommation|consumo");

  private static final Pattern TOTAL =
      Pattern.compile("(?:flow |volume )?(?:totale?|sum)(?: flow| volume)?");

  /** Use would hardly rise so many times in a row by chance. */
  private static final int SURE_RISES = 8;

  /** Fewer will do where the values also grow little. */
  private static final int LIKELY_RISES = 3;

  /** Water that runs back turns a meter back by less than this share of its reading. */
  private static final double BACKFLOW = 0.01;

  /** Whether a name says that a column holds a meter's readings. */
  static boolean namesAMeter(String name) {
    return METER.matcher(name).find() && !USE.matcher(name).find();
  }

  /** Whether some volumes are a meter's readings. Where the name does not say, the numbers must. */
  boolean areReadings(String name, Samples log, int headingLine) {
    if (name.startsWith("used") || namesAMeter(name)) {
      return !name.startsWith("used");
    }
    double[] known = log.where(i -> !Double.isNaN(log.values[i])).values;
    long rises = rises(known);
    long falls = falls(known);
    boolean readings =
        rises >= SURE_RISES * (falls + 1)
            || (falls == 0 && rises > 0 && (growsLittle(known) || TOTAL.matcher(name).matches()))
            || risesButForStrays(known);
    if (!readings && (falls == 0 || rises > 3 * falls)) {
      throw findings.fatal(
          headingLine,
          key,
          "could be a meter's readings, or the water used in each row's time; head it \"meter ("
              + unit
              + ")\" or \"used ("
              + unit
              + ")\"");
    }
    findings.warn(
        headingLine,
        key,
        readings
            ? "keeps rising, so it is read as a meter's readings"
            : "rises and falls, so it is read as the water used from each row's time to the next");
    return readings;
  }

  /** Whether a few values far from the rest are all that keep a log from rising as a meter does. */
  private static boolean risesButForStrays(double[] values) {
    double median = Arrays.stream(values).sorted().toArray()[values.length / 2];
    double[] near = Arrays.stream(values).filter(v -> v > median / 2 && v < median * 2).toArray();
    return 4 * near.length >= 3 * values.length
        && falls(near) == 0
        && (rises(near) >= SURE_RISES || (rises(near) >= LIKELY_RISES && growsLittle(near)));
  }

  private static long rises(double[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
  }

  private static long falls(double[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
  }

  /** A meter has mostly counted far more before a log begins than during it. */
  private static boolean growsLittle(double[] values) {
    return values[values.length - 1] - values[0] < 0.1 * values[0];
  }

  /** The last row is taken to last as long as the one before it. */
  Samples flowsOfUse(Samples log) {
    requireTwo(log);
    for (int i = 0; i < log.size(); i++) {
      int next = Math.min(i + 1, log.size() - 1);
      log.values[i] /= log.timesS[next] - log.timesS[next - 1];
    }
    return log;
  }

  /** The mean flow from each reading to the next. The last sample only marks the end. */
  Samples flowsOfReadings(Samples all) {
    Samples given = all.where(i -> !Double.isNaN(all.values[i]));
    if (given.size() < all.size()) {
      findings.warn(
          all.where(i -> Double.isNaN(all.values[i])).lines[0],
          key,
          Text.count(all.size() - given.size(), "blank row")
              + " bridged by the readings on either side, the first here");
    }
    Samples log = withoutStrays(given);
    requireTwo(log);
    double largestM3 = 0;
    int restarts = 0;
    int firstRestart = 0;
    for (int i = 0; i + 1 < log.size(); i++) {
      double reading = log.values[i + 1];
      double usedM3 = reading - log.values[i];
      if (usedM3 < 0 && reading < log.values[i] / 2) {
        // A daily total begins again at zero. A new meter begins anywhere, and tells nothing.
        usedM3 = reading <= largestM3 ? reading : Double.NaN;
        firstRestart = restarts++ == 0 ? log.lines[i + 1] : firstRestart;
      } else if (usedM3 < 0) {
        findings.error(
            log.lines[i + 1],
            key,
            "is less than the reading on line "
                + log.lines[i]
                + "; mend it, or if these are not a meter's readings, head the column \"used ("
                + unit
                + ")\"");
      }
      largestM3 = usedM3 > largestM3 ? usedM3 : largestM3;
      log.values[i] = usedM3 / (log.timesS[i + 1] - log.timesS[i]);
    }
    if (restarts > 0) {
      findings.warn(
          firstRestart,
          key,
          "the meter was reset, changed or rolled over "
              + Text.count(restarts, "time")
              + ", first here");
    }
    return log;
  }

  /** One misread digit, or a zero while a logger restarts, would otherwise be a flood. */
  private Samples withoutStrays(Samples log) {
    double[] readings = log.values;
    BitSet stray = new BitSet();
    int last = 0;
    int beforeLast = -1;
    int next = 0;
    for (int i = 1; i < log.size(); i++) {
      next = Math.max(next, i);
      while (next < log.size() && readings[next] == readings[i]) {
        next++;
      }
      if (readings[i] < readings[last]) {
        boolean resumes =
            next < log.size()
                && readings[next] >= readings[last]
                && readings[next] - readings[last] < readings[last] - readings[i];
        if (!resumes
            && beforeLast >= 0
            && readings[beforeLast] > 0
            && readings[i] >= readings[beforeLast]
            && readings[last] - readings[i] > readings[i] - readings[beforeLast]) {
          stray.set(last);
          last = beforeLast;
        } else if (resumes || readings[i] > (1 - BACKFLOW) * readings[last]) {
          stray.set(i);
          continue;
        }
      }
      beforeLast = last;
      last = i;
    }
    if (!stray.isEmpty()) {
      findings.warn(
          log.lines[stray.nextSetBit(0)],
          key,
          Text.count(stray.cardinality(), "reading")
              + " left out, as the meter would have run backwards, the first here");
    }
    return log.where(i -> !stray.get(i));
  }

  private void requireTwo(Samples log) {
    if (log.size() < 2) {
      throw findings.fatal(log.lines[0], key, "one volume gives no flow; give two rows or more");
    }
  }
}
