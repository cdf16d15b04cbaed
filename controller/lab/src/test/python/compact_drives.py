"""More drives that start on a single command: DURApulse, Fuji, Invertek, WEG and the GA500."""
from clock import SECOND
from direct_drives import DeltaMs300, YaskawaV1000
from drive import RATED_HZ, RATED_KW, Drive, bit, word_of


class DurapulseGs20(DeltaMs300):
    """It has the Delta's command registers, and trips on a request that it has to refuse."""

    functions = frozenset({3, 6, 16})
    # CE1 to CE3, by Modbus exception.
    FAULT_OF_EXCEPTION = {1: 54, 2: 55, 3: 56}
    DOCUMENTED = (0x0902, 0x0903, 0x2100, 0x2101, 0x2103)

    def note_refusal(self, exception):
        self.record_abuse(f"a request that drew exception {exception}")
        self.trip(self.FAULT_OF_EXCEPTION[exception])

    def measurements(self):
        deltas = super().measurements()
        return {address: deltas[address] for address in self.DOCUMENTED}


class YaskawaGa500(YaskawaV1000):
    """Only the U monitors are known to be where the older models have them."""

    def measurements(self):
        older = super().measurements()
        return {0x0040: self.reference_hz * 100,
                0x0041: self.hz * 100,
                0x004B: older[0x004B],
                0x0080: self.active_fault}


class FujiFrenic(Drive):
    control_address = 0x0706
    reference_address = 0x0705
    counts_per_hz = 100
    run_word = 0x0001
    block_limits = {3: 50, 16: 50}
    INPUT_TERMINALS = 0x61FC

    def obey(self, word):
        forward, reverse = bit(word, 0), bit(word, 1)
        if reverse:
            self.record_abuse("reverse")
        if word & self.INPUT_TERMINALS:
            self.record_abuse("an input terminal forced on")
        self.follow_reset(bit(word, 15), run_commanded=forward or reverse)
        self.run_if(forward != reverse)

    def has_lost_master(self):
        return self.running and super().has_lost_master()

    def measurements(self):
        reverse = bit(self.registers[self.control_address], 1)
        return {0x0809: self.hz * 100,
                0x080A: self.kw / RATED_KW * 10000,
                0x080E: word_of({0: self.turning and not reverse, 1: self.turning and reverse,
                                 3: not self.turning, 5: True, 11: self.tripped, 12: True}),
                0x0810: self.last_fault,
                0x0E12: self._comm_loss_time / SECOND}


class InvertekE3(Drive):
    """Function 16 and the status in register 6 are left out, as the sources disagree on both."""

    control_address = 0
    reference_address = 1
    counts_per_hz = 10
    reference_is_signed = True
    run_word = 0x0001
    functions = frozenset({3, 6})
    overcurrent_code = 3
    comm_loss_code = 50
    fed_by_any_request = False

    def write(self, table, address, values):
        fed_at = self._fed_at
        super().write(table, address, values)
        # Only the control word feeds the watchdog.
        if address != self.control_address:
            self._fed_at = fed_at

    def obey(self, word):
        self.follow_reset(bit(word, 2), run_commanded=bit(word, 0))
        if bit(word, 3):
            self.coast()
        else:
            self.run_if(bit(word, 0) and not bit(word, 1))

    def measurements(self):
        return {6: self.hz * 10,
                7: self.amps * 10,
                2000: word_of({0: not self.tripped, 1: self.turning, 2: self.tripped,
                               6: self.at_reference}),
                2001: self.hz * 10,
                2002: self.amps * 10,
                2003: self.kw * 100,
                2015: self.active_fault}


class WegCfw500(Drive):
    control_address = 682
    reference_address = 683
    counts_per_hz = 8192 / RATED_HZ
    reference_is_signed = True
    run_word = 0x0017
    # A telegram may be 64 bytes long.
    block_limits = {3: 29, 16: 27}
    comm_loss_code = 228
    supervision_waits_for_first_feed = True

    def obey(self, word):
        run, enabled, forward, jog = (bit(word, number) for number in range(4))
        if jog:
            self.record_abuse("jog")
        if run and not forward:
            self.record_abuse("reverse")
        self.follow_reset(bit(word, 7), run_commanded=run)
        if enabled:
            self.run_if(run and not bit(word, 6))
        else:
            self.coast()

    def measurements(self):
        word = self.registers[self.control_address]
        return {3: self.amps * 10,
                313: 5,
                314: self._comm_loss_time / SECOND * 10,
                680: word_of({1: self.running, 8: self.turning, 9: bit(word, 1), 10: True,
                              12: True, 15: self.tripped}),
                681: self.hz * self.counts_per_hz}
