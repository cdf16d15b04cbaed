package org.pumpctl.hal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.DeviceThread;
import org.pumpctl.hal.Latest;
import org.pumpctl.hal.Reading;
import org.pumpctl.hal.Sensor;

/** Reads a small file over and over. A kernel driver may take a second to answer, or hang. */
public final class FileSensor extends DeviceThread implements Sensor {
  private static final int LONGEST = 64;

  /**
   * A program that rewrites the file leaves it empty for a moment, and a 1-Wire read may fail once.
   */
  private static final double RETRY_S = 0.05;

  private final Path file;
  private final ToDoubleFunction<String> parser;
  private final String expected;
  private final Latest latest;

  /** The parser gives NaN for a text that is not as {@code expected} says. */
  public FileSensor(
      Path file, ToDoubleFunction<String> parser, String expected, double periodS, Clock clock) {
    super("file " + file.getFileName(), periodS, clock);
    this.file = file;
    this.parser = parser;
    this.expected = expected;
    latest = new Latest(clock);
  }

  @Override
  public Reading read() {
    return latest.read();
  }

  @Override
  protected void work() throws InterruptedException {
    while (!closing()) {
      double askedS = clock.nowS();
      Reading reading = sample();
      if (!reading.isGood()) {
        clock.pause(RETRY_S);
        reading = sample();
      }
      double nowS = clock.nowS();
      latest.set(reading, nowS);
      roundDone();
      // A thermometer that converts without a pause warms itself.
      awaitWake(nowS + Math.max(periodS - (nowS - askedS), Math.min(3, 3 * (nowS - askedS))));
    }
  }

  /** The cause never quotes the file, which may be a secret one that was named by mistake. */
  private Reading sample() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST + 1);
      double value =
          bytes.length > LONGEST
              ? Double.NaN
              : parser.applyAsDouble(new String(bytes, StandardCharsets.UTF_8));
      return Double.isNaN(value)
          ? Reading.outOfRange(file + " does not hold just " + expected)
          : Reading.good(value, 0);
    } catch (NoSuchFileException e) {
      return Reading.disconnected(
          "there is no file " + file + "; check the sensor, and that its kernel driver is loaded");
    } catch (IOException e) {
      return Reading.disconnected(
          file + " cannot be read; check the sensor, and the file's permissions");
    }
  }
}
