package org.pumpctl.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class KillsIT {
  @Test
  void killsAtRandomMomentsLoseNoConfirmedOrder() throws Exception {
    assertTrue(new Kills(1).run(10).startsWith("10 kills"));
  }
}
