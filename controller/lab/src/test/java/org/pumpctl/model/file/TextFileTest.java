package org.pumpctl.model.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pumpctl.model.text.BadInput;

class TextFileTest {
  private static final List<String> WESTERN =
      List.of(
          "flow = \"30 m³/h\"",
          "20 °C",
          "m²",
          "³",
          "# Größe des Behälters prüfen",
          "Straße",
          "id = \"Süd\"",
          "Preis (€/MWh)",
          "café",
          "# presión, año",
          "“quoted” – dash",
          "Ø 150 mm",
          "2×3 m ±5 %");

  @TempDir Path folder;

  private TextFile read(byte[] bytes) throws IOException {
    return TextFile.read(Files.write(folder.resolve("file"), bytes), 1);
  }

  private String refusal(byte[] bytes) {
    return assertThrows(BadInput.class, () -> read(bytes)).reason();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void aFewSignsBeyondAsciiAreReadRightWhereverTheyStand(Charset charset, boolean marked)
      throws IOException {
    for (String rest :
        List.of("", "format = 1\n", "# The pump starts at this level\n".repeat(400))) {
      for (String signs : WESTERN) {
        for (String text : List.of(signs + "\n" + rest, rest + signs + "\n", rest + signs)) {
          TextFile file = read(((marked ? "\ufeff" : "") + text).getBytes(charset));
          assertEquals(text, file.text());
          assertEquals(charset.name().equals("windows-1252"), file.guessed(), signs);
        }
      }
    }
  }

  @Test
  void validUtf8IsNeverMisread() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(i % 12, ' ', List.of(0x7F, 0x100, 0x800, 0x10000, 0x110000).get(i % 5))
          .filter(c -> c != 0xFEFF && Character.getType(c) != Character.SURROGATE)
          .forEach(text::appendCodePoint);
      assertEquals(text.toString(), read(text.toString().getBytes(StandardCharsets.UTF_8)).text());
    }
  }

  @Test
  void whatIsNoTextOrTooLargeIsRefusedWithTheCause() {
    assertEquals(
        "is a workbook or an archive; save it as CSV or as UTF-8 text",
        refusal(new byte[] {'P', 'K', 3, 4, 20, 0}));
    assertEquals(
        "is not plain text; save it as UTF-8 text",
        refusal("with no mark".getBytes(StandardCharsets.UTF_16LE)));
    assertEquals("is larger than 1 MB", refusal(new byte[(1 << 20) + 1]));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void linesAreReadInTheEncodingOfTheirMark(Charset charset, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\ufeff" : "") + "first\r\nSüd").getBytes(charset);
    LineReader lines = LineReader.ofUsersFile(new ByteArrayInputStream(bytes), "scans");
    assertEquals("first", lines.next());
    assertEquals("Süd", lines.next());
    assertNull(lines.next());
  }
}
