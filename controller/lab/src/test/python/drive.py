"""What every drive has in common: the motor, trips, resets and comm-loss supervision.

Each make follows its maker's documented behaviour and owes nothing to pumpctl's drive profiles,
so a mistake in a profile shows up as a failing test. An address with no documented source does
not exist here, even if the real drive probably has it.
"""
from clock import SECOND, nanoseconds
from device import HOLDING, Device

RATED_HZ = 50
RATED_AMPS = 8
RATED_KW = 4
RAMP_HZ_PER_SECOND = 25
HIGHEST_HZ = 75
# For faults whose code the maker's documents do not give.
GENERIC_FAULT = 1
ABUSE_LIMIT = 100


def bit(word, number):
    return bool(word >> number & 1)


def all_bits(word, *numbers):
    return all(bit(word, number) for number in numbers)


def word_of(bits):
    """Packs {bit number: truth} into a register."""
    return sum(1 << number for number, is_set in bits.items() if is_set)


def signed(word):
    return word - 0x10000 if bit(word, 15) else word


def high_word_first(address, value):
    return dict(enumerate(divmod(round(value), 0x10000), address))


def low_word_first(address, value):
    return dict(enumerate(reversed(divmod(round(value), 0x10000)), address))


class Drive(Device):
    """A make supplies the addresses and scale below, obey() and measurements()."""

    control_address = None
    reference_address = None
    counts_per_hz = None
    reference_is_signed = False
    run_word = None

    functions = frozenset({3, 6, 16})
    overcurrent_code = GENERIC_FAULT
    comm_loss_code = GENERIC_FAULT
    # Where this is false, only control and reference writes feed the comm-loss timer.
    fed_by_any_request = True
    supervision_waits_for_first_feed = False

    def __init__(self, clock):
        self.starts = 0
        self.resets = 0
        self.abuse = []
        self.stuck = False
        self.now = clock.now()
        self._clock = clock
        self._comm_loss_time = 0
        self.power_on()

    def power_on(self):
        """Sets all that a power cycle forgets. Makes extend it with their own state."""
        self.registers = {self.control_address: 0, self.reference_address: 0}
        self.running = False
        self.frozen = False
        self.hz = 0.0
        self.reference_hz = 0.0
        self.tripped = False
        self.last_fault = 0
        self._reset_held = False
        self._fed_at = None if self.supervision_waits_for_first_feed else self.now

    def obey(self, word):
        """Acts on a control word."""
        raise NotImplementedError

    def measurements(self):
        """Returns the read-only registers by address. The caller rounds them."""
        raise NotImplementedError

    # The motor

    @property
    def amps(self):
        return RATED_AMPS * self.hz / RATED_HZ

    @property
    def kw(self):
        return RATED_KW * (self.hz / RATED_HZ) ** 3

    @property
    def turning(self):
        """A drive still reports running while it ramps down."""
        return self.running or self.hz > 0

    @property
    def at_reference(self):
        return self.running and self.hz == self.reference_hz

    @property
    def active_fault(self):
        return self.last_fault if self.tripped else 0

    def catch_up(self):
        """Brings the drive to the present. Nothing moves between requests and commands."""
        then, self.now = self.now, self._clock.now()
        if not self.frozen:
            target = min(max(self.reference_hz, 0.0), float(HIGHEST_HZ)) if self.running else 0.0
            step = RAMP_HZ_PER_SECOND * (self.now - then) / SECOND
            # The margin keeps rounding in many small steps from leaving the ramp just short.
            if abs(target - self.hz) <= step + 1e-9:
                self.hz = target
            else:
                self.hz += step if target > self.hz else -step
        if not self.tripped and self.has_lost_master():
            self.trip(self.comm_loss_code)

    def start(self):
        if not self.running and not self.tripped:
            self.running = True
            self.starts += 1

    def ramp_down(self):
        self.running = False

    def coast(self):
        self.running = False
        self.hz = 0.0

    def run_if(self, wanted):
        if wanted:
            self.start()
        else:
            self.ramp_down()

    def set_reference(self, hz):
        self.reference_hz = hz
        if not 0 <= hz <= HIGHEST_HZ:
            self.record_abuse(f"reference of {hz:g} Hz")

    # Faults

    def trip(self, code):
        self.coast()
        self.tripped = True
        self.last_fault = code

    def follow_reset(self, held, run_commanded):
        """Takes the level of the reset signal, and returns whether this was a rising edge."""
        is_edge = held and not self._reset_held
        self._reset_held = held
        if is_edge:
            self.resets += 1
            if run_commanded:
                self.record_abuse("reset while run is commanded")
            elif not self.stuck:
                self.tripped = False
        return is_edge

    def raise_external_fault(self):
        self.record_abuse("external fault")
        self.trip(GENERIC_FAULT)

    def record_abuse(self, text):
        # A master repeats itself on every poll, and once is enough to fail a test.
        if text not in self.abuse and len(self.abuse) < ABUSE_LIMIT:
            self.abuse.append(text)

    # Comm loss

    def supervise(self, seconds):
        self._comm_loss_time = nanoseconds(seconds)
        if self._fed_at is not None:
            self.feed()

    def feed(self):
        self._fed_at = self.now

    def has_lost_master(self):
        return (self._comm_loss_time > 0 and self._fed_at is not None
                and self.now - self._fed_at >= self._comm_loss_time)

    # What a test can do to it

    def power_cycle(self):
        self.power_on()

    def spin(self, hz):
        """Leaves the drive as a master would that ran it at this frequency and then died."""
        self.power_on()
        self.leave_running(round(hz * self.counts_per_hz))
        self.running = True
        self.hz = self.reference_hz = hz
        self.feed()

    def leave_running(self, reference):
        self.registers[self.control_address] = self.run_word
        self.registers[self.reference_address] = reference

    # The bus side

    def is_listening(self):
        self.catch_up()
        return True

    def note_request(self):
        if self.fed_by_any_request:
            self.feed()

    def readable(self, table):
        if table != HOLDING:
            return {}
        measured = {address: round(value) for address, value in self.measurements().items()}
        return {**self.registers, **measured}

    def writable(self, table):
        return self.registers if table == HOLDING else {}

    def write(self, table, address, values):
        written = dict(enumerate(values, address))
        if self.control_address in written:
            self.check_control(written[self.control_address])
        self.registers.update(written)
        if self.reference_address in written:
            self.feed()
            counts = written[self.reference_address]
            self.set_reference(
                (signed(counts) if self.reference_is_signed else counts) / self.counts_per_hz)
        if self.control_address in written:
            self.feed()
            self.obey(written[self.control_address])

    def check_control(self, word):
        """Raises IllegalValue if the make has no such command."""
