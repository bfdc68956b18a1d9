"""The kinds of file, on a VK204-24-USB with a fan and a probe."""
import errno
import itertools
import os
from dataclasses import dataclass
from enum import Enum, auto
from typing import Callable

from module import glass, put, sim

PROBE = "28-0000056a1b2c"
GLYPH = "#...#\n.#.#.\n..#..\n#####\n#....\n##...\n###..\n....#"
OTHER_GLYPH = "\n".join(reversed(GLYPH.split()))


class Unended(Enum):
    """When input without a final newline takes effect, while its file stays open."""

    SOON = auto()  # after a short pause
    IF_REWOUND = auto()  # likewise, once the writer has gone back to the start
    AT_CLOSE = auto()


class Written:
    """A kind of file that is written. `values` maps what to write to what `look` then sees."""

    def __init__(self, path, look, values, unended, layout=None, whole=False, endings=("\n", "")):
        self.path, self.look, self.unended, self.layout = path, look, unended, layout
        self.whole = whole  # all that a handle writes is one value, however many lines it has
        self.endings = endings
        self.values = itertools.cycle(values.items())

    def next_value(self, ending):
        text, seen = next(self.values)
        return (text + ending).encode(errors="surrogateescape"), seen


def make_widget(layout):
    os.mkdir("widgets/w")
    put("widgets/w/layout", layout)


def asks(command):
    return lambda: sim(command)


def last_row():
    return sim("glass 4").rstrip()


def last_line():
    return glass().split("|")[-1].strip()


WRITTEN = {
    "row": Written("rows/2", glass, {"21°C out": "|21°C out", "ok": "|ok"}, Unended.IF_REWOUND),
    "screen": Written(
        "screen", glass, {"a\nb\nc\nlast": "a|b|c|last", "w\n\ny\nz": "w||y|z"}, Unended.IF_REWOUND
    ),
    "log": Written("log", last_row, {"up": "up", "down": "down"}, Unended.AT_CLOSE),
    "alert": Written("alert", last_line, {"fire": "fire", "flood": "flood"}, Unended.AT_CLOSE),
    "label": Written(
        "widgets/w/value", glass, {"long": "long", "no": "no"}, Unended.IF_REWOUND, "text row=1"
    ),
    "bar": Written(
        "widgets/w/value", glass, {"100": "██", "50": "█"}, Unended.SOON, "hbar row=1 width=2"
    ),
    "switch": Written("gpo/4", asks("outputs 4"), {"1": "255", "0": "0"}, Unended.SOON),
    "duty": Written("fans/2/pwm", asks("outputs 2"), {"10": "10", "0": "0"}, Unended.SOON),
    "hwmon": Written("hwmon/pwm3", asks("outputs 3"), {"2": "2", "25": "25"}, Unended.SOON),
    "words": Written(
        "cursor", asks("cursor"), {"block 12 3": "block 12 3", "off": "off"}, Unended.SOON
    ),
    "glyph": Written(
        "chars/live/2",
        asks("slot 2"),
        {GLYPH: GLYPH, OTHER_GLYPH: OTHER_GLYPH},
        Unended.AT_CLOSE,
        whole=True,
    ),
    "permanent": Written(
        "defaults/gpo/5",
        asks("stored gpo5"),
        {"1": "255", "0": "0"},
        Unended.AT_CLOSE,
        endings=[""],  # each write takes the module 150 ms
    ),
    "raw": Written(
        "raw", glass, {"\udcfeXone": "one", "\udcfeXtwo": "two"}, Unended.SOON, endings=[""]
    ),
}


@dataclass
class Refusal:
    path: str
    text: bytes
    errno: int | tuple
    at_close: bool = False  # the text could have gone on, so only close() can refuse it
    layout: str | None = None


REFUSALS = {
    "malformed": Refusal("gpo/4", b"maybe\n", errno.EINVAL),
    "malformed, unended": Refusal("gpo/4", b"maybe", errno.EINVAL),
    "out of range": Refusal("brightness", b"9\n", errno.ERANGE),
    "out of range, permanent": Refusal("defaults/brightness", b"9", errno.ERANGE),
    "too long": Refusal("rows/1", b"x" * 5000 + b"\n", errno.EFBIG),
    "read-only": Refusal("status", b"offline\n", errno.EACCES),
    "no such file": Refusal("rows/5", b"text\n", (errno.EPERM, errno.ENOENT)),
    "raw query": Refusal("raw", b"\xfe\x37", errno.EPERM),
    "half a word": Refusal("gpo/4", b"tru", errno.EINVAL, at_close=True),
    "half a number": Refusal("widgets/w/value", b"-", errno.EINVAL, True, "hbar row=1"),
    "half a glyph": Refusal("chars/live/2", b"1 2 3", errno.EINVAL, at_close=True),
    "half a command": Refusal("raw", b"\xfeG\x01", errno.EINVAL, at_close=True),
}


@dataclass
class Read:
    """A kind of file that is read. `change` is given each of `values` and makes it read so."""

    path: str
    change: Callable
    values: list
    watched: bool = False


def writes(path):
    return lambda text: put(path, text.removesuffix("\n"))


def set_temperature(scale):
    return lambda text: sim(f"probe {PROBE} {float(text) / scale}")


def plug(text):
    sim("replug" if text == "online\n" else "unplug powered")


def full_rows(*rows):
    return "".join(f"{row:20}\n" for row in rows)


READ = {
    "row": Read("rows/1", writes("rows/1"), ["ok\n", "21°C and rising\n", "dry\n"]),
    "screen": Read("screen", writes("screen"), ["a\nb\nc\nd\n", "longer\n\nthan\nthat\n"]),
    "value": Read("fans/2/pwm", writes("fans/2/pwm"), ["7\n", "200\n", "10\n"]),
    "empty": Read("keypad/map", writes("keypad/map"), ["A up\nB down\n", "", "C enter\n"]),
    "visible": Read(
        "visible", writes("screen"), [full_rows(*"abcd"), full_rows(*"efgh")], watched=True
    ),
    "duty": Read("hwmon/pwm3", writes("fans/3/pwm"), ["5\n", "125\n"], watched=True),
    "probe": Read(f"onewire/{PROBE}", set_temperature(1), ["-3.25\n", "20\n"], watched=True),
    "status": Read("status", plug, ["offline\n", "online\n"], watched=True),
}


def press(key):
    return lambda: sim(f"press {key}")


# What makes each stream speak, and what it then says.
STREAMS = {
    "keys": [(press("A"), b"A\n"), (press("B"), b"B\n")],
    "events": [(press("C"), b"key C\n"), (press("D"), b"key D\n")],
}

# Read ROM, on a bus with one device: all of it, and its family code alone.
TRANSACTIONS = [(b"reset 33 7\n", b"28 2c 1b 6a 05 00 00\n"), (b"reset 33 1\n", b"28\n")]
