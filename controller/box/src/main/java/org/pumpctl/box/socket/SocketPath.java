package org.pumpctl.box.socket;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The address of a socket. The kernel takes only short paths, so a long one goes through a link.
 */
final class SocketPath implements AutoCloseable {
  private static final int LONGEST = 100;

  private final Path path;
  private final @Nullable Path link;

  SocketPath(Path socket) throws IOException {
    if (socket.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST) {
      link = null;
      path = socket;
    } else {
      link =
          Files.createSymbolicLink(
              Files.createTempDirectory("pumpctl").resolve("s"), socket.getParent());
      path = link.resolve(socket.getFileName());
    }
  }

  UnixDomainSocketAddress address() {
    return UnixDomainSocketAddress.of(path);
  }

  @Override
  public void close() throws IOException {
    if (link != null) {
      Files.delete(link);
      Files.delete(link.getParent());
    }
  }
}
