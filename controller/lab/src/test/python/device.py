"""What a Modbus unit needs from a model, and the plainest model: an I/O module."""

COIL, DISCRETE, INPUT, HOLDING = "coil", "discrete", "input", "holding"


class IllegalValue(Exception):
    """Raised by a model, before it changes anything, to answer a write with exception 3."""


class Device:
    functions = frozenset()
    # The largest block for each function code, where that is less than Modbus allows.
    block_limits = {}

    def is_listening(self):
        return True

    def note_request(self):
        """Called before each request that reaches the device, whether or not it is valid."""

    def note_refusal(self, exception):
        """Called after the device has answered a request with this Modbus exception."""

    def readable(self, table):
        """Returns the table's present values by address."""
        raise NotImplementedError

    def writable(self, table):
        """Returns the addresses that a master may write."""
        raise NotImplementedError

    def write(self, table, address, values):
        raise NotImplementedError


class IoModule(Device):
    SIZE = 256
    functions = frozenset({1, 2, 3, 4, 5, 6, 15, 16, 23})

    def __init__(self):
        self.tables = {table: dict.fromkeys(range(self.SIZE), 0)
                       for table in (COIL, DISCRETE, INPUT, HOLDING)}

    def readable(self, table):
        return self.tables[table]

    def writable(self, table):
        return self.tables[table]

    def write(self, table, address, values):
        self.tables[table].update(enumerate(values, address))
