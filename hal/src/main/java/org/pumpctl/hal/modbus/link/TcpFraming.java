package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Modbus TCP, in which a reply bears its request's number, so a late one is simply passed over.
 *
 * <p>j2mod's own TCP transport can regain step after a bad frame only by reconnecting, which would
 * disturb every device behind a gateway for the fault of one.
 */
final class TcpFraming implements Framing {
  private static final int HEADER = 6;
  private static final int LONGEST_BODY = 254;

  private final Transaction transaction;
  private int number;

  TcpFraming(Transaction transaction) {
    this.transaction = transaction;
  }

  @Override
  public @Nullable ModbusResponse exchange(int unit, Request request) throws IOException, Garbled {
    ModbusRequest message = request.message();
    message.setUnitID(unit);
    message.setTransactionID(++number);
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    message.writeTo(new DataOutputStream(frame));
    transaction.discard();
    transaction.send(frame.toByteArray(), frame.size());
    ModbusResponse reply = receive();
    while (reply != null && reply.getTransactionID() != message.getTransactionID()) {
      reply = receive();
    }
    // A device with no units behind it may answer as unit 0 or 255, whatever it was called.
    if (reply != null
        && !(request.fits(reply) && List.of(unit, 0, 255).contains(reply.getUnitID()))) {
      throw Garbled.mismatched();
    }
    return reply;
  }

  private @Nullable ModbusResponse receive() throws IOException, Garbled {
    byte[] frame = new byte[HEADER + LONGEST_BODY];
    int got = transaction.read(frame, 0, HEADER);
    if (got == 0) {
      return null;
    }
    // The protocol's number, which is zero, and the length are read as one.
    int length = ByteBuffer.wrap(frame).getInt(2);
    if (got < HEADER
        || length < 3
        || length > LONGEST_BODY
        || transaction.read(frame, HEADER, length) < length) {
      throw Garbled.corrupt();
    }
    ModbusResponse reply = ModbusResponse.createModbusResponse(frame[HEADER + 1] & 0xFF);
    try {
      reply.readFrom(new DataInputStream(new ByteArrayInputStream(frame, 0, HEADER + length)));
    } catch (IOException | RuntimeException e) {
      throw Garbled.corrupt();
    }
    return reply;
  }
}
