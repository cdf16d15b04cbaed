package org.pumpctl.hal.modbus.link;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;

/**
 * Asks the kernel whether a port is in RS-485 mode, as the serial library ignores a refusal. It
 * must be made before that library opens the port and shuts others out.
 */
final class Rs485Mode implements AutoCloseable {
  private static final int READ_ONLY_WITHOUT_WAITING_OR_CONTROL = 0x900;
  private static final int TIOCGRS485 = 0x542E;
  private static final int ENABLED = 1;

  interface Libc extends Library {
    int open(String path, int flags);

    int ioctl(int file, NativeLong request, int[] words);

    int close(int file);
  }

  private final Libc libc;
  private final int file;

  Rs485Mode(String path) throws IOException {
    try {
      libc = Native.load("c", Libc.class);
    } catch (LinkageError e) {
      throw new IOException(
          "the native library cannot be loaded; java.io.tmpdir must allow execution", e);
    }
    file = libc.open(path, READ_ONLY_WITHOUT_WAITING_OR_CONTROL);
  }

  boolean isOn() {
    int[] words = new int[8];
    return libc.ioctl(file, new NativeLong(TIOCGRS485), words) == 0 && (words[0] & ENABLED) != 0;
  }

  @Override
  public void close() {
    libc.close(file);
  }
}
