package org.pumpctl.hal.modbus;

import java.util.List;
import java.util.stream.IntStream;
import org.pumpctl.hal.modbus.link.Table;

/**
 * A number or a bit in a device.
 *
 * @param address zero-based, as on the wire
 * @param lowWordFirst the order of a 32-bit value's two registers
 */
public record Field(Table table, int address, Format format, boolean lowWordFirst) {
  public enum Format {
    UINT16(1, 0, 0xFFFF),
    INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT32(2, 0, 0xFFFF_FFFFL),
    INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
    FLOAT32(2, 0, 0),
    /** A signed word that is spread over 16 coils, the lowest bit first. */
    COIL_WORD(16, Short.MIN_VALUE, Short.MAX_VALUE);

    private final int width;
    private final long least;
    private final long most;

    Format(int width, long least, long most) {
      this.width = width;
      this.least = least;
      this.most = most;
    }
  }

  /** A bit, or a plain 16-bit word. */
  public static Field of(Table table, int address) {
    return new Field(table, address, Format.UINT16, false);
  }

  /** The address after its last. */
  public int end() {
    return address + format.width;
  }

  double decode(List<Integer> words) {
    int first = words.get(0);
    int last = words.get(format.width - 1);
    int both = lowWordFirst ? last << 16 | first : first << 16 | last;
    return switch (format) {
      case UINT16 -> first;
      case INT16 -> (short) first;
      case UINT32 -> Integer.toUnsignedLong(both);
      case INT32 -> both;
      case FLOAT32 -> Float.intBitsToFloat(both);
      case COIL_WORD -> (short) IntStream.range(0, format.width).map(i -> words.get(i) << i).sum();
    };
  }

  /** A value that does not fit is clamped, as one that wrapped could run a motor backwards. */
  public List<Integer> encode(double value) {
    int bits =
        format == Format.FLOAT32
            ? Float.floatToIntBits((float) value)
            : (int) Math.max(format.least, Math.min(format.most, Math.round(value)));
    int low = bits & 0xFFFF;
    if (format == Format.COIL_WORD) {
      return IntStream.range(0, format.width).mapToObj(i -> low >> i & 1).toList();
    }
    if (format.width == 1) {
      return List.of(low);
    }
    return lowWordFirst ? List.of(low, bits >>> 16) : List.of(bits >>> 16, low);
  }
}
