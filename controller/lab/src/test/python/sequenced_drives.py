"""The drives that start only after an enable sequence: ABB, Siemens and Schneider."""
from enum import Enum, auto

from clock import nanoseconds
from drive import RATED_HZ, RATED_KW, Drive, all_bits, bit, low_word_first, signed, word_of


class Stage(Enum):
    INHIBITED = auto()
    READY = auto()
    SWITCHED_ON = auto()
    QUICK_STOP = auto()


class SequencedDrive(Drive):
    reference_is_signed = True

    def power_on(self):
        super().power_on()
        self.stage = Stage.INHIBITED

    def trip(self, code):
        super().trip(code)
        self.stage = Stage.INHIBITED

    def leave_running(self, reference):
        super().leave_running(reference)
        self.stage = Stage.SWITCHED_ON


class OnOffDrive(SequencedDrive):
    """The control word that ABB and Siemens share: 0x047E readies and stops, 0x047F starts."""

    run_word = 0x047F
    fed_by_any_request = False
    pause_before_start = 0

    def power_on(self):
        super().power_on()
        self.accepted_word = 0
        self._earliest_start = self.now

    def leave_running(self, reference):
        super().leave_running(reference)
        self.accepted_word = self.run_word

    def obey(self, word):
        # Without bit 10 the master has not claimed control, so even a stop is ignored.
        if not bit(word, 10):
            return
        on, was_on = bit(word, 0), bit(self.accepted_word, 0)
        self.accepted_word = word
        self.follow_reset(bit(word, 7), run_commanded=on)
        if self.tripped:
            return
        if not bit(word, 1):
            self.coast()
            self.stage = Stage.INHIBITED
        elif not bit(word, 2):
            self.ramp_down()
            self.stage = Stage.INHIBITED
        elif not on:
            self.ramp_down()
            if self.stage is Stage.INHIBITED:
                self._earliest_start = self.now + self.pause_before_start
            self.stage = Stage.READY
        # A start that came too early stays refused, or repeating it would hide the mistake.
        elif self.stage is Stage.READY and not was_on and self.now >= self._earliest_start:
            self.stage = Stage.SWITCHED_ON
        if self.stage is Stage.SWITCHED_ON:
            self.run_if(all_bits(word, 3, 4, 5, 6))
        if not bit(word, 3):
            self.coast()

    def status_bits(self):
        return {0: self.stage is not Stage.INHIBITED,
                1: self.stage is Stage.SWITCHED_ON or self.turning,
                2: self.turning,
                3: self.tripped}


class AbbAcs580(OnOffDrive):
    control_address = 0
    reference_address = 1
    counts_per_hz = 20000 / RATED_HZ
    functions = frozenset({3, 6, 16, 23})
    comm_loss_code = 6681
    pause_before_start = nanoseconds(0.1)
    BLIND_PERIOD = nanoseconds(30)

    def power_on(self):
        super().power_on()
        # Tests meet a drive that was powered long ago, unless they cycle its power.
        self._blind_until = self.now

    def power_cycle(self):
        super().power_cycle()
        self._blind_until = self.now + self.BLIND_PERIOD

    def has_lost_master(self):
        return self.now >= self._blind_until and super().has_lost_master()

    def measurements(self):
        status = word_of({**self.status_bits(),
                          4: bit(self.accepted_word, 1),
                          5: bit(self.accepted_word, 2),
                          6: self.stage is Stage.INHIBITED and not self.tripped,
                          8: self.at_reference,
                          9: True})
        return {3: status,
                4: self.hz * self.counts_per_hz,
                106: self.amps,
                **low_word_first(20213, self.amps * 100)}


class AbbAcq580(AbbAcs580):
    """The same fieldbus. No document of its own gave the addresses of its measurements."""

    def measurements(self):
        return {address: value for address, value in super().measurements().items() if address <= 4}


class SiemensV20(OnOffDrive):
    control_address = 99
    reference_address = 100
    counts_per_hz = 16384 / RATED_HZ
    comm_loss_code = 72
    supervision_waits_for_first_feed = True

    def obey(self, word):
        if bit(word, 11):
            self.record_abuse("reverse")
        super().obey(word)

    def measurements(self):
        return {23: self.hz * 100,
                25: self.amps * 100,
                27: self.kw * 100,
                54: self.last_fault,
                109: word_of(self.status_bits()),
                110: self.hz * self.counts_per_hz}


class SchneiderAtv320(SequencedDrive):
    """CiA402: 6, 7 and 15 in that order, with no step left out."""

    control_address = 8501
    reference_address = 8502
    counts_per_hz = 10
    run_word = 0x000F
    functions = frozenset({3, 6, 16, 23})
    block_limits = {3: 63, 16: 61, 23: 20}
    overcurrent_code = 9
    comm_loss_code = 5
    SPEED_REFERENCE = 8602
    COMM_LOSS_TIME = 6005
    COMM_LOSS_REACTION = 7010
    RPM_PER_HZ = 30

    def power_on(self):
        super().power_on()
        # The two comm-loss settings are only stored: the test decides on supervision.
        self.registers.update(
            {self.SPEED_REFERENCE: 0, self.COMM_LOSS_TIME: 100, self.COMM_LOSS_REACTION: 1})

    def catch_up(self):
        super().catch_up()
        if self.stage is Stage.QUICK_STOP and not self.turning:
            self.stage = Stage.INHIBITED

    def write(self, table, address, values):
        super().write(table, address, values)
        if address == self.SPEED_REFERENCE:
            self.set_reference(signed(values[0]) / self.RPM_PER_HZ)

    def obey(self, word):
        was_tripped = self.tripped
        self.follow_reset(bit(word, 7), run_commanded=all_bits(word, 0, 1, 2, 3))
        # The word that clears a fault is not also the first step of the next start.
        if was_tripped:
            return
        if not bit(word, 1):
            self.coast()
            self.stage = Stage.INHIBITED
        elif not bit(word, 2) or self.stage is Stage.QUICK_STOP:
            self.ramp_down()
            self.stage = Stage.QUICK_STOP if self.turning else Stage.INHIBITED
        elif not bit(word, 0):
            self.coast()
            self.stage = Stage.READY
        elif self.stage is Stage.SWITCHED_ON:
            self.run_if(bit(word, 3))
        elif self.stage is Stage.READY and not bit(word, 3):
            self.stage = Stage.SWITCHED_ON

    def state(self):
        if self.tripped:
            return 0x28
        if self.running:
            return 0x27
        return {Stage.INHIBITED: 0x40, Stage.READY: 0x21, Stage.SWITCHED_ON: 0x23,
                Stage.QUICK_STOP: 0x07}[self.stage]

    def measurements(self):
        return {3201: self.state() | word_of({4: True, 9: True, 10: self.at_reference}),
                3202: self.hz * 10,
                3204: self.amps * 10,
                3211: self.kw / RATED_KW * 100,
                7121: self.last_fault,
                8604: self.hz * self.RPM_PER_HZ}
