package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleCoilsRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.BitVector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One question or order to a device. It checks the reply's size and echo, which j2mod does not. */
public sealed interface Request {
  /** A fresh message, as the framing writes its own header into it. */
  ModbusRequest message();

  /** Whether a reply's data, after its function code, is what this request asks for. */
  boolean expects(byte[] data);

  /** The registers or bits in a reply that it expects. */
  List<Integer> values(byte[] data);

  /** Whether a reply could be the answer to this request, be it a refusal. */
  default boolean fits(ModbusResponse reply) {
    return (reply.getFunctionCode() & 0x7F) == message().getFunctionCode()
        && (reply instanceof ExceptionResponse || expects(reply.getMessage()));
  }

  record Read(Table table, int address, int count) implements Request {
    @Override
    public ModbusRequest message() {
      return switch (table) {
        case COIL -> new ReadCoilsRequest(address, count);
        case DISCRETE_INPUT -> new ReadInputDiscretesRequest(address, count);
        case INPUT_REGISTER -> new ReadInputRegistersRequest(address, count);
        case HOLDING_REGISTER -> new ReadMultipleRegistersRequest(address, count);
      };
    }

    @Override
    public boolean expects(byte[] data) {
      return data.length == 1 + bytes();
    }

    @Override
    public List<Integer> values(byte[] data) {
      ByteBuffer bytes = ByteBuffer.wrap(data);
      return IntStream.range(0, count)
          .mapToObj(
              i ->
                  table.holdsBits()
                      ? data[1 + i / 8] >> i % 8 & 1
                      : bytes.getShort(1 + 2 * i) & 0xFFFF)
          .toList();
    }

    /** Whether nothing in their replies tells two different reads apart. */
    boolean resembles(Request other) {
      return other instanceof Read read
          && !equals(read)
          && read.table == table
          && read.bytes() == bytes();
    }

    /** The same, with as little more as makes its reply longer. */
    Read longer() {
      return new Read(table, address, count + (table.holdsBits() ? 8 : 1));
    }

    private int bytes() {
      return table.holdsBits() ? (count + 7) / 8 : 2 * count;
    }

    @Override
    public String toString() {
      return "a read of " + table.describe(address);
    }
  }

  /**
   * Sets coils, or holding registers.
   *
   * @param multiple whether a single register is written with function 16 rather than 6
   */
  record Write(Table table, int address, List<Integer> words, boolean multiple) implements Request {
    public static Write coil(int address, boolean on) {
      return new Write(Table.COIL, address, List.of(on ? 1 : 0), false);
    }

    @Override
    public ModbusRequest message() {
      if (table == Table.COIL) {
        BitVector bits = new BitVector(words.size());
        IntStream.range(0, words.size()).forEach(i -> bits.setBit(i, words.get(i) != 0));
        return words.size() > 1
            ? new WriteMultipleCoilsRequest(address, bits)
            : new WriteCoilRequest(address, bits.getBit(0));
      }
      Register[] registers = words.stream().map(SimpleRegister::new).toArray(Register[]::new);
      return multiple || registers.length > 1
          ? new WriteMultipleRegistersRequest(address, registers)
          : new WriteSingleRegisterRequest(address, registers[0]);
    }

    /** Every write is answered with its own first four bytes. */
    @Override
    public boolean expects(byte[] data) {
      return Arrays.equals(data, Arrays.copyOf(message().getMessage(), 4));
    }

    @Override
    public List<Integer> values(byte[] data) {
      return List.of();
    }

    @Override
    public String toString() {
      return "a write to " + table.describe(address);
    }
  }
}
