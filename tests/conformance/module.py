"""The simulated module, and the mount as the tests themselves use it. It is the working folder."""
import os
import socket
import time
from pathlib import Path

from idioms import Fault, Patience

control = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
control.settimeout(30)
control.bind("")
control.connect(os.environ["SIM_SOCKET"])


def sim(command):
    """The simulator's answer to one of the commands in orbitalfs-sim(1)."""
    control.send(command.encode())
    reply = control.recv(65536).decode()
    if not reply.startswith("+"):
        raise RuntimeError(f"{command}: {reply}")
    return reply[1:].rstrip("\n")


def glass():
    """As 'first|second', without trailing spaces or trailing blank rows."""
    return "|".join(row.rstrip() for row in sim("glass").split("\n")).rstrip("|")


def get(path):
    """The file's text, or the errno of reading it."""
    try:
        return Path(path).read_text()
    except OSError as error:
        return error.errno


def put(path, text):
    Path(path).write_text(text + "\n")


def settle():
    """Returns when the module has acted on everything written so far."""
    fd = os.open("status", os.O_RDONLY)
    try:
        os.fsync(fd)
    finally:
        os.close(fd)
    eventually("1", lambda: sim("idle"))


def expect(wanted, got, when=""):
    if got != wanted:
        raise Fault(f"{when}wanted {wanted!r}, got {got!r}")


def eventually(wanted, look, when=""):
    start = time.monotonic()
    while (got := look()) != wanted and (waited := time.monotonic() - start) < Patience.seconds:
        time.sleep(0.004 + min(waited / 4, 0.05))
    expect(wanted, got, when)
