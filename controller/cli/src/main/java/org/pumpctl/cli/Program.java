package org.pumpctl.cli;

/** The program as a whole, as one of its commands sees it. */
public interface Program {
  Terminal terminal();

  /** Runs another command on other streams, and returns its exit code. */
  int run(Terminal streams, String... args);
}
