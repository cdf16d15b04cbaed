"""Carries bytes between the master and pymodbus's framers, over TCP or a serial port.

pymodbus's own servers are not used because they cannot leave a request unexecuted or hold back
one unit's replies.
"""
import socket
import struct
import time
from collections import deque, namedtuple

import serial
from pymodbus.exceptions import ModbusException
from pymodbus.factory import ServerDecoder
from pymodbus.framer.rtu_framer import ModbusRtuFramer

# RTU ends a frame with silence. This is far longer than 3.5 characters, to suit a busy computer.
RTU_SILENCE_SECONDS = 0.1
# A master that has stopped reading loses its link rather than freezing the peer.
WRITE_TIMEOUT_SECONDS = 1

WaitingReply = namedtuple("WaitingReply", "due link frame")


class Link:
    """One accepted connection, or the serial port, with the framer that holds its partial frame."""

    def __init__(self, channel, read, write, framer):
        self.channel = channel
        self.read = read
        self.write = write
        self.framer = framer
        self.last_heard = time.monotonic()

    def fileno(self):
        return self.channel.fileno()


class Bus:
    def __init__(self, units, framer_class):
        self.is_rtu = framer_class is ModbusRtuFramer
        self.port = 0
        self.accepted = 0
        self._units = units
        self._framer_class = framer_class
        self._listener = None
        self._links = []
        self._waiting = {number: deque() for number in units}

    def listen(self, port):
        # create_server sets SO_REUSEADDR, so the port is free as soon as a peer is killed.
        self._listener = socket.create_server(("127.0.0.1", port))
        self._listener.setblocking(False)
        self.port = self._listener.getsockname()[1]

    def open_serial(self, path):
        port = serial.Serial(path, 19200, timeout=0, write_timeout=WRITE_TIMEOUT_SECONDS)
        self._add_link(port, port.read, port.write)

    def hang_up(self):
        if self._listener:
            for link in list(self._links):
                self._close(link)

    def sources(self):
        return [*self._links, self._listener] if self._listener else list(self._links)

    def seconds_to_next_reply(self):
        dues = [queue[0].due for queue in self._waiting.values() if queue]
        return max(0, min(dues) - time.monotonic()) if dues else None

    def serve(self, ready):
        if self._listener in ready:
            self._accept_all()
        for link in ready:
            if link in self._links:
                self._receive(link)
        self._send_due_replies()

    def _add_link(self, channel, read, write):
        self._links.append(Link(channel, read, write, self._framer_class(ServerDecoder())))

    def _close(self, link):
        self._links.remove(link)
        link.channel.close()

    def _accept_all(self):
        while True:
            try:
                connection, _ = self._listener.accept()
            except (BlockingIOError, ConnectionAbortedError):
                return
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            connection.settimeout(WRITE_TIMEOUT_SECONDS)
            self.accepted += 1
            self._add_link(connection, connection.recv, connection.sendall)

    def _receive(self, link):
        try:
            data = link.read(4096)
        except OSError:
            data = b""
        if not data:
            self._close(link)
            return
        for request in self._decode(link, data):
            if request.unit_id in self._units:
                reply = self._units[request.unit_id].answer(request, link.framer.buildPacket)
                if reply:
                    due = time.monotonic() + reply.delay
                    self._waiting[request.unit_id].append(WaitingReply(due, link, reply.frame))

    def _decode(self, link, data):
        now = time.monotonic()
        if self.is_rtu and now - link.last_heard > RTU_SILENCE_SECONDS:
            link.framer.resetFrame()
        link.last_heard = now
        requests = []
        try:
            # Left to filter units itself, pymodbus would also discard the frames that follow.
            link.framer.processIncomingPacket(data, requests.append, unit=[], single=True)
        except (ModbusException, struct.error, IndexError):
            # A device does not answer what it cannot decode.
            link.framer.resetFrame()
        return requests

    def _send_due_replies(self):
        for queue in self._waiting.values():
            while queue and queue[0].due <= time.monotonic():
                _, link, frame = queue.popleft()
                if link in self._links:
                    try:
                        link.write(frame)
                    except OSError:
                        self._close(link)
