package org.pumpctl.hal.drive;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Table;

/**
 * How to run one make of drive over Modbus.
 *
 * @param start the words that lead from stopped to running; the last is the run word
 * @param reset the words that clear a trip; empty if the bus cannot
 * @param remote true while the bus has control; it only explains a drive that does not start
 */
public record DriveProfile(
    BusLimits busLimits,
    Word stop,
    List<Step> start,
    List<Step> reset,
    Scaled reference,
    Condition running,
    Condition tripped,
    @Nullable Condition remote,
    Readings readings) {

  /**
   * What the drive can take on the wire.
   *
   * @param onlyFunction16 whether it lacks the function that writes a single register
   * @param together whether the control word and the reference after it go in one request
   * @param gapS the silence that it needs between its reply and the next request
   */
  public record BusLimits(
      int mostRegisters, boolean onlyFunction16, boolean together, double gapS) {}

  /** A value for a holding register or a coil, or if it is {@code spread}, for 16 coils. */
  public record Word(Table table, int address, int value, boolean spread) {

    /** What goes on the wire. */
    List<Integer> encode() {
      return spread
          ? new Field(table, address, Field.Format.COIL_WORD, false).encode((short) value)
          : List.of(value);
    }
  }

  /**
   * A word that is written on every poll until the drive has followed it.
   *
   * @param holdS the least time for which it stands
   * @param deafS for how long the drive then takes no requests; it need not even answer this one
   */
  public record Step(Word word, @Nullable Condition until, double holdS, double deafS) {}

  /** True if the masked word is one of some values or, where none are given, is not zero. */
  public record Condition(Field field, int mask, Set<Integer> values) {
    public boolean holds(double word) {
      int masked = (int) word & mask;
      return values.isEmpty() ? masked != 0 : values.contains(masked);
    }
  }

  /**
   * A number, and what one count of it is.
   *
   * @param perCount in Hz, W or A; or, if {@code relative}, as a fraction of the rated frequency
   */
  public record Scaled(Field field, double perCount, boolean relative) {
    /** One count of a frequency, as a fraction of rated speed. */
    double speedPerCount(double ratedHz) {
      return relative ? perCount : perCount / ratedHz;
    }
  }

  /** What the drive can tell beyond its state. */
  public record Readings(
      @Nullable Scaled frequency,
      @Nullable Scaled power,
      @Nullable Scaled current,
      @Nullable FaultCodes faults) {}

  /** Where the cause of a trip is read, and what each code means. */
  public record FaultCodes(
      Field field, int mask, Map<Integer, String> words, Set<Integer> commLoss) {

    /** Whether this reading of the fault code leaves it open that the master fell silent. */
    public boolean mayBeCommLoss(double word) {
      return Double.isNaN(word)
          || (commLoss.isEmpty() ? !words.containsKey(code(word)) : commLoss.contains(code(word)));
    }

    private int code(double word) {
      return ((int) word & mask) >> Integer.numberOfTrailingZeros(mask);
    }

    String describe(double word) {
      int code = code(word);
      String meaning = words.get(code);
      return meaning == null ? "fault code " + code : meaning + " (fault code " + code + ")";
    }
  }
}
