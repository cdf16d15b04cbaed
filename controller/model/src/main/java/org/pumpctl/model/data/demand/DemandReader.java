package org.pumpctl.model.data.demand;

import java.nio.file.Path;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;

/** Reads a demand file: on each row a time, and a flow or a meter's reading. */
public final class DemandReader {
  private DemandReader() {}

  public static Loaded<Demand> read(Path file) {
    DataFile data = DataFile.of(file, Sources.disk());
    return data.finish(new DemandTable(data).demand());
  }
}
