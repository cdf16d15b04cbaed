"""One unit on the bus: runs pymodbus's requests against a model and logs them."""
from pymodbus.pdu import ModbusExceptions

from device import COIL, DISCRETE, HOLDING, INPUT, IllegalValue
from spoiler import Spoiler

LOG_LIMIT = 10000
TABLE_OF_FUNCTION = {1: COIL, 2: DISCRETE, 3: HOLDING, 4: INPUT, 5: COIL, 6: HOLDING,
                     15: COIL, 16: HOLDING, 23: HOLDING}
SINGLE_WRITES = (5, 6)
DIAGNOSTICS, LOOPBACK = 8, 0
READ_AND_WRITE = 23


def describe(request):
    """Returns the request's log entry. Function 23 is logged by its write half."""
    function = request.function_code
    if function in SINGLE_WRITES:
        address, values = request.address, [request.value]
    elif function in (15, 16):
        address, values = request.address, request.values
    elif function == READ_AND_WRITE:
        address, values = request.write_address, request.write_registers
    else:
        return {"fc": function, "address": getattr(request, "address", 0),
                "count": getattr(request, "count", 0)}
    return {"fc": function, "address": address, "count": len(values),
            "values": [int(value) for value in values]}


class Datastore:
    """Shows a model to one pymodbus request, under the method names that pymodbus calls."""

    def __init__(self, device, dry_run):
        self._device = device
        self._dry_run = dry_run
        self._written = None

    def validate(self, function, address, count):
        present = self._device.readable(TABLE_OF_FUNCTION[function])
        return all(each in present for each in range(address, address + count))

    def getValues(self, function, address, count):
        # pymodbus builds the echo of a single write by reading it back.
        if function in SINGLE_WRITES:
            return self._written
        present = self._device.readable(TABLE_OF_FUNCTION[function])
        return [present[each] for each in range(address, address + count)]

    def setValues(self, function, address, values):
        table = TABLE_OF_FUNCTION[function]
        writable = self._device.writable(table)
        if not all(each in writable for each in range(address, address + len(values))):
            raise ReadOnlyAddress()
        self._written = values
        if not self._dry_run:
            self._device.write(table, address, [int(value) for value in values])


class ReadOnlyAddress(Exception):
    """pymodbus validates both halves of function 23 alike, so writes are checked again."""


class Unit:
    def __init__(self, device):
        self.device = device
        self.spoiler = Spoiler()
        self._log = []

    def take_log(self):
        log, self._log = self._log, []
        return log

    def answer(self, request, encode):
        """Returns the reply to send, or None for silence."""
        entry = describe(request)
        reply = None
        if self.device.is_listening():
            reply = self.spoiler.reply_to(request, self._execute, encode)
        # A lost request is logged too, so that a test can count the master's retries.
        if len(self._log) < LOG_LIMIT:
            self._log.append({**entry, "exception": reply.exception if reply else 0})
        return reply

    def _execute(self, request, dry_run=False):
        if dry_run:
            return self._respond(request, dry_run)
        self.device.note_request()
        response = self._respond(request, dry_run)
        if hasattr(response, "exception_code"):
            self.device.note_refusal(response.exception_code)
        return response

    def _respond(self, request, dry_run):
        if not self._supports(request):
            return request.doException(ModbusExceptions.IllegalFunction)
        if self._is_too_long(request):
            return request.doException(ModbusExceptions.IllegalValue)
        try:
            return request.execute(Datastore(self.device, dry_run))
        except ReadOnlyAddress:
            return request.doException(ModbusExceptions.IllegalAddress)
        except IllegalValue:
            return request.doException(ModbusExceptions.IllegalValue)

    def _supports(self, request):
        if request.function_code == DIAGNOSTICS and request.sub_function_code != LOOPBACK:
            return False
        return request.function_code in self.device.functions

    def _is_too_long(self, request):
        limit = self.device.block_limits.get(request.function_code)
        if limit is None:
            return False
        if request.function_code == READ_AND_WRITE:
            return max(request.read_count, request.write_count) > limit
        return request.count > limit
