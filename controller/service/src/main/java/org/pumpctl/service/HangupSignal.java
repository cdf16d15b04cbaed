package org.pumpctl.service;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.slf4j.LoggerFactory;

/**
 * SIGHUP, which asks a daemon to reload, and tells a program on a terminal that its user has gone.
 */
final class HangupSignal {
  private HangupSignal() {}

  /**
   * The JDK offers signals only through a class that the compiler warns of, hence the reflection.
   */
  @SuppressWarnings(
      "SystemConsoleNull") // A later Java that always has one merely ends on the signal.
  static void unlessOnATerminal(Runnable task) {
    if (System.console() != null) {
      return;
    }
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.lookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(task);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("HUP"),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      LoggerFactory.getLogger(HangupSignal.class)
          .warn("SIGHUP will end the controller; use pumpctl reload");
    }
  }
}
