package org.pumpctl.hal.modbus.link;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of a request to a device that is there.
 *
 * @param fault null if the request was carried out; else why not, in plain words
 * @param unknown whether the device says that it has no such address, or not so many at once
 */
public record Reply(List<Integer> values, @Nullable String fault, boolean unknown) {
  static Reply failed(String fault) {
    return new Reply(List.of(), fault, false);
  }
}
