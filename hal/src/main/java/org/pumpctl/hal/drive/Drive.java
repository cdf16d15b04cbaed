package org.pumpctl.hal.drive;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pumpctl.hal.Clock;
import org.pumpctl.hal.LatestStatus;
import org.pumpctl.hal.PumpStatus;
import org.pumpctl.hal.drive.DriveProfile.Step;
import org.pumpctl.hal.drive.DriveProfile.Word;
import org.pumpctl.hal.modbus.Actuator;
import org.pumpctl.hal.modbus.Endpoint;
import org.pumpctl.hal.modbus.Field;
import org.pumpctl.hal.modbus.link.NoContact;
import org.pumpctl.hal.modbus.link.Request;
import org.pumpctl.hal.modbus.link.Table;

/**
 * Runs a drive by its profile. The first word after any loss of contact is stop, and the control
 * word is rewritten on every poll, which is what feeds the drive's comm-loss timer.
 *
 * <p>A motor that has come to rest while it was wanted is not restarted here. It is reported as
 * lost until the scan withdraws its command, so that every start passes the start limits.
 */
public final class Drive implements Actuator {
  /** After a silence this long, the drive may have been switched off or replaced. */
  private static final double STATE_UNKNOWN_AFTER_S = 3;

  /** A reset that waits for a status which never comes is given up. */
  private static final double RESET_PATIENCE_S = 10;

  /** A drive that is first heard later than this was away for a reason of its own. */
  private static final double FIRST_CONTACT_S = 60;

  /** A trip that outlasts its reset by this long is a real one. */
  private static final double RESTART_RESET_S = 2.5;

  /** Each start has its own number, so that a stop between two polls is not missed. */
  private record Command(int start, double speed) {
    static final int STOP = 0;
  }

  private final DriveProfile profile;
  private final double ratedHz;
  private final Clock clock;
  private final Runnable wakeBus;
  private final StatusReader reader;
  private final LatestStatus status;
  private final AtomicBoolean resetAsked = new AtomicBoolean();
  private volatile Command command = new Command(Command.STOP, 0);
  private int starts;

  private int triedStart = Command.STOP;
  private int begunStart = Command.STOP;
  private int droppedStart = Command.STOP;
  private Contact contact = Contact.NONE;
  private boolean tripped;
  private volatile double restartTripBeforeS = Double.NEGATIVE_INFINITY;
  private double tripMaskedUntilS = Double.NEGATIVE_INFINITY;
  private @Nullable Sequence starting;
  private @Nullable Sequence resetting;
  private double resetEndsS;
  private double heardS = Double.NEGATIVE_INFINITY;
  private double deafUntilS = Double.NEGATIVE_INFINITY;
  private @Nullable String writeFault;

  private enum Contact {
    NONE,
    STOP_SENT,
    KNOWN
  }

  /** The rated frequency is the one at which the pump turns at its rated speed. */
  public Drive(DriveProfile profile, double ratedHz, Clock clock, Runnable wakeBus) {
    this.profile = profile;
    this.ratedHz = ratedHz;
    this.clock = clock;
    this.wakeBus = wakeBus;
    reader = new StatusReader(profile, ratedHz, clock);
    status = new LatestStatus(clock);
  }

  /**
   * Says that the drive has just been without a master. If its first answer shows a trip for that,
   * it is reset at once, and the trip is not reported unless it stays.
   */
  public void expectCommLossTrip() {
    restartTripBeforeS = clock.nowS() + FIRST_CONTACT_S;
  }

  @Override
  public void run(double speed) {
    boolean fresh = command.start() == Command.STOP;
    command = new Command(fresh ? ++starts : starts, speed > 0 ? speed : 0);
    if (fresh) {
      wakeBus.run();
    }
  }

  @Override
  public void stop() {
    if (command.start() != Command.STOP) {
      command = new Command(Command.STOP, 0);
      wakeBus.run();
    }
  }

  @Override
  public void reset() {
    resetAsked.set(true);
  }

  @Override
  public Optional<PumpStatus> status() {
    return status.get();
  }

  @Override
  public boolean urgent() {
    return command.start() != triedStart;
  }

  @Override
  public double gapS() {
    return profile.busLimits().gapS();
  }

  @Override
  public Request.Write off() {
    return request(profile.stop());
  }

  @Override
  public void write(Endpoint unit) throws NoContact {
    Command wanted = command;
    triedStart = wanted.start();
    if (clock.nowS() < deafUntilS) {
      return;
    }
    writeFault = null;
    if (resetAsked.getAndSet(false) && tripped && !profile.reset().isEmpty()) {
      resetting = new Sequence(profile.reset());
      resetEndsS = clock.nowS() + RESET_PATIENCE_S;
    }
    if (contact == Contact.KNOWN && resetting != null) {
      writeReset(unit, resetting);
    } else if (contact == Contact.KNOWN
        && !tripped
        && wanted.start() != Command.STOP
        && wanted.start() != droppedStart) {
      if (starting == null || begunStart != wanted.start()) {
        starting = new Sequence(profile.start()).fromPresentState(reader);
        begunStart = wanted.start();
      }
      writeStart(unit, starting, wanted.speed());
    } else {
      starting = null;
      // The stop word goes alone, so that no quarrel over a reference can hold it up.
      if (send(unit, off()) && contact == Contact.NONE) {
        contact = Contact.STOP_SENT;
      }
    }
  }

  private void writeStart(Endpoint unit, Sequence sequence, double speed) throws NoContact {
    Word word = sequence.step().word();
    Field field = profile.reference().field();
    List<Integer> reference = field.encode(speed / profile.reference().speedPerCount(ratedHz));
    boolean sent;
    if (profile.busLimits().together() && inControlWord(word)) {
      sent =
          send(
              unit,
              request(
                  word.table(),
                  word.address(),
                  Stream.concat(word.encode().stream(), reference.stream()).toList()));
    } else {
      // The reference goes first, or the motor would set off at whatever speed was left there.
      sent =
          send(unit, request(field.table(), field.address(), reference))
              && send(unit, request(word));
    }
    if (sent) {
      sequence.written(clock.nowS());
    }
  }

  private void writeReset(Endpoint unit, Sequence sequence) throws NoContact {
    Step step = sequence.step();
    if (!inControlWord(step.word()) && !send(unit, off())) {
      return;
    }
    if (step.deafS() > 0) {
      sequence.advance();
      resetting = sequence.done() ? null : sequence;
      try {
        writeFault = unit.exchangeOnce(request(step.word())).fault();
      } finally {
        deafUntilS = clock.nowS() + step.deafS();
      }
    } else if (send(unit, request(step.word()))) {
      sequence.written(clock.nowS());
    }
  }

  private boolean inControlWord(Word word) {
    return word.table() == profile.stop().table() && word.address() == profile.stop().address();
  }

  private Request.Write request(Word word) {
    return request(word.table(), word.address(), word.encode());
  }

  private Request.Write request(Table table, int address, List<Integer> words) {
    return new Request.Write(table, address, words, profile.busLimits().onlyFunction16());
  }

  private boolean send(Endpoint unit, Request.Write request) throws NoContact {
    writeFault = unit.exchange(request).fault();
    return writeFault == null;
  }

  @Override
  public void read(Endpoint unit) throws NoContact {
    double askedS = clock.nowS();
    if (askedS < deafUntilS) {
      return;
    }
    PumpStatus seen = reader.read(unit);
    if (seen.health() == PumpStatus.Health.LOST) {
      forgetIfLong();
    } else {
      heardS = askedS;
      follow(seen);
      if (askedS < restartTripBeforeS && tripped && reader.mayBeCommLoss()) {
        reset();
        tripMaskedUntilS = askedS + RESTART_RESET_S;
      }
      restartTripBeforeS = Double.NEGATIVE_INFINITY;
    }
    int wanted = command.start();
    if (tripped && askedS < tripMaskedUntilS) {
      status.lose("it is being reset, as it tripped while the controller was stopped");
    } else if (seen.health() == PumpStatus.Health.HEALTHY && writeFault != null) {
      status.lose(writeFault);
    } else if (seen.health() == PumpStatus.Health.HEALTHY
        && wanted != Command.STOP
        && wanted == droppedStart) {
      status.lose("the motor stopped while contact with its drive was broken, or on a brief trip");
    } else {
      status.set(seen, askedS);
    }
  }

  private void follow(PumpStatus seen) {
    tripped = seen.health() == PumpStatus.Health.TRIPPED;
    boolean turning = seen.running() || seen.speed() > 0;
    if (tripped || (contact == Contact.STOP_SENT && !turning)) {
      droppedStart = begunStart;
    }
    if (contact == Contact.STOP_SENT) {
      contact = Contact.KNOWN;
    }
    if (starting != null) {
      starting.advanceIfFollowed(reader, clock.nowS());
    }
    if (resetting != null) {
      resetting.advanceIfFollowed(reader, clock.nowS());
      resetting = resetting.done() || clock.nowS() > resetEndsS ? null : resetting;
    }
  }

  @Override
  public void lose(NoContact cause) {
    status.lose(cause.reason());
    contact = cause.wholeBus() ? Contact.NONE : contact;
    forgetIfLong();
  }

  private void forgetIfLong() {
    contact = clock.nowS() - heardS > STATE_UNKNOWN_AFTER_S ? Contact.NONE : contact;
  }
}
