package org.pumpctl.model.data.demand;

import java.nio.file.Path;
import java.util.Arrays;
import org.pumpctl.model.data.DataFile;
import org.pumpctl.model.data.TimeStamp;
import org.pumpctl.model.file.Findings;
import org.pumpctl.model.file.Loaded;
import org.pumpctl.model.file.Sources;

/** Reads a demand file: on each row a time, and a flow or a meter's reading. */
public final class DemandReader {
  private DemandReader() {}

  public static Loaded<Demand> read(Path file) {
    Sources sources = Sources.disk();
    DataFile data = DataFile.of(file, sources);
    Findings findings = new Findings(data.path(), sources);
    DemandTable log = new DemandTable(data, findings);
    data.rejectUnusedChoices();
    boolean dated = log.kind() == TimeStamp.Kind.LOCAL || log.kind() == TimeStamp.Kind.ABSOLUTE;
    double originS = dated ? log.timesS()[0] : 0;
    return new Loaded<>(
        new Demand(
            Arrays.stream(log.timesS()).map(timeS -> timeS - originS).toArray(),
            log.flowsM3s(),
            new TimeStamp(log.kind(), originS),
            log.endS() - originS),
        findings.warnings());
  }
}
