"""The idioms of shells, awk, and the GNU and busybox tools, as commands.

In a command, FILE is the file under test, TEXT is what to write, and SOURCE is an ordinary file
that holds it. A writer also gets the text on its standard input.
"""
import errno
import os
import shlex
import subprocess
import time
from pathlib import Path

from idioms import Fault, Idiom, Patience, Process

SOURCE = Path(os.environ["WORK"], "tool-source")


def common_tools(prefix, careless=""):
    """`careless` has the traits of those tools that this family checks less well."""
    return [
        ("write held" + careless, prefix + "tee FILE"),
        ("write held appends" + careless, prefix + "tee -a FILE"),
        ("write", prefix + "cp SOURCE FILE"),
        ("write held", prefix + "dd of=FILE bs=8k conv=notrunc"),
        ("write" + careless, f"sh -c 'exec {prefix}cat SOURCE >FILE'"),
        ("read", prefix + "cat FILE"),
        ("read" + careless, prefix + "head -c 9999 FILE"),
        ("read", prefix + "tail -n 999 FILE"),
        ("read", prefix + "dd if=FILE bs=64"),
        ("read", f"sh -c 'rm -f SOURCE; {prefix}cp FILE SOURCE && exec cat SOURCE'"),
        ("follow", prefix + "cat FILE"),
        ("follow", prefix + "dd if=FILE bs=512"),
    ]


def shell(name):
    each_line = 'while IFS= read -r line; do printf "%s\\n" "$line"; done'
    ask = 'exec 3<>FILE; while read -r line; do echo "$line" >&3; read -r x <&3; echo "$x"; done'
    return [
        ("write blind vague", f"{name} -c 'printf %s \"$0\" >FILE' TEXT"),
        ("write blind vague appends", f"{name} -c 'printf %s \"$0\" >>FILE' TEXT"),
        ("read deaf", f"{name} -c '{each_line} <FILE'"),
        ("follow", f"{name} -c '{each_line} <FILE'"),
        ("ask", f"{name} -c '{ask}'"),
    ]


def awk(name, traits="vague"):
    program = 'BEGIN { printf "%s", ARGV[1] >"FILE"; exit close("FILE") }'
    return [
        ("write " + traits, f"{name} '{program}' TEXT"),
        ("read " + traits, name + " 1 FILE"),
    ]


TOOLS = {
    "gnu": [
        *common_tools(""),
        ("read", "sed '' FILE"),
        ("read", "sort -m FILE"),
        ("follow", "sed -u '' FILE"),
        ("follow", "grep --line-buffered '' FILE"),
    ],
    "busybox": common_tools("busybox ", " blind vague"),
    "shells": [*shell("bash"), *shell("dash"), *shell("busybox sh")],
    "awk": [
        *awk("gawk"),
        *awk("mawk"),
        *awk("busybox awk", "deaf"),
        ("follow", "gawk '{ print; fflush() }' FILE"),
        ("follow", "sh -c 'exec mawk -W interactive 1 <FILE'"),
    ],
}


def failure_from(complaint):
    """The errno whose text a tool has printed, or 0."""
    named = [number for number in errno.errorcode if os.strerror(number) in complaint]
    return OSError(max(named, key=lambda number: len(os.strerror(number)), default=0), complaint)


class ToolIdiom(Idiom):
    """A tool that writes or reads once is run by its step. Any other runs from open to close."""

    def __init__(self, traits, command):
        super().__init__(command, *traits.split())
        self.stays = "held" in self.traits or self.role in ("follow", "ask")
        self.process = None

    def start(self, data=b""):
        command = self.name.replace("FILE", self.path).replace("SOURCE", str(SOURCE))
        words = [data if word == "TEXT" else word for word in shlex.split(command)]
        self.process = Process(words, stderr=subprocess.PIPE)

    def finish(self):
        child = self.process.child
        try:
            output, complaint = child.communicate(timeout=Patience.seconds)
        except subprocess.TimeoutExpired:
            raise Fault("it is still running") from None

        self.process = None
        if child.returncode:
            raise failure_from(complaint.decode(errors="replace").strip())
        return output

    def has_opened(self):
        try:
            descriptors = Path(f"/proc/{self.process.child.pid}/fd").iterdir()
            return os.path.realpath(self.path) in map(os.readlink, descriptors)
        except OSError:
            return False

    def open(self, path):
        self.path = path
        if self.stays:
            self.start()

        deadline = time.monotonic() + Patience.seconds
        while self.role == "follow" and not self.has_opened():
            if self.process.child.poll() is not None or time.monotonic() > deadline:
                raise Fault("it does not hold the file open")
            time.sleep(0.005)

    def begin(self, data):
        if not self.stays:
            SOURCE.write_bytes(data)
            self.start(data)
        elif data:
            try:
                self.process.child.stdin.write(data)
            except BrokenPipeError:
                pass  # close() will give its reason

    def result(self):
        if not self.stays:
            return self.finish()
        return b"" if self.role == "write" else self.process.line()

    def close(self):
        if self.process:
            self.finish()

    def abandon(self):
        if self.process:
            self.process.end()
        self.process = None


def idioms_of_tools(family):
    return [ToolIdiom(*row) for row in TOOLS[family]]
