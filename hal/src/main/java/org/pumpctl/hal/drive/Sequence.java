package org.pumpctl.hal.drive;

import java.util.List;

/** A walk through a profile's steps. Each ends once a status read after its write bears it out. */
final class Sequence {
  private final List<DriveProfile.Step> steps;
  private int index;
  private double writtenS = Double.NaN;

  Sequence(List<DriveProfile.Step> steps) {
    this.steps = steps;
  }

  /**
   * Passes over the steps that a drive is already beyond, as going back may drop a turning motor.
   */
  Sequence fromPresentState(StatusReader panel) {
    for (int i = 0; i < steps.size() - 1; i++) {
      DriveProfile.Step step = steps.get(i);
      if (step.holdS() == 0 && step.until() != null && panel.shows(step.until())) {
        index = i + 1;
      }
    }
    return this;
  }

  /** The last step stands once all are done. */
  DriveProfile.Step step() {
    return steps.get(Math.min(index, steps.size() - 1));
  }

  boolean done() {
    return index >= steps.size();
  }

  void written(double nowS) {
    writtenS = Double.isNaN(writtenS) ? nowS : writtenS;
  }

  void advanceIfFollowed(StatusReader panel, double nowS) {
    DriveProfile.Condition until = step().until();
    if (nowS - writtenS >= step().holdS() && (until == null || panel.shows(until))) {
      advance();
    }
  }

  void advance() {
    index = Math.min(index + 1, steps.size());
    writtenS = Double.NaN;
  }
}
