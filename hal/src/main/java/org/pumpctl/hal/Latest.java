package org.pumpctl.hal;

/** Hands a value from a device's thread to the scan, and lets it age. */
public final class Latest implements Sensor {
  private record Sample(Reading reading, double atS) {}

  private final Clock clock;
  private volatile Sample sample = new Sample(Reading.disconnected("it has not been read yet"), 0);

  public Latest(Clock clock) {
    this.clock = clock;
  }

  /** Takes a reading that the device was asked for at {@code atS}. */
  public void set(Reading reading, double atS) {
    sample = new Sample(reading, atS);
  }

  @Override
  public Reading read() {
    Sample last = sample;
    return last.reading().isGood()
        ? Reading.good(last.reading().value(), clock.nowS() - last.atS())
        : last.reading();
  }
}
