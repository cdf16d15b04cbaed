package org.pumpctl.box.settings;

import java.nio.file.Path;
import java.util.Map;
import org.pumpctl.box.hardware.Profile;
import org.pumpctl.box.hardware.ProfileReader;
import org.pumpctl.model.config.Configuration;
import org.pumpctl.model.config.StationReader;
import org.pumpctl.model.file.Sources;

/**
 * All that a run begins with.
 *
 * @param texts those of the configuration and of the drive profiles, by path
 * @param alarm what a person must be told about them; empty if nothing
 * @param fallback whether the last good copy stands in for any part, and so must be kept as it is
 */
public record StartupSettings(
    Configuration configuration,
    Map<Path, Profile> profiles,
    Map<String, String> texts,
    String alarm,
    boolean fallback) {
  /** That of the alarm. */
  public static final String SUBJECT = "station-file";

  public static StartupSettings read(Path file, Sources sources) {
    Configuration configuration = StationReader.configuration(file, sources);
    Map<Path, Profile> profiles = ProfileReader.readAll(configuration.station(), sources);
    String alarm =
        configuration.hazards().stream()
            .findFirst()
            .map(hazard -> hazard + ". The station runs as the file says; mend it, and restart")
            .orElse("");
    return new StartupSettings(configuration, profiles, sources.texts(), alarm, false);
  }

  StartupSettings asFallback(String why) {
    return new StartupSettings(configuration, profiles, texts, why, true);
  }
}
