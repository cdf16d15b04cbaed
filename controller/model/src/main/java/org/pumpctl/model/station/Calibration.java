package org.pumpctl.model.station;

/** Corrects a sensor: the truth is {@code gain} times what it gives, plus {@code offset} in SI. */
public record Calibration(double gain, double offset) {
  public static final Calibration NONE = new Calibration(1, 0);

  public double apply(double given) {
    return gain * given + offset;
  }

  public double undo(double corrected) {
    return (corrected - offset) / gain;
  }
}
