package org.pumpctl.cli;

import org.pumpctl.Internal;

/** A command could not do its work, although its input was good. */
@Internal
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }
}
