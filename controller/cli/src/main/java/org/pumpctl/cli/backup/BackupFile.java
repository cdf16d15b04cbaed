package org.pumpctl.cli.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.pumpctl.model.file.Sources;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.json.RecordJson;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.text.Text;

/** A backup that has been found whole. */
record BackupFile(ZipFile zip, Manifest manifest) implements AutoCloseable {
  private static final long MOST_BYTES = 1L << 30;
  private static final int MOST_SETTINGS_BYTES = 64 << 20;
  private static final String STATE_FILE =
      Manifest.STATE
          + "(stations|simulated)/[^./][^/]*/("
          + Manifest.STATE_FILES.stream().map(Pattern::quote).collect(Collectors.joining("|"))
          + "|"
          + Manifest.OLD_LOGS
          + ")";

  /** Reads all of it once, and throws {@link BadInput} for any fault. */
  static BackupFile open(Path file) {
    String fault;
    ZipFile zip = null;
    try {
      zip = new ZipFile(file.toFile(), StandardCharsets.UTF_8);
      return new BackupFile(zip, check(zip));
    } catch (ZipException | IllegalArgumentException | DateTimeException e) {
      fault = "is not a backup of pumpctl's, or is cut short or damaged";
    } catch (IOException e) {
      fault = "cannot be read: " + Text.explain(e);
    } catch (BadInput e) {
      fault = e.reason();
    }
    if (zip != null) {
      new BackupFile(zip, new Manifest(0, "", List.of(), List.of())).close();
    }
    throw new BadInput(file.toString(), 0, "", fault + "; nothing is changed");
  }

  private static Manifest check(ZipFile zip) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        if (entry.getSize() > MOST_BYTES
            || in.skip(entry.getSize() + 1) != entry.getSize()
            || in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException(entry.getName());
        }
      }
    }
    Members json = Members.parse(new String(read(zip, Manifest.NAME), StandardCharsets.UTF_8));
    if (json.number("format") != Manifest.FORMAT) {
      throw new BadInput("was made by a later version of pumpctl; install that one");
    }
    Manifest manifest = RecordJson.parse(Manifest.class, json);
    var unused = Instant.parse(manifest.clock());
    if (!manifest.files().containsAll(manifest.stations())
        || !manifest.files().stream().allMatch(name -> name.equals(Sources.key(Path.of(name))))
        || IntStream.range(0, manifest.files().size())
            .anyMatch(i -> zip.getEntry(Manifest.SETTINGS + i) == null)) {
      throw new ZipException(Manifest.NAME);
    }
    return manifest;
  }

  private static byte[] read(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException(name);
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return in.readNBytes(MOST_SETTINGS_BYTES);
    }
  }

  /** A file of the settings, by the path that it had. */
  byte[] settings(Path file) throws IOException {
    return read(zip, Manifest.SETTINGS + manifest.files().indexOf(file.toString()));
  }

  /** Each file of the state folder, by its path in that. Any other entry is ignored. */
  Map<Path, ZipEntry> state() {
    Map<Path, ZipEntry> entries = new LinkedHashMap<>();
    zip.stream()
        .filter(entry -> entry.getName().matches(STATE_FILE))
        .forEach(
            entry ->
                entries.put(Path.of(entry.getName().substring(Manifest.STATE.length())), entry));
    return entries;
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException onlyRead) {
      // Nothing is lost by that.
    }
  }
}
