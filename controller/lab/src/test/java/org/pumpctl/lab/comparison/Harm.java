package org.pumpctl.lab.comparison;

/** What a station is there to prevent. */
enum Harm {
  SPILL("spills"),
  DRY_TAPS("leaves the taps dry"),
  DRY_INTAKE("runs a pump dry");

  final String verb;

  Harm(String verb) {
    this.verb = verb;
  }
}
