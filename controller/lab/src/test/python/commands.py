"""The commands that a test sends on stdin: one do_ method each, with its words as arguments."""
import inspect

from device import COIL, DISCRETE, IoModule
from drive import HIGHEST_HZ, Drive
from spoiler import KINDS, UNTIL_MENDED

LONGEST_SECONDS = 1e9


def whole_number(word, lowest, highest):
    try:
        number = int(word, 16 if "0x" in word.lower() else 10)
    except ValueError:
        raise ValueError(f"'{word}' is not a whole number") from None
    return within(number, lowest, highest)


def quantity(word, highest=LONGEST_SECONDS):
    return within(int(word, 16) if "0x" in word.lower() else float(word), 0, highest)


def within(number, lowest, highest):
    if not lowest <= number <= highest:
        raise ValueError(f"{number} is outside {lowest}..{highest}")
    return number


class Commands:
    def __init__(self, units, bus, clock):
        self._units = units
        self._bus = bus
        self._clock = clock

    def answer(self, line):
        name, *words = line.split() or [""]
        command = getattr(self, "do_" + name.replace("-", "_"), None)
        if command is None:
            return {"error": f"unknown command '{name}'"}
        try:
            inspect.signature(command).bind(*words)
        except TypeError as problem:
            return {"error": f"{name}: {problem}"}
        try:
            return command(*words) or {}
        except ValueError as problem:
            return {"error": f"{name}: {problem}"}

    def do_advance(self, seconds):
        self._clock.advance(quantity(seconds))

    def do_set(self, unit, table, address, value, *more_values):
        """Sets consecutive addresses in an I/O module's coil, discrete, input or holding table."""
        cells = self._table(unit, table)
        highest = 1 if table in (COIL, DISCRETE) else 0xFFFF
        values = [whole_number(word, 0, highest) for word in (value, *more_values)]
        cells.update(enumerate(values, whole_number(address, 0, IoModule.SIZE - len(values))))

    def do_get(self, unit, table, address):
        return {"value": self._table(unit, table)[whole_number(address, 0, IoModule.SIZE - 1)]}

    def do_drive(self, unit):
        drive = self._drive(unit)
        return {"run": drive.running, "hz": drive.hz, "reference_hz": drive.reference_hz,
                "tripped": drive.tripped, "starts": drive.starts, "resets": drive.resets,
                "abuse": drive.abuse, "amps": drive.amps, "kw": drive.kw}

    def do_trip(self, unit, code=None, stuck=None):
        """With the word 'stuck' after the code, resets fail until heal."""
        drive = self._drive(unit)
        if stuck not in (None, "stuck"):
            raise ValueError(f"expected 'stuck', not '{stuck}'")
        drive.trip(drive.overcurrent_code if code is None else whole_number(code, 0, 0xFFFF))
        if stuck:
            drive.stuck = True

    def do_heal(self, unit):
        self._drive(unit).stuck = False

    def do_spin(self, unit, hz):
        self._drive(unit).spin(quantity(hz, HIGHEST_HZ))

    def do_power_cycle(self, unit):
        self._drive(unit).power_cycle()

    def do_comm_loss(self, unit, seconds):
        """0 turns supervision off."""
        self._drive(unit).supervise(quantity(seconds))

    def do_log(self, unit):
        """Returns the requests since the last log of this unit."""
        return {"requests": self._unit(unit).take_log()}

    def do_spoil(self, unit, kind, count, *options):
        """Takes [ARG] [fc=N], and replaces the unit's last spoil. A count of -1 is until mend."""
        spoiler = self._unit(unit).spoiler
        if kind not in KINDS:
            raise ValueError(f"the kind must be one of {', '.join(KINDS)}")
        if kind == "bad-crc" and not self._bus.is_rtu:
            raise ValueError("Modbus TCP has no CRC")
        options = list(options)
        function = argument = None
        if options and options[-1].startswith("fc="):
            function = whole_number(options.pop().removeprefix("fc="), 1, 127)
        if kind in ("late", "exception"):
            if not options:
                raise ValueError(f"{kind} needs an argument")
            word = options.pop(0)
            argument = quantity(word) if kind == "late" else whole_number(word, 1, 255)
        if options:
            raise ValueError(f"unexpected '{options[0]}'")
        spoiler.spoil(kind, whole_number(count, UNTIL_MENDED, 2**63), argument, function)

    def do_noise(self, unit, share, seed):
        """Spoils that share of the unit's exchanges at random, as a noisy line does."""
        self._unit(unit).spoiler.add_noise(quantity(share, 1), whole_number(seed, 0, 2**63))

    def do_mend(self, unit):
        self._unit(unit).spoiler.mend()

    def do_spoiled(self, unit):
        spoiler = self._unit(unit).spoiler
        return {"left": spoiler.left, "done": spoiler.done}

    def do_hang_up(self):
        self._bus.hang_up()

    def do_connections(self):
        return {"accepted": self._bus.accepted}

    def _unit(self, word):
        number = whole_number(word, 0, 255)
        if number not in self._units:
            raise ValueError(f"there is no unit {number}")
        return self._units[number]

    def _drive(self, word):
        device = self._unit(word).device
        if not isinstance(device, Drive):
            raise ValueError(f"unit {word} is not a drive")
        device.catch_up()
        return device

    def _table(self, word, table):
        device = self._unit(word).device
        if not isinstance(device, IoModule):
            raise ValueError(f"unit {word} is not an I/O module")
        if table not in device.tables:
            raise ValueError(f"the table must be one of {', '.join(device.tables)}")
        return device.tables[table]
