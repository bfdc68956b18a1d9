"""table.py CLIENT TOPIC: tries each of a client's idioms on each kind of file, in a mount.

Every cell of that table that fails gets a line on standard error.
"""
import contextlib
import errno
import os
import sys

import kinds
from idioms import LANGUAGES, Fault, Patience, idioms_of_language
from kinds import PROBE, Unended
from module import eventually, expect, get, glass, put, settle, sim
from tools import idioms_of_tools


class Table:
    def __init__(self, idioms):
        self.idioms = idioms
        self.cells = self.faults = 0

    def having(self, role, *traits):
        return [idiom for idiom in self.idioms if idiom.role == role and idiom.traits >= {*traits}]

    @contextlib.contextmanager
    def cell(self, idiom, kind):
        self.cells += 1
        try:
            yield
        except (Fault, OSError) as fault:
            print(f"[{idiom.name}] on [{kind}]: {fault}", file=sys.stderr, flush=True)
            self.faults += 1
            Patience.seconds = 3
            idiom.abandon()


@contextlib.contextmanager
def blank_glass(layout=None):
    """With a widget of that layout, if there is one."""
    put("alert", "")
    put("screen", "")
    if layout:
        kinds.make_widget(layout)
    yield
    if layout:
        os.rmdir("widgets/w")


def expect_failure(idiom, wanted, action):
    """`wanted` is an errno, or a tuple of those that will do."""
    try:
        output = action()
    except OSError as error:
        is_right = error.errno in (wanted if isinstance(wanted, tuple) else (wanted,))
        if not is_right and not idiom.traits & {"vague", "deaf"}:
            raise Fault(f"wanted errno {wanted}, got {error}") from None
    else:
        if output or "deaf" not in idiom.traits:
            raise Fault(f"wanted errno {wanted}, got success and {output}")


def empty_for(idiom, path):
    """Appending adds to a value of several lines, so such a writer starts from nothing."""
    if "appends" in idiom.traits:
        put(path, "")
        eventually("", lambda: get(path))


def writing_once(table):
    for name, kind in kinds.WRITTEN.items():
        with blank_glass(kind.layout):
            for idiom in table.having("write"):
                for ending in kind.endings:
                    with table.cell(idiom, f"{name}, ending in {ending!r}"):
                        data, seen = kind.next_value(ending)
                        if kind.whole:
                            empty_for(idiom, kind.path)
                        idiom.once(kind.path, data)
                        eventually(seen, kind.look)


def endings_that_show(idiom, kind):
    """A run of endings, such that each value shows while the file stays open."""
    rewinds = "rewinds" in idiom.traits
    if kind.whole:
        return ["\n", ""] if rewinds else []
    if kind.path == "raw":
        return ["", ""]
    if kind.path == "screen" and not rewinds:
        return ["\n\f", "\f"]
    if kind.unended is Unended.SOON:
        return ["", "", "\n", "\n"]
    if kind.unended is Unended.IF_REWOUND and rewinds:
        return ["\n", "", "", "\n"]
    return ["\n", "\n"]


def write_while_open(idiom, kind):
    idiom.open(kind.path)
    if kind.whole:  # only a second step shows that the writer rewinds
        idiom.step(kind.next_value("\n")[0])

    for ending in endings_that_show(idiom, kind):
        data, seen = kind.next_value(ending)
        idiom.step(data)
        eventually(seen, kind.look, f"after {data}, ")
    idiom.close()


def writing_while_open(table):
    for name, kind in kinds.WRITTEN.items():
        with blank_glass(kind.layout):
            for idiom in table.having("write", "held"):
                if endings_that_show(idiom, kind):
                    with table.cell(idiom, f"{name}, kept open"):
                        write_while_open(idiom, kind)

    with blank_glass():
        for idiom in table.having("write", "held", "rewinds"):
            with table.cell(idiom, "short frames, kept open"):
                idiom.open("screen")
                for rows in ("1234", "xy", "z"):
                    idiom.step("".join(row + "\n" for row in rows).encode())
                    eventually("|".join(rows), glass)
                idiom.close()


def refusals(table):
    put("gpo/4", "1")
    put("rows/1", "steady")
    for name, refusal in kinds.REFUSALS.items():
        if refusal.layout:
            kinds.make_widget(refusal.layout)
        for idiom in table.having("write"):
            with table.cell(idiom, name):
                refuse(idiom, refusal)
        if refusal.layout:
            os.rmdir("widgets/w")


def refuse(idiom, refusal):
    def state():
        settle()
        return get(refusal.path), glass(), sim("outputs"), sim("count permanent")

    before = state()
    with contextlib.suppress(OSError):
        put("rotate_seconds", "never")  # so that `error` names another file

    if refusal.at_close and "blind" in idiom.traits:
        idiom.once(refusal.path, refusal.text)
    else:
        expect_failure(idiom, refusal.errno, lambda: idiom.once(refusal.path, refusal.text))

    if os.path.exists(refusal.path):
        eventually(refusal.path, lambda: get("error").split(":")[0], "in `error`, ")
    expect(before, state())


def reading(table):
    for name, kind in kinds.READ.items():
        for text in kind.values:
            kind.change(text)
            eventually(text, lambda: get(kind.path))
            for idiom in table.having("read"):
                with table.cell(idiom, name):
                    expect(text.encode(), idiom.once(kind.path))

        for idiom in table.having("read", "held") if name != "probe" else []:
            with table.cell(idiom, f"{name}, kept open"):
                idiom.open(kind.path)
                for text in kind.values:
                    kind.change(text)
                    eventually(text, lambda: get(kind.path))
                    expect(text.encode(), idiom.step())
                idiom.close()


def failed_readings(table):
    def all_fail(name, path, wanted):
        eventually(wanted, lambda: get(path))
        for idiom in table.having("read"):
            with table.cell(idiom, name):
                expect_failure(idiom, wanted, lambda: idiom.once(path))

    sim(f"probe {PROBE} scratchpad 000000000000000001")
    all_fail("failed probe", f"onewire/{PROBE}", errno.EIO)
    all_fail("failed probe in hwmon", "hwmon/temp1_input", errno.EIO)

    sim("unplug")
    all_fail("fan while offline", "fans/1/rpm", errno.ENODEV)


def first_readings(table):
    """A new probe's file is there for most of a second before it has a reading."""
    for number, idiom in enumerate(table.having("read")):
        probe = f"28-{number + 1:012x}"
        sim(f"probe {probe} {number}.5")
        put("onewire_bus/rescan", "1")
        eventually(True, lambda: probe in os.listdir("onewire"))

        with table.cell(idiom, "first reading"):
            expect(f"{number}.5\n".encode(), idiom.once(f"onewire/{probe}"))


def await_line(idiom, cause, line):
    """`events` may have news of the sensors first."""
    idiom.begin(b"")
    idiom.let_it_wait()
    cause()
    while (got := idiom.result()).startswith((b"fans/", b"onewire/", b"page ")):
        if got.endswith(b"\n" + line):
            return
        idiom.begin(b"")
    expect(line, got.partition(b"\n")[0] + b"\n")


def streams(table):
    for path, lines in kinds.STREAMS.items():
        for idiom in table.having("follow"):
            with table.cell(idiom, path):
                put("keypad/clear", "1")
                settle()
                idiom.open(path)
                for cause, line in lines:
                    await_line(idiom, cause, line)
                idiom.abandon()

    for idiom in table.having("ask"):
        with table.cell(idiom, "transaction"):
            idiom.open("onewire_bus/transaction")
            for request, reply in kinds.TRANSACTIONS:
                expect(reply, idiom.step(request))
            idiom.close()


def changes(table):
    for name, kind in kinds.READ.items():
        for idiom in table.having("watch") if kind.watched else []:
            with table.cell(idiom, f"{name}, watched"):
                idiom.open(kind.path)
                idiom.step()
                for text in kind.values:
                    idiom.begin(b"wait")
                    idiom.let_it_wait()
                    kind.change(text)
                    while idiom.result() != text.encode():
                        idiom.begin(b"wait")
                idiom.close()


TOPICS = {
    "writing": [writing_once, writing_while_open],
    "reading": [reading, first_readings],
    "errors": [refusals, failed_readings],
    "waiting": [streams, changes],
}


def main(client, topic):
    table = Table(idioms_of_language(client) if client in LANGUAGES else idioms_of_tools(client))
    try:
        for check in TOPICS[topic]:
            check(table)
    finally:
        for idiom in table.idioms:
            idiom.abandon()

    print(f"{client}, {topic}: {table.cells} cells, {table.faults} faults")
    return 0 if table.cells and not table.faults else 1


sys.exit(main(*sys.argv[1:]))
