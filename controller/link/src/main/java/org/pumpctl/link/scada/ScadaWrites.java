package org.pumpctl.link.scada;

import com.ghgande.j2mod.modbus.Modbus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pumpctl.box.support.TokenBucket;
import org.pumpctl.core.state.State;
import org.pumpctl.model.json.Json;
import org.pumpctl.model.json.Members;
import org.pumpctl.model.key.ControlKeys;
import org.pumpctl.model.station.Control;
import org.pumpctl.model.station.SensorSpec;
import org.pumpctl.model.text.BadInput;
import org.pumpctl.model.units.Dimension;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns a client's writes into the commands of the command line, which are checked and go on
 * record. A write of what holds already does nothing, as a PLC may repeat its writes for ever.
 */
final class ScadaWrites {
  private static final Logger LOG = LoggerFactory.getLogger(ScadaWrites.class);
  private static final int SETPOINT = 16;
  private static final int PUMP_MODE = 1;
  private static final List<String> MODES = List.of("auto", "hand", "off");

  /** Why a write is refused, as a Modbus exception code. */
  private static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;
    final int code;

    Refusal(int code) {
      this.code = code;
    }
  }

  private final BiFunction<Members, String, Json> handler;
  private final Supplier<State> latest;

  /** Each command is a write to the card, and each refusal a line in the log. */
  private final TokenBucket commands = new TokenBucket(500, 60);

  private final TokenBucket complaints = new TokenBucket(100, 20);

  /** The file's own setpoint, which a profile may be hiding. */
  private final DoubleSupplier statedSetpoint;

  ScadaWrites(
      BiFunction<Members, String, Json> handler,
      Supplier<State> latest,
      DoubleSupplier statedSetpoint) {
    this.handler = handler;
    this.latest = latest;
    this.statedSetpoint = statedSetpoint;
  }

  boolean allowed() {
    return latest.get().station().reporting().scadaWrites();
  }

  /**
   * Gives a Modbus exception code, or 0 once it is done. Nothing is done unless every register can
   * be written.
   */
  synchronized int write(int first, int[] words, String client) {
    State now = latest.get();
    try {
      List<Json> requests = new ArrayList<>();
      for (int i = 0; i < words.length; i++) {
        boolean wide = first + i == SETPOINT && i + 1 < words.length;
        Json request =
            wide ? setpoint(now, words[i] << 16 | words[i + 1]) : request(now, first + i, words[i]);
        Optional.ofNullable(request).ifPresent(requests::add);
        i += wide ? 1 : 0;
      }
      for (Json request : requests) {
        obey(request, "SCADA at " + client, now.inputs().timeS());
      }
      return 0;
    } catch (Refusal e) {
      return e.code;
    }
  }

  private @Nullable Json setpoint(State now, int thousandths) throws Refusal {
    SensorSpec sensor = now.station().control().sensor();
    if (sensor == null || now.station().control().mode() != Control.Mode.SPEED) {
      throw new Refusal(Modbus.ILLEGAL_ADDRESS_EXCEPTION);
    }
    Dimension kind = sensor.measure().dimension();
    if (Math.round(1000 * kind.toUsual(statedSetpoint.getAsDouble())) == thousandths) {
      return null;
    }
    String value = Objects.requireNonNull(sensor.unit()).exact(kind.fromUsual(thousandths / 1e3));
    return command("set").put("values", Map.of(ControlKeys.SETPOINT.path(), value));
  }

  /** Null where there is nothing to do. */
  private static @Nullable Json request(State now, int address, int word) throws Refusal {
    if (address == RegisterMap.ENABLE) {
      boolean enable = choice(word, 2) == 1;
      return enable == now.panel().disabledByCommand()
          ? command(enable ? "enable" : "disable")
          : null;
    }
    if (address == RegisterMap.RESET) {
      return choice(word, 2) == 1 && !now.alarms().isEmpty() ? command("reset") : null;
    }
    int index = Math.floorDiv(address - RegisterMap.PUMPS, RegisterMap.EACH_PUMP);
    if (index < 0
        || index >= now.pumps().size()
        || (address - RegisterMap.PUMPS) % RegisterMap.EACH_PUMP != PUMP_MODE) {
      throw new Refusal(Modbus.ILLEGAL_ADDRESS_EXCEPTION);
    }
    State.PumpState pump = now.pumps().get(index);
    String mode = MODES.get(choice(word, MODES.size()));
    return mode.equals(pump.mode().word()) ? null : command(mode).put("pump", pump.pump().name());
  }

  private static int choice(int word, int choices) throws Refusal {
    if (word >= choices) {
      throw new Refusal(Modbus.ILLEGAL_VALUE_EXCEPTION);
    }
    return word;
  }

  private static Json command(String word) {
    return new Json().put("command", word);
  }

  private void obey(Json request, String who, double timeS) throws Refusal {
    if (commands.left(timeS) < 1) {
      throw refusal(Modbus.SLAVE_BUSY_EXCEPTION, "too many have come", timeS);
    }
    try {
      Members answer = handler.apply(request.members(), who).members();
      if (answer.has("failed")) {
        throw refusal(Modbus.SLAVE_DEVICE_FAILURE, answer.text("failed"), timeS);
      }
      commands.spend(1);
    } catch (BadInput e) {
      throw refusal(Modbus.ILLEGAL_VALUE_EXCEPTION, e.problems().get(0).toString(), timeS);
    }
  }

  private Refusal refusal(int code, String why, double timeS) {
    if (complaints.left(timeS) >= 1) {
      complaints.spend(1);
      LOG.warn("A write from SCADA is refused: {}", why);
    }
    return new Refusal(code);
  }
}
