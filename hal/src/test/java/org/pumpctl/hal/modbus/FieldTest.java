package org.pumpctl.hal.modbus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.hal.modbus.link.Table;

class FieldTest {
  @ParameterizedTest
  @CsvSource({
    "UINT16, false, FFFE, 65534",
    "INT16, false, FFFE, -2",
    "UINT32, false, FFFF 0001, 4294901761",
    "UINT32, true, 0001 0002, 131073",
    "INT32, false, FFFF FFFE, -2",
    "INT32, true, FFFE FFFF, -2",
    "FLOAT32, false, 4366 8000, 230.5",
    "FLOAT32, true, 0000 BFC0, -1.5"
  })
  void eachFormatReadsAndWritesItsWords(
      Field.Format format, boolean lowFirst, String hex, double value) {
    Field field = new Field(Table.HOLDING_REGISTER, 0, format, lowFirst);
    List<Integer> words =
        Stream.of(hex.split(" ")).map(word -> Integer.parseInt(word, 16)).toList();
    assertEquals(value, field.decode(words));
    assertEquals(words, field.encode(value));
  }

  @Test
  void aReferenceThatDoesNotFitNeverTurnsNegative() {
    assertEquals(
        List.of(0x7FFF),
        new Field(Table.HOLDING_REGISTER, 0, Field.Format.INT16, false).encode(40_000));
  }
}
