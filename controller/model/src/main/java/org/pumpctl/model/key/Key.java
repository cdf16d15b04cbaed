package org.pumpctl.model.key;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pumpctl.model.station.Measure;
import org.pumpctl.model.units.Dimension;

/** A key of the station file, by the kind of its value. {@link Keys} declares them. */
public sealed interface Key {
  About about();

  default String path() {
    return about().path();
  }

  /** The last part of its path. */
  default String name() {
    return path().substring(path().lastIndexOf('.') + 1);
  }

  /**
   * What a key of any kind has.
   *
   * @param path with NAME or TIME for a part that the user chooses
   * @param help in Markdown, as is {@code usual}
   * @param usual its default, for a person to read
   * @param example what to add where it is missing; null unless it is needed wherever it is read
   * @param restart whether a running station refuses a change of it
   * @param terms the first word of each of its rows in the glossary
   */
  record About(
      String path,
      String help,
      String usual,
      @Nullable String example,
      boolean restart,
      Secrecy secrecy,
      List<String> terms) {}

  enum Secrecy {
    NONE,
    /** Its server is shown. Its login, path and query let anybody read or send messages. */
    ADDRESS,
    /** It names a file that holds a secret. By a slip, it holds the secret itself. */
    FILE
  }

  /** Its value has a form of its own, or a kind or a range that other keys decide. */
  record Custom(About about) implements Key {}

  record Text(About about) implements Key {}

  /** The start of some MQTT topics. */
  record Prefix(About about, String usual) implements Key {}

  /** A path, which is relative to the station file. */
  record File(About about) implements Key {}

  /** The name of a sensor that measures one of these. */
  record Sensor(About about, List<Measure> measures) implements Key {}

  record Flag(About about, boolean usual) implements Key {}

  /** One of some words, with no default of its own. */
  record Choice<T>(About about, Map<String, T> choices) implements Key {}

  /** One of some words, of which one is the default. */
  record Option<T>(About about, Map<String, T> choices, String usual) implements Key {
    public T absent() {
      return Objects.requireNonNull(choices.get(usual));
    }
  }

  /** A default below {@code least} stands for none. */
  record Whole(About about, int least, int most, int usual) implements Key {}

  /** A number with no unit. A default of NaN stands for none. */
  record Real(About about, double least, double most, double usual) implements Key {}

  /**
   * A number and a unit. Its bounds and its default are written as a user would write them.
   *
   * @param unset its value where there is no default: NaN, or an infinity for no limit
   */
  record Quantity(
      About about,
      Dimension kind,
      @Nullable String least,
      @Nullable String most,
      @Nullable String usual,
      double unset)
      implements Key {
    /** Its value in SI where the file gives none. */
    public double absent() {
      return usual == null ? unset : kind.parse(usual);
    }
  }

  /** A list of waits, one for each try. */
  record Rests(About about, List<String> usual) implements Key {}
}
