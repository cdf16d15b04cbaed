"""The models' time, in whole nanoseconds so that ten steps of 0.01 s make exactly 0.1 s."""
import time

SECOND = 1_000_000_000


def nanoseconds(seconds):
    return round(seconds * SECOND)


class MonotonicClock:
    def now(self):
        return time.monotonic_ns()

    def advance(self, seconds):
        raise ValueError("advance needs --manual-clock")


class ManualClock:
    def __init__(self):
        self._now = 0

    def now(self):
        return self._now

    def advance(self, seconds):
        self._now += nanoseconds(seconds)
