package org.pumpctl.hal.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pumpctl.hal.ManualClock;
import org.pumpctl.hal.modbus.link.Wire;

/**
 * An RTU line on a manual clock. Register A of unit U always holds 1000 U + A, so that a value in
 * the wrong place shows. Each unit answers in order, after a delay that the test chooses.
 */
final class ScriptedLine implements Wire {
  static final double NEVER = Double.POSITIVE_INFINITY;

  record Sent(double atS, int unit, int function, int address, int value) {}

  private record Frame(double atS, int order, ByteBuffer bytes) {}

  final List<Sent> sent = new ArrayList<>();
  ToDoubleFunction<Sent> delayS = request -> 0.01;
  Predicate<Sent> refuses = request -> false;
  UnaryOperator<ByteBuffer> noise = frame -> frame;
  boolean present = true;
  int opens;

  private final ManualClock clock;
  private final PriorityQueue<Frame> coming =
      new PriorityQueue<>(Comparator.comparingDouble(Frame::atS).thenComparingInt(Frame::order));
  private final Deque<Byte> arrived = new ArrayDeque<>();
  private final Map<Integer, Double> busyUntilS = new HashMap<>();

  ScriptedLine(ManualClock clock) {
    this.clock = clock;
  }

  @Override
  public void open() throws IOException {
    opens++;
    check();
  }

  private void check() throws IOException {
    if (!present) {
      throw new IOException("unplugged");
    }
  }

  @Override
  public void write(byte[] bytes, int count) throws IOException {
    check();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Sent request =
        new Sent(
            clock.nowS(), bytes[0], bytes[1], in.getShort(2) & 0xFFFF, in.getShort(4) & 0xFFFF);
    sent.add(request);
    double atS = clock.nowS() + delayS.applyAsDouble(request);
    if (atS < NEVER) {
      coming.add(
          new Frame(
              busyUntilS.merge(request.unit(), atS, Math::max),
              sent.size(),
              noise.apply(reply(request))));
    }
  }

  private ByteBuffer reply(Sent request) {
    ByteBuffer out = ByteBuffer.allocate(256).put((byte) request.unit());
    if (refuses.test(request)) {
      out.put((byte) (request.function() | 0x80)).put((byte) 2);
    } else if (request.function() <= 2) {
      int bytes = (request.value() + 7) / 8;
      out.put((byte) request.function()).put((byte) bytes).put(new byte[bytes]);
    } else if (request.function() <= 4) {
      out.put((byte) request.function()).put((byte) (2 * request.value()));
      IntStream.range(0, request.value())
          .forEach(i -> out.putShort((short) (1000 * request.unit() + request.address() + i)));
    } else {
      out.put((byte) request.function())
          .putShort((short) request.address())
          .putShort((short) request.value());
    }
    int[] crc = ModbusUtil.calculateCRC(out.array(), 0, out.position());
    out.put((byte) crc[0]).put((byte) crc[1]);
    return out.flip();
  }

  @Override
  public int read(byte[] into, int offset, int count, double waitS) {
    if (available() == 0) {
      clock.pause(
          Math.min(waitS, coming.isEmpty() ? NEVER : coming.peek().atS() - clock.nowS()) + 1e-9);
    }
    int got = Math.min(count, available());
    IntStream.range(0, got).forEach(i -> into[offset + i] = arrived.remove());
    return got;
  }

  @Override
  public int available() {
    while (!coming.isEmpty() && coming.peek().atS() <= clock.nowS()) {
      for (ByteBuffer frame = coming.remove().bytes(); frame.hasRemaining(); ) {
        arrived.add(frame.get());
      }
    }
    return arrived.size();
  }

  @Override
  public void close() {}

  @Override
  public double byteS() {
    return 11.0 / 19_200;
  }
}
