package org.pumpctl.box.socket;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;
import org.pumpctl.model.file.LineReader;

/** One line each way over a connection, which is closed under any peer that takes too long. */
final class Exchange implements AutoCloseable {
  private final SocketChannel channel;

  Exchange(SocketChannel channel, Duration limit) {
    this.channel = channel;
    CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(this::close);
  }

  String user() throws IOException {
    return channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName();
  }

  void send(String line) throws IOException {
    for (ByteBuffer bytes = ByteBuffer.wrap((line + "\n").getBytes(StandardCharsets.UTF_8));
        bytes.hasRemaining(); ) {
      channel.write(bytes);
    }
  }

  String receive() throws IOException {
    String line = new LineReader(Channels.newInputStream(channel), "the request").next();
    if (line == null) {
      throw new EOFException("the other end hung up");
    }
    return line;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException alreadyBroken) {
      // The descriptor is released all the same.
    }
  }
}
