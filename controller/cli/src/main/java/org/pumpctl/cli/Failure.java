package org.pumpctl.cli;

/** A command could not do its work, although its input was good. */
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }
}
