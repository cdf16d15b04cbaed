package org.pumpctl.box.socket;

import org.jspecify.annotations.Nullable;
import org.pumpctl.box.json.StateJson;
import org.pumpctl.box.settings.Edit;
import org.pumpctl.box.settings.SettingsEditor;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;

/** What every answer carries: the state, and what it takes to show it as the station file would. */
final class StatusReply {
  private StatusReply() {}

  static Json of(State state, SettingsEditor.@Nullable Trial trial) {
    return new Json()
        .putObject("state", StateJson.object(state))
        .putAll(StationInfo.of(state.station()))
        .putObject(
            "trial",
            trial == null
                ? null
                : new Json()
                    .put("left_s", Math.max(0, trial.endsS() - state.inputs().timeS()), 0)
                    .put("keys", trial.edits().stream().map(Edit::key).toList()));
  }
}
