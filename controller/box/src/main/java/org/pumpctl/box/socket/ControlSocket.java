package org.pumpctl.box.socket;

import java.io.IOException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.store.Privacy;
import org.pumpctl.box.store.StateFolder;
import org.pumpctl.box.support.Daemon;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;

/**
 * Serves one JSON request on each connection, to the socket's owner and group. Clients have threads
 * of their own, a few at a time, so none can delay a scan.
 */
public final class ControlSocket implements AutoCloseable {
  /** Longer than the slowest scan and a save together. */
  static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int MOST_CLIENTS = 16;

  /** How long a client waits for the socket of a controller that is starting, or has lost it. */
  private static final Duration REOPENING = Duration.ofSeconds(4);

  private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Path path;
  private final BiFunction<Members, String, Json> handler;
  private final Deque<Exchange> clients = new ArrayDeque<>();
  private @Nullable ServerSocketChannel server;

  /** Which file it is, as another may have taken its name. */
  private @Nullable Object identity;

  private boolean closed;

  /**
   * Nothing is served until {@link #open}.
   *
   * @param handler given each request, and the name of the user whom the kernel says that it is
   *     from
   */
  public ControlSocket(Path path, BiFunction<Members, String, Json> handler) {
    this.path = path;
    this.handler = handler;
  }

  /** Whether clients can find it. */
  public synchronized boolean inPlace() {
    return identity != null && identity.equals(identity());
  }

  private @Nullable Object identity() {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    } catch (IOException gone) {
      return null;
    }
  }

  /** Puts it in its place, in that of any other socket. So the folder must have been claimed. */
  public synchronized void open() throws IOException {
    if (closed) {
      return;
    }
    Privacy.createFolder(Objects.requireNonNull(path.getParent()));
    Files.deleteIfExists(path);
    if (server != null) {
      server.close();
    }
    ServerSocketChannel opened = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    server = opened;
    identity = null;
    try (SocketPath reachable = new SocketPath(path)) {
      opened.bind(reachable.address());
    }
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw----"));
    identity = identity();
    Daemon.of("socket", () -> listen(opened)).start();
  }

  private void listen(ServerSocketChannel opened) {
    while (opened.isOpen()) {
      try {
        Exchange client = new Exchange(opened.accept(), PATIENCE);
        admit(client);
        Daemon.of("client", () -> serve(client)).start();
      } catch (IOException closedOrOutOfFiles) {
        LockSupport.parkNanos(PAUSE_NS);
      }
    }
  }

  /** The oldest makes way, so that clients which say nothing cannot lock a technician out. */
  private synchronized void admit(Exchange client) {
    if (clients.size() >= MOST_CLIENTS) {
      clients.removeFirst().close();
    }
    clients.addLast(client);
  }

  private synchronized void dismiss(Exchange client) {
    clients.remove(client);
    client.close();
  }

  private void serve(Exchange client) {
    try {
      Json answer;
      try {
        answer = handler.apply(Members.parse(client.receive()), client.user());
      } catch (BadInput e) {
        answer = new Json().putList("refused", e.problems().stream().map(Json::of));
      }
      client.send(answer.toString());
    } catch (IOException gone) {
      // A client that has left needs no answer.
    } finally {
      dismiss(client);
    }
  }

  /**
   * Asks a running controller.
   *
   * @throws SocketException if none is running, or this user may not reach it
   * @throws BadInput if it refuses the request
   */
  public static Members ask(Path path, Json request) throws IOException {
    try (Exchange exchange = new Exchange(connect(path), PATIENCE)) {
      exchange.send(request.toString());
      Members answer = Members.parse(exchange.receive());
      if (answer.has("refused")) {
        throw new BadInput(
            answer.children("refused").stream()
                .map(
                    p ->
                        new Problem(
                            p.text("file"),
                            (int) p.number("line", 0),
                            Objects.requireNonNullElse(p.textOrNull("key"), ""),
                            p.text("message")))
                .toList());
      }
      return answer;
    }
  }

  private static SocketChannel connect(Path path) throws IOException {
    try (SocketPath reachable = new SocketPath(path)) {
      for (long waitedNs = 0; waitedNs < REOPENING.toNanos(); waitedNs += PAUSE_NS) {
        try {
          return SocketChannel.open(reachable.address());
        } catch (SocketException e) {
          if (denied(e) || !new StateFolder(Objects.requireNonNull(path.getParent())).inUse()) {
            throw e;
          }
        }
        LockSupport.parkNanos(PAUSE_NS);
      }
    }
    throw new IOException("the controller has no socket");
  }

  public static boolean denied(IOException failure) {
    return String.valueOf(failure.getMessage()).contains("denied");
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (inPlace()) {
      Files.deleteIfExists(path);
    }
    if (server != null) {
      server.close();
    }
  }
}
