package org.pumpctl.box.hardware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.drive.DriveProfile;
import org.pumpctl.hal.drive.DriveProfile.Condition;
import org.pumpctl.hal.drive.DriveProfile.FaultCodes;
import org.pumpctl.hal.drive.DriveProfile.Scaled;
import org.pumpctl.hal.drive.DriveProfile.Step;
import org.pumpctl.hal.drive.DriveProfile.Word;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.Table;
import org.pumpctl.model.config.table.WiringReader;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.station.Pump;
import org.pumpctl.model.station.Station;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Problem;
import org.pumpctl.model.text.Text;
import org.pumpctl.model.toml.Section;
import org.pumpctl.model.toml.TomlFile;
import org.pumpctl.model.units.Dimension;

/** Reads a drive profile, and reports every error in it at once. */
public final class ProfileReader {
  private static final int FORMAT = 1;
  private static final int WORD = 0xFFFF;

  /** The key for a word that is spread over 16 coils. */
  private static final String COILS = "coils";

  private static final Map<String, Table> TABLES =
      Map.of(
          COILS,
          Table.COIL,
          "register",
          Table.HOLDING_REGISTER,
          "input_register",
          Table.INPUT_REGISTER,
          "coil",
          Table.COIL,
          "discrete_input",
          Table.DISCRETE_INPUT);

  private ProfileReader() {}

  public static Profile read(Path file) {
    return read(file, Sources.disk());
  }

  static Profile read(Path file, Sources sources) {
    TomlFile toml = new TomlFile(file, FORMAT, sources);
    Section root = toml.root();
    Profile profile =
        new Profile(
            text(root, "name", "the make and model, in quotes"),
            protocol(root),
            root.tables("settings").stream().map(ProfileReader::setting).toList(),
            root.value("unconfirmed").list(String.class, "sentences in quotes and brackets"),
            meanings(root.table("modbus").table("exceptions")));
    toml.finish();
    return profile;
  }

  private static Profile.Setting setting(Section table) {
    return new Profile.Setting(
        text(table, "parameter", "its number on the keypad, in quotes"),
        text(table, "value", "what to set it to, in quotes"),
        Objects.requireNonNullElse(table.value("why").text(), ""),
        table.value("comm_loss").flag(false),
        safe(table.table("safe")));
  }

  private static Profile.@Nullable Safe safe(Section table) {
    if (!table.exists()) {
      return null;
    }
    return new Profile.Safe(
        ModbusDriver.field(
            Table.HOLDING_REGISTER,
            table.value("register").neededInteger(0, WORD - 1),
            WiringReader.encoding(table)),
        table.value("is").list(Long.class, "whole numbers in brackets, as in [1, 3]"),
        table.value("most").integer(1, Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  private static String text(Section table, String key, String example) {
    return Objects.requireNonNullElse(table.value(key).need(example).text(), "");
  }

  private static DriveProfile protocol(Section root) {
    Section control = root.table("control");
    Field place = place(control, "register", "coil", COILS);
    Word stop = word(control, "stop", place);
    control.value("start").need("[{ word = ... }]");
    List<Step> start = steps(control, "start", place);
    if (control.has("start")
        && (start.isEmpty() || start.get(start.size() - 1).word().equals(stop))) {
      control.error(
          "start", "must end with the word that runs the motor, which is not the stop word");
    }
    Scaled reference = scaled(root.table("reference"), Dimension.FREQUENCY, "register", COILS);
    Section status = root.table("status");
    Section readings = root.table("readings");
    return new DriveProfile(
        busLimits(root.table("modbus"), place, reference.field()),
        stop,
        start,
        steps(control, "reset", place),
        reference,
        condition(status.table("running")),
        condition(status.table("tripped")),
        status.table("remote").exists() ? condition(status.table("remote")) : null,
        new DriveProfile.Readings(
            reading(readings.table("frequency"), Dimension.FREQUENCY),
            reading(readings.table("power"), Dimension.POWER),
            reading(readings.table("current"), Dimension.CURRENT),
            faults(root.table("faults"))));
  }

  private static DriveProfile.BusLimits busLimits(Section table, Field control, Field reference) {
    boolean together = table.value("write_together").flag(false);
    if (together
        && (control.table() != reference.table()
            || control.table().holdsBits() != (control.format() == Field.Format.COIL_WORD)
            || control.end() != reference.address())) {
      table.error("write_together", "needs the reference in the register after the control word");
    }
    return new DriveProfile.BusLimits(
        table.value("max_registers").integer(2, 125, 16),
        table.value("only_function_16").flag(false),
        together,
        table.value("gap").quantity(Dimension.TIME, "0 ms", "100 ms", 0));
  }

  private static List<Step> steps(Section control, String key, Field usual) {
    List<Step> steps = new ArrayList<>();
    for (Section step : control.tables(key)) {
      // A start is rewritten on every poll to feed the drive's timer, so it keeps to the control
      // word.
      boolean reset = key.equals("reset");
      Field place =
          reset && (step.has("register") || step.has("coil"))
              ? place(step, "register", "coil")
              : usual;
      steps.add(
          new Step(
              word(step, "word", place),
              step.table("until").exists() ? condition(step.table("until")) : null,
              step.value("hold").quantity(Dimension.TIME, "0 s", "3 s", 0),
              reset ? step.value("deaf_for").quantity(Dimension.TIME, "0 s", "2.5 s", 0) : 0));
    }
    return steps;
  }

  private static Word word(Section table, String key, Field place) {
    boolean spread = place.format() == Field.Format.COIL_WORD;
    return new Word(
        place.table(),
        place.address(),
        table.value(key).neededInteger(0, place.table().holdsBits() && !spread ? 1 : WORD),
        spread);
  }

  /** The address under the one key, of those allowed, that the table has. */
  private static Field place(Section table, String... keys) {
    String key = Arrays.stream(keys).filter(table::has).findFirst().orElse(keys[0]);
    Table space = Objects.requireNonNull(TABLES.get(key));
    return key.equals(COILS)
        ? new Field(
            space, table.value(key).neededInteger(0, WORD - 15), Field.Format.COIL_WORD, false)
        : Field.of(space, table.value(key).neededInteger(0, WORD));
  }

  private static Condition condition(Section table) {
    Field field = place(table, "register", "input_register", "coil", "discrete_input", COILS);
    int mask = table.value("mask").integer(1, WORD, WORD);
    List<Long> values =
        table.value("is").list(Long.class, "whole numbers in brackets, as in [1, 3]");
    if (values.stream().anyMatch(value -> (value & mask) != value)) {
      table.error("is", "has a value with bits outside the mask, so it could never match");
    }
    return new Condition(
        field, mask, values.stream().map(Long::intValue).collect(Collectors.toUnmodifiableSet()));
  }

  private static @Nullable Scaled reading(Section table, Dimension kind) {
    return table.exists() ? scaled(table, kind, "register", "input_register", COILS) : null;
  }

  private static Scaled scaled(Section table, Dimension kind, String... keys) {
    Field place = place(table, keys);
    Field field =
        place.table().holdsBits()
            ? place
            : ModbusDriver.field(place.table(), place.address(), WiringReader.encoding(table));
    if (field.end() > WORD + 1) {
      table.error("format", "needs two registers, and this is the last");
    }
    if (kind == Dimension.FREQUENCY && table.has("full_scale")) {
      table.forbid("says the same as full_scale; keep one", "scale");
      return new Scaled(
          field, 1.0 / table.value("full_scale").integer(1, Integer.MAX_VALUE, 1), true);
    }
    double perCount =
        table
            .value("scale")
            .need("the size of one count, with its unit")
            .quantity(kind, Double.NaN);
    if (perCount <= 0) {
      table.error("scale", "must be above zero");
    }
    return new Scaled(field, perCount, false);
  }

  private static @Nullable FaultCodes faults(Section table) {
    if (!table.exists()) {
      return null;
    }
    return new FaultCodes(
        place(table, "register", "input_register"),
        table.value("mask").integer(1, WORD, WORD),
        meanings(table.table("codes")),
        table.value("comm_loss").list(Long.class, "fault codes in brackets, as in [33]").stream()
            .map(Long::intValue)
            .collect(Collectors.toUnmodifiableSet()));
  }

  private static Map<Integer, String> meanings(Section codes) {
    Map<Integer, String> words = new HashMap<>();
    for (String code : codes.names()) {
      String meaning = codes.value(code).text();
      if (!code.matches("\\d{1,5}|0x\\p{XDigit}{1,4}")) {
        codes.error(code, "is not a code; write a number, as in 7 = \"overcurrent\"");
      } else if (meaning != null) {
        words.put(
            code.startsWith("0x") ? Integer.decode(code) : Integer.valueOf(code),
            Text.printable(meaning));
      }
    }
    return Map.copyOf(words);
  }

  /** Reads the profile of each drive among some pumps. A faulty one is told to {@code faulty}. */
  public static Map<Path, Profile> readAll(
      List<Pump> pumps, Sources sources, Consumer<Problem> faulty) {
    Map<Path, Profile> profiles = new HashMap<>();
    Set<Path> seen = new HashSet<>();
    for (Pump pump : pumps) {
      if (pump.output() instanceof Wiring.Drive drive && seen.add(drive.profile())) {
        try {
          profiles.put(drive.profile(), read(drive.profile(), sources));
        } catch (BadInput e) {
          e.problems().forEach(faulty);
        }
      }
    }
    return profiles;
  }

  /** Reads a station's profiles, and throws {@link BadInput} with all of their errors. */
  public static Map<Path, Profile> readAll(Station station) {
    return readAll(station, Sources.disk());
  }

  public static Map<Path, Profile> readAll(Station station, Sources sources) {
    List<Problem> errors = new ArrayList<>();
    Map<Path, Profile> profiles = readAll(station.pumps(), sources, errors::add);
    if (!errors.isEmpty()) {
      throw new BadInput(errors);
    }
    return profiles;
  }
}
