package org.pumpctl.hal.i2c;

import java.util.ArrayList;
import java.util.List;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.PumpOutput;
import org.pumpctl.hal.PumpStatus;

/**
 * A 12-bit digital-to-analog converter. Every setting is rewritten in each period, so one that has
 * lost its supply for a moment needs no other care. Its EEPROM is never written.
 */
public final class Dac extends OutputChip {
  private static final int TOP_CODE = 4095;

  public enum Model {
    GP8403,
    MCP4725,
    MCP4728
  }

  private record Channel(int number, double zero, double rated, ChipOutput output) {}

  private final Model model;
  private final I2cPort port;
  private final List<Channel> channels = new ArrayList<>();

  public Dac(String name, Model model, I2cPort port, double periodS, Clock clock) {
    super(name, periodS, clock);
    this.model = model;
    this.port = port;
  }

  /** The two levels are those for standstill and for rated speed, as shares of the chip's range. */
  public PumpOutput channel(int number, double zero, double rated) {
    ChipOutput output = new ChipOutput(this, clock);
    channels.add(new Channel(number, zero, rated, output));
    return output;
  }

  @Override
  void exchange(boolean off) {
    for (Channel channel : channels) {
      double askedS = clock.nowS();
      double speed = off ? 0 : channel.output().speed();
      set(
          channel.number(),
          (int)
              Math.round(TOP_CODE * (channel.zero() + speed * (channel.rated() - channel.zero()))));
      channel.output().status.set(PumpStatus.healthy(speed > 0), askedS);
    }
  }

  private void set(int channel, int code) {
    switch (model) {
      case GP8403 -> {
        // The value goes first, or the change from 5 V to 10 V would double what was left there.
        port.write(0x02 + 2 * channel, code << 4, code >> 4);
        port.write(0x01, 0x11);
      }
      // A fast write, with the power-down bits clear.
      case MCP4725 -> port.write(code >> 8, code);
      // A multi-write that acts at once, with the supply as the reference.
      case MCP4728 -> port.write(0x40 | channel << 1, code >> 8, code);
    }
  }

  @Override
  void lose(String cause) {
    channels.forEach(channel -> channel.output().status.lose(cause));
  }
}
