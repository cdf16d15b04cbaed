"""The drives that start on a single command: Danfoss, Delta, Yaskawa, INVT and Hitachi."""
from clock import nanoseconds
from device import COIL, HOLDING, IllegalValue
from drive import RATED_HZ, RATED_KW, Drive, all_bits, bit, high_word_first, word_of


class DanfossFc202(Drive):
    control_address = 49999
    reference_address = 50009
    counts_per_hz = 16384 / RATED_HZ
    reference_is_signed = True
    run_word = 0x047C
    functions = frozenset({1, 3, 5, 6, 15, 16})
    fed_by_any_request = False
    # The control and status coils are documented for the FC 51 only, which leaves this one.
    EEPROM_COIL = 64

    def power_on(self):
        super().power_on()
        self.coils = {self.EEPROM_COIL: 0}

    def readable(self, table):
        return self.coils if table == COIL else super().readable(table)

    def writable(self, table):
        return self.coils if table == COIL else super().writable(table)

    def write(self, table, address, values):
        if table != COIL:
            super().write(table, address, values)
            return
        self.coils[address] = values[0]
        if values[0]:
            self.record_abuse("parameter writes sent to EEPROM")

    def obey(self, word):
        if bit(word, 15):
            self.record_abuse("reverse")
        # Bit 10 marks the word as valid, so without it even a stop is ignored.
        if not bit(word, 10):
            return
        self.follow_reset(bit(word, 7), run_commanded=bit(word, 6))
        self.frozen = False
        if not all_bits(word, 2, 3):
            self.coast()
        elif not bit(word, 4):
            self.ramp_down()
        elif not bit(word, 5):
            self.frozen = True
        else:
            self.run_if(bit(word, 6))

    def measurements(self):
        status = word_of({0: not self.tripped, 1: not self.tripped, 3: self.tripped,
                          8: self.at_reference, 9: True, 11: self.turning})
        return {6: 0,
                **high_word_first(16099, self.kw * 100),
                16129: self.hz * 10,
                **high_word_first(16139, self.amps * 100),
                50199: status,
                50209: self.hz * self.counts_per_hz}


class DanfossFc51(DanfossFc202):
    """The same four words, which its manual gives only as 16 coils each, lowest bit first."""

    FIRST_COILS = {49999: 0, 50009: 16, 50199: 32, 50209: 48}
    WRITTEN = range(32)

    def readable(self, table):
        if table != COIL:
            return {}
        words = super().readable(HOLDING)
        return {**self.coils,
                **{first + number: int(bit(words[address], number))
                   for address, first in self.FIRST_COILS.items() for number in range(16)}}

    def writable(self, table):
        return [*self.WRITTEN, self.EEPROM_COIL] if table == COIL else []

    def write(self, table, address, values):
        if address == self.EEPROM_COIL:
            super().write(table, address, values)
            return
        written = dict(enumerate(values, address))
        coils = {**self.readable(COIL), **written}
        for register in (self.reference_address, self.control_address):
            own = range(self.FIRST_COILS[register], self.FIRST_COILS[register] + 16)
            if any(coil in written for coil in own):
                super().write(HOLDING, register, [word_of(dict(enumerate(map(coils.get, own))))])


class NumberedCommandDrive(Drive):
    """Delta and INVT share these addresses, but 1 stops the first and starts the second."""

    control_address = 0x2000
    reference_address = 0x2001
    counts_per_hz = 100
    commands = ()

    def check_control(self, word):
        if word not in self.commands:
            self.record_abuse(f"undocumented command 0x{word:04X}")
            raise IllegalValue()


class DeltaMs300(NumberedCommandDrive):
    run_word = 0x0012
    commands = (0x0001, run_word)
    block_limits = {16: 20}
    comm_loss_code = 58
    FAULT_CONTROL = 0x2002
    CURRENT_DECIMALS = 2

    def power_on(self):
        super().power_on()
        self.registers[self.FAULT_CONTROL] = 0

    def write(self, table, address, values):
        super().write(table, address, values)
        if self.FAULT_CONTROL in range(address, address + len(values)):
            word = self.registers[self.FAULT_CONTROL]
            self.follow_reset(bit(word, 1), self.registers[self.control_address] == self.run_word)
            if bit(word, 0):
                self.raise_external_fault()
            if bit(word, 5):
                self.record_abuse("fire mode")

    def obey(self, word):
        self.run_if(word == self.run_word)

    def measurements(self):
        state = 3 if self.running else 1 if self.turning else 0
        return {0x0902: 1 if self._comm_loss_time else 3,
                0x0903: self._comm_loss_time / 1e8,
                0x2100: self.active_fault,
                0x2101: state | word_of({10: True}),
                0x2103: self.hz * 100,
                0x2104: self.amps * 10 ** self.CURRENT_DECIMALS,
                0x210F: self.kw * 1000,
                0x211F: self.CURRENT_DECIMALS << 8}


class InvtGd20(NumberedCommandDrive):
    FORWARD, REVERSE, STOP, COAST, RESET = commands = (1, 2, 5, 6, 7)
    run_word = FORWARD
    block_limits = {3: 16, 16: 16}
    overcurrent_code = 4
    comm_loss_code = 18

    def power_on(self):
        super().power_on()
        self.reverse = False

    def obey(self, word):
        # A reset replaces the run command in the same register, but does not stop the motor.
        self.follow_reset(word == self.RESET, run_commanded=self.running)
        if word in (self.FORWARD, self.REVERSE):
            self.reverse = word == self.REVERSE
            if self.reverse:
                self.record_abuse("reverse")
            self.start()
        elif word == self.STOP:
            self.ramp_down()
        elif word == self.COAST:
            self.coast()

    def state(self):
        if self.tripped:
            return 4
        if not self.turning:
            return 3
        return 2 if self.reverse else 1

    def measurements(self):
        return {0x2100: self.state(),
                0x2101: word_of({0: True, 6: True}),
                0x2102: self.active_fault,
                0x2103: 0x0106,
                0x3000: self.hz * 100,
                0x3004: self.amps * 10,
                0x3006: self.kw / RATED_KW * 1000}


class YaskawaV1000(Drive):
    control_address = 0x0001
    reference_address = 0x0002
    counts_per_hz = 100
    run_word = 0x0001
    functions = frozenset({3, 8, 16})
    block_limits = {3: 16, 16: 16}
    overcurrent_code = 7
    comm_loss_code = 33

    def obey(self, word):
        forward, reverse = bit(word, 0), bit(word, 1)
        if reverse:
            self.record_abuse("reverse")
        self.follow_reset(bit(word, 3), run_commanded=forward or reverse)
        if bit(word, 2):
            self.raise_external_fault()
        self.run_if(forward != reverse)

    def measurements(self):
        reverse = self.running and bit(self.registers[self.control_address], 1)
        ready = not self.tripped
        return {0x0020: word_of({0: self.turning, 1: reverse, 2: ready, 3: self.tripped}),
                0x0024: self.hz * 100,
                0x0026: self.amps * 100,
                0x0027: self.kw * 10,
                0x004B: word_of({0: self.turning, 4: self.at_reference, 5: ready, 7: self.tripped}),
                0x0080: self.active_fault}


class HitachiWj200(Drive):
    """Commanded through coils, so it has no control word, and its reference takes two registers."""

    counts_per_hz = 100
    functions = frozenset({1, 3, 5, 6, 16})
    block_limits = {1: 32, 3: 16, 16: 16}
    supervision_waits_for_first_feed = True
    RUN, REVERSE, FORCE_TRIP, RESET = COMMAND_COILS = range(4)
    STATUS_COILS = range(14, 25)
    SILENCE_AFTER_RESET = nanoseconds(1)

    def power_on(self):
        super().power_on()
        self.registers = high_word_first(0, 0)
        self.coils = dict.fromkeys(self.COMMAND_COILS, 0)
        self._silent_until = self.now

    def leave_running(self, reference):
        self.registers = high_word_first(0, reference)
        self.coils[self.RUN] = 1

    def is_listening(self):
        return super().is_listening() and self.now >= self._silent_until

    def readable(self, table):
        if table != COIL:
            return super().readable(table)
        return {**self.coils, **dict.fromkeys(self.STATUS_COILS, False),
                14: self.turning, 16: not self.tripped, 19: self.at_reference, 23: self.tripped}

    def writable(self, table):
        return self.coils if table == COIL else super().writable(table)

    def write(self, table, address, values):
        if table == COIL:
            self.obey_coil(address, values[0])
        else:
            self.registers.update(enumerate(values, address))
            self.set_reference((self.registers[0] << 16 | self.registers[1]) / self.counts_per_hz)

    def obey_coil(self, coil, on):
        self.coils[coil] = on
        if coil == self.RUN:
            self.run_if(on)
        elif coil == self.REVERSE and on:
            self.record_abuse("reverse")
        elif coil == self.FORCE_TRIP and on:
            self.raise_external_fault()
        elif coil == self.RESET and self.follow_reset(on, run_commanded=self.coils[self.RUN]):
            self._silent_until = self.now + self.SILENCE_AFTER_RESET

    def measurements(self):
        return {3: 2 if self.tripped else 1 if self.turning else 0,
                0x0011: self.last_fault,
                **high_word_first(0x1000, self.hz * 100),
                0x1002: self.amps * 100,
                0x1011: self.kw * 10}
