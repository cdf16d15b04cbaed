package org.pumpctl.hal.modbus.link;

import com.ghgande.j2mod.modbus.io.AbstractModbusTransport;
import com.ghgande.j2mod.modbus.io.ModbusSerialTransport;
import com.ghgande.j2mod.modbus.net.AbstractSerialConnection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/**
 * Shows a {@link Transaction} to j2mod as an open serial port. Opening and timing stay with {@link
 * Link}, and a failure of the wire passes through j2mod as an {@link UncheckedIOException}.
 */
final class TransactionPort extends AbstractSerialConnection {
  /**
   * j2mod waits out each request's length at this rate. The read that follows waits anyway, so this
   * spares a sleep, whose waking is much of what a request costs the processor.
   */
  private static final int NOMINAL_BAUD = Integer.MAX_VALUE;

  private final Transaction transaction;
  private final ModbusSerialTransport transport;

  TransactionPort(Transaction transaction, ModbusSerialTransport transport) {
    this.transaction = transaction;
    this.transport = transport;
  }

  void connect() {
    try {
      transport.setCommPort(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int readBytes(byte[] buffer, int count) {
    try {
      return transaction.read(buffer, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int writeBytes(byte[] buffer, int count) {
    try {
      transaction.send(buffer, count);
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stale bytes were discarded before j2mod asks. */
  @Override
  public int bytesAvailable() {
    return 0;
  }

  @Override
  public AbstractModbusTransport getModbusTransport() {
    return transport;
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void open() {}

  @Override
  public void close() {}

  @Override
  public int getBaudRate() {
    return NOMINAL_BAUD;
  }

  @Override
  public int getNumDataBits() {
    return 8;
  }

  @Override
  public int getNumStopBits() {
    return 1;
  }

  @Override
  public int getParity() {
    return NO_PARITY;
  }

  @Override
  public String getPortName() {
    return "";
  }

  @Override
  public String getDescriptivePortName() {
    return "";
  }

  @Override
  public Set<String> getCommPorts() {
    return Set.of();
  }

  @Override
  public void setComPortTimeouts(int mode, int readMs, int writeMs) {}

  @Override
  public int getTimeout() {
    return 0;
  }

  @Override
  public void setTimeout(int timeoutMs) {}
}
