package org.pumpctl.link.scada;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.IllegalFunctionRequest;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterResponse;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One client's connection. It answers functions 3 and 4 for any unit, and 6 and 16 where writes are
 * allowed.
 */
final class ScadaClient implements Runnable, AutoCloseable {
  private static final int MOST_REGISTERS = 125;
  private static final int LONGEST_REQUEST = 254;

  /** After each answer, so that a client that polls flat out takes little of the processor. */
  private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Socket socket;
  private final Supplier<short[]> registers;
  private final ScadaWrites writes;
  private volatile long askedNs = System.nanoTime();
  private volatile boolean hasAsked;

  ScadaClient(Socket socket, Supplier<short[]> registers, ScadaWrites writes) {
    this.writes = writes;
    this.socket = socket;
    this.registers = registers;
  }

  @Override
  public void run() {
    try {
      socket.setTcpNoDelay(true);
      ModbusTCPTransport transport = new ModbusTCPTransport(socket);
      // SCADA may poll once an hour. A connection that is dead makes way for a new one.
      socket.setSoTimeout(0);
      DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      while (true) {
        ModbusRequest request = read(in);
        askedNs = System.nanoTime();
        hasAsked = true;
        transport.writeResponse(answer(request));
        LockSupport.parkNanos(PAUSE_NS);
      }
    } catch (IOException | ModbusIOException goneOrNotModbus) {
      // The client may connect again.
    } finally {
      close();
    }
  }

  /** j2mod's own reader gives up on a function that it does not know, and trusts the length. */
  private ModbusRequest read(DataInputStream in) throws IOException {
    int transaction = in.readUnsignedShort();
    int protocol = in.readUnsignedShort();
    int length = in.readUnsignedShort();
    if (protocol != 0 || length < 2 || length > LONGEST_REQUEST) {
      throw new ProtocolException();
    }
    int unit = in.readUnsignedByte();
    int function = in.readUnsignedByte();
    byte[] data = in.readNBytes(length - 2);
    ModbusRequest request = new IllegalFunctionRequest(function);
    if (function == Modbus.READ_MULTIPLE_REGISTERS
        || function == Modbus.READ_INPUT_REGISTERS
        || (isWrite(function, data) && writes.allowed())) {
      request = ModbusRequest.createModbusRequest(function);
      request.readData(new DataInputStream(new ByteArrayInputStream(data)));
    }
    request.setTransactionID(transaction);
    request.setUnitID(unit);
    return request;
  }

  /** A frame whose counts do not agree with its length is none. */
  private static boolean isWrite(int function, byte[] data) {
    return function == Modbus.WRITE_SINGLE_REGISTER
        ? data.length == 4
        : function == Modbus.WRITE_MULTIPLE_REGISTERS
            && data.length > 5
            && data[2] == 0
            && data.length == 5 + 2 * (data[3] & 0xFF)
            && data.length == 5 + (data[4] & 0xFF);
  }

  private ModbusResponse write(
      ModbusRequest request, int first, Register[] values, ModbusResponse done) {
    int[] words = Stream.of(values).mapToInt(Register::toUnsignedShort).toArray();
    int refusal = writes.write(first, words, socket.getInetAddress().getHostAddress());
    done.setTransactionID(request.getTransactionID());
    done.setUnitID(request.getUnitID());
    return refusal == 0 ? done : request.createExceptionResponse(refusal);
  }

  private ModbusResponse answer(ModbusRequest request) {
    if (request instanceof WriteSingleRegisterRequest one) {
      return write(
          one,
          one.getReference(),
          new Register[] {one.getRegister()},
          new WriteSingleRegisterResponse(one.getReference(), one.getRegister().toUnsignedShort()));
    }
    if (request instanceof WriteMultipleRegistersRequest many) {
      return write(
          many,
          many.getReference(),
          many.getRegisters(),
          new WriteMultipleRegistersResponse(many.getReference(), many.getWordCount()));
    }
    int first;
    int count;
    if (request instanceof ReadMultipleRegistersRequest read) {
      first = read.getReference();
      count = read.getWordCount();
    } else if (request instanceof ReadInputRegistersRequest read) {
      first = read.getReference();
      count = read.getWordCount();
    } else {
      return request.createExceptionResponse(Modbus.ILLEGAL_FUNCTION_EXCEPTION);
    }
    if (count < 1 || count > MOST_REGISTERS) {
      return request.createExceptionResponse(Modbus.ILLEGAL_VALUE_EXCEPTION);
    }
    if (first + count > RegisterMap.SIZE) {
      return request.createExceptionResponse(Modbus.ILLEGAL_ADDRESS_EXCEPTION);
    }
    short[] map = registers.get();
    Register[] values =
        IntStream.range(first, first + count)
            .mapToObj(at -> new SimpleRegister(map[at]))
            .toArray(Register[]::new);
    ModbusResponse response = request.getResponse();
    if (response instanceof ReadInputRegistersResponse inputs) {
      inputs.setRegisters(values);
    } else {
      ((ReadMultipleRegistersResponse) response).setRegisters(values);
    }
    return response;
  }

  boolean open() {
    return !socket.isClosed();
  }

  boolean hasAsked() {
    return hasAsked;
  }

  long askedNs() {
    return askedNs;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // Nothing more can be done with it.
    }
  }
}
