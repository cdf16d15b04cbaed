"""A Modbus server for pumpctl's tests, built on pymodbus so that its framing is not our own.

Once it is listening it prints {"port": N}. It then answers each line on stdin with one JSON
object on stdout, and exits when stdin closes. commands.py lists the commands.
"""
import argparse
import json
import logging
import os
import select
import sys

from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.framer.socket_framer import ModbusSocketFramer

from bus import Bus
from clock import ManualClock, MonotonicClock
from commands import Commands, whole_number
from compact_drives import DurapulseGs20, FujiFrenic, InvertekE3, WegCfw500, YaskawaGa500
from device import IoModule
from direct_drives import (DanfossFc51, DanfossFc202, DeltaMs300, HitachiWj200, InvtGd20,
                           YaskawaV1000)
from sequenced_drives import AbbAcq580, AbbAcs580, SchneiderAtv320, SiemensV20
from unit import Unit

MODELS = {
    "io": lambda clock: IoModule(),
    "abb-acq580": AbbAcq580,
    "abb-acs580": AbbAcs580,
    "danfoss-fc202": DanfossFc202,
    "danfoss-fc51": DanfossFc51,
    "schneider-atv320": SchneiderAtv320,
    "delta-ms300": DeltaMs300,
    "yaskawa-v1000": YaskawaV1000,
    "invt-gd20": InvtGd20,
    "siemens-v20": SiemensV20,
    "hitachi-wj200": HitachiWj200,
    "durapulse-gs20": DurapulseGs20,
    "fuji-frenic": FujiFrenic,
    "invertek-e3": InvertekE3,
    "weg-cfw500": WegCfw500,
    "yaskawa-ga500": YaskawaGa500,
}


def argument_parser():
    parser = argparse.ArgumentParser(description=__doc__)
    transport = parser.add_mutually_exclusive_group(required=True)
    transport.add_argument("--tcp", type=int, metavar="PORT", help="0 picks a free port")
    transport.add_argument("--rtu-over-tcp", type=int, metavar="PORT")
    transport.add_argument("--serial", metavar="PATH", help="opened at 19200 8N1")
    parser.add_argument("--manual-clock", action="store_true",
                        help="the models' time moves only by the advance command")
    parser.add_argument("units", nargs="+", metavar="UNIT=MODEL", help=", ".join(MODELS))
    return parser


def build_units(assignments, clock):
    units = {}
    for assignment in assignments:
        word, _, model = assignment.partition("=")
        number = whole_number(word, 0, 255)
        if model not in MODELS:
            raise ValueError(f"{assignment}: the model must be one of {', '.join(MODELS)}")
        if number in units:
            raise ValueError(f"unit {number} is listed twice")
        units[number] = Unit(MODELS[model](clock))
    return units


def open_bus(options, units):
    bus = Bus(units, ModbusRtuFramer if options.tcp is None else ModbusSocketFramer)
    if options.serial is not None:
        bus.open_serial(options.serial)
    else:
        bus.listen(options.rtu_over_tcp if options.tcp is None else options.tcp)
    return bus


def say(answer):
    print(json.dumps(answer), flush=True)


def serve(bus, commands):
    """Runs requests and commands on one thread, so that neither sees the other half done."""
    stdin = sys.stdin.fileno()
    unfinished_line = b""
    while True:
        ready, _, _ = select.select([stdin, *bus.sources()], [], [], bus.seconds_to_next_reply())
        # The bus goes first, so that a command sees what the test had already sent.
        bus.serve(ready)
        if stdin in ready:
            data = os.read(stdin, 65536)
            if not data:
                return
            *lines, unfinished_line = (unfinished_line + data).split(b"\n")
            for line in lines:
                say(commands.answer(line.decode(errors="replace")))


def main():
    # pymodbus logs every exception reply as an error, and here those are routine.
    logging.disable(logging.CRITICAL)
    parser = argument_parser()
    options = parser.parse_args()
    clock = ManualClock() if options.manual_clock else MonotonicClock()
    try:
        units = build_units(options.units, clock)
        bus = open_bus(options, units)
    except (ValueError, OverflowError, OSError) as problem:
        parser.error(str(problem))
    say({"port": bus.port})
    serve(bus, Commands(units, bus, clock))


if __name__ == "__main__":
    main()
