package org.pumpctl.box.hardware;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pumpctl.model.station.Wiring;
import org.pumpctl.model.station.input.Derived;
import org.pumpctl.model.station.input.Networked;

/** Each kind that a station file can name has exactly one driver. */
class DriversTest {
  private final Drivers drivers = new Drivers(PiHeader.ofThisPi());

  private static Stream<Class<?>> kinds(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(DriversTest::kinds)
        : Stream.of(type);
  }

  private static List<String> names(Stream<Class<?>> kinds) {
    return kinds.map(Class::getSimpleName).sorted().toList();
  }

  private List<String> declared(Function<Driver<?>, Map<Class<?>, ?>> kinds) {
    return names(drivers.all.stream().flatMap(driver -> kinds.apply(driver).keySet().stream()));
  }

  @Test
  void eachKindOfInputHasOneDriver() {
    Stream<Class<?>> wired =
        new ClassFileImporter()
            .importPackagesOf(Wiring.class).get(Wiring.Port.class).getAllSubclasses().stream()
                .<Class<?>>map(JavaClass::reflect)
                .filter(
                    kind ->
                        kind.isRecord()
                            && kind != Derived.class
                            && !Networked.class.isAssignableFrom(kind));
    assertEquals(names(wired), declared(driver -> driver.inputs));
  }

  /** An analog drive is opened by its two parts. */
  @Test
  void eachKindOfOutputHasOneDriver() {
    assertEquals(
        names(kinds(Wiring.Output.class).filter(kind -> kind != Wiring.AnalogDrive.class)),
        declared(driver -> driver.outputs));
  }
}
