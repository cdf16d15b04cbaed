"""Turns a request into the reply on the wire, spoiled in the way a test asked for."""
from collections import namedtuple
from random import Random

KINDS = ("silent", "late", "bad-crc", "truncated", "fewer", "wrong-echo", "exception",
         "wrong-unit", "noise")
LINE_NOISE = ("silent", "bad-crc", "truncated", "noise")
UNTIL_MENDED = -1
ECHOED_WRITES = (5, 6, 15, 16)
JUNK = b"\x00\xff\x55"

Reply = namedtuple("Reply", "frame delay exception")


class Spoiler:
    def __init__(self):
        self.left = 0
        self.done = 0
        self._kind = None
        self._argument = None
        self._function = None
        self._noisy_share = 0
        self._random = Random(0)

    def add_noise(self, share, seed):
        self._noisy_share = share
        self._random = Random(seed)

    def spoil(self, kind, count, argument, function):
        self._kind = kind
        self.left = count
        self._argument = argument
        self._function = function

    def mend(self):
        self.left = 0

    def reply_to(self, request, execute, encode):
        """Returns a Reply, or None if the request is lost."""
        kind = self._kind if self._applies_to(request, execute) else None
        if kind:
            self.done += 1
            if self.left != UNTIL_MENDED:
                self.left -= 1
        elif self._random.random() < self._noisy_share:
            kind = self._random.choice(LINE_NOISE)
            self.done += 1
        if kind == "silent":
            return None
        response = self._response(kind, request, execute)
        return Reply(frame=damage(kind, encode(response)),
                     delay=self._argument if kind == "late" else 0,
                     exception=getattr(response, "exception_code", 0))

    def _applies_to(self, request, execute):
        if self.left == 0 or self._function not in (None, request.function_code):
            return False
        # An exception reply has neither data to shorten nor an address to get wrong.
        if self._kind == "fewer":
            response = execute(request, dry_run=True)
            return hasattr(response, "registers") or hasattr(response, "bits")
        if self._kind == "wrong-echo":
            return execute(request, dry_run=True).function_code in ECHOED_WRITES
        return True

    def _response(self, kind, request, execute):
        if kind == "exception":
            response = request.doException(self._argument)
        else:
            response = execute(request, dry_run=kind == "wrong-echo")
        response.transaction_id = request.transaction_id
        response.unit_id = request.unit_id
        if kind == "fewer":
            shorten(response)
        elif kind == "wrong-echo":
            response.address = (response.address + 1) & 0xFFFF
        elif kind == "wrong-unit":
            response.unit_id = (response.unit_id + 1) & 0xFF
            invert(response)
        return response


def shorten(response):
    if hasattr(response, "registers"):
        response.registers = response.registers[:-1]
    else:
        response.bits = response.bits[:(len(response.bits) - 1) // 8 * 8]


def invert(response):
    """A write's echo is left right, so that only a check of the unit can reject it."""
    if hasattr(response, "registers"):
        response.registers = [register ^ 0xFFFF for register in response.registers]
    elif hasattr(response, "bits"):
        response.bits = [not bit for bit in response.bits]


def damage(kind, frame):
    if kind == "bad-crc":
        # The last byte before the CRC never sets the length, so the frame still looks whole.
        return frame[:-3] + bytes([frame[-3] ^ 1]) + frame[-2:]
    if kind == "truncated":
        return frame[:-3]
    if kind == "noise":
        return JUNK + frame
    return frame
