"""The idioms of Python programs. ../idioms.py describes the requests, the roles and the traits.

An idiom is a generator: it opens the file, yields its step, and closes the file.
"""
import contextlib
import os
import select
import selectors
import shutil
import sys
from pathlib import Path

SCRATCH = Path(os.environ["WORK"], "python-scratch")
TEXT = {"encoding": "utf-8", "errors": "surrogateescape"}
IDIOMS = {}


def idiom(name, traits, **options):
    def add(function):
        IDIOMS[name] = (traits, contextlib.contextmanager(function), options)
        return function

    return add


def for_file(file, data):
    return data if "b" in file.mode else data.decode(**TEXT)


def open_file(path, mode, **options):
    return open(path, mode, **options, **({} if "b" in mode else TEXT))


def without_flags(unwanted):
    return lambda path, flags: os.open(path, flags & ~unwanted)


@idiom("Path.write_text", "write")
def write_text(path):
    yield lambda data: Path(path).write_text(data.decode(**TEXT), **TEXT)


@idiom("Path.write_bytes", "write")
def write_bytes(path):
    yield Path(path).write_bytes


@idiom("shutil.copyfile-to", "write")
def copy_to(path):
    def step(data):
        SCRATCH.write_bytes(data)
        shutil.copyfile(SCRATCH, path)

    yield step


@idiom("buffered", "write", mode="w")
@idiom("raw", "write held", mode="wb", buffering=0)
@idiom("raw-in-place", "write held", mode="wb", buffering=0, opener=without_flags(os.O_TRUNC))
def write(path, **options):
    with open_file(path, **options) as file:
        yield lambda data: file.write(for_file(file, data))


@idiom("print-flush", "write held", mode="w")
@idiom("print-append", "write held appends", mode="a")
def print_and_flush(path, mode):
    with open_file(path, mode) as file:
        yield lambda data: print(for_file(file, data), end="", file=file, flush=True)


@idiom("seek-write", "write held rewinds", mode="w")
@idiom("seek-write-r+", "write held rewinds", mode="r+")
@idiom("seek-truncate-write", "write held rewinds", mode="w", before=True)
@idiom("seek-write-truncate", "write held rewinds", mode="r+", after=True)
def rewrite(path, mode, before=False, after=False):
    with open_file(path, mode) as file:

        def step(data):
            file.seek(0)
            if before:
                file.truncate()
            file.write(for_file(file, data))
            if after:
                file.truncate()
            file.flush()

        yield step


@idiom("Path.read_text", "read")
def read_text(path):
    yield lambda _: Path(path).read_text(**TEXT).encode(**TEXT)


@idiom("readlines", "read")
def read_lines(path):
    with open(path, "rb") as file:
        yield lambda _: b"".join(file)


@idiom("shutil.copyfile-from", "read")
def copy_from(path):
    yield lambda _: shutil.copyfile(path, SCRATCH).read_bytes()


@idiom("seek-read", "read held")
@idiom("seek-read-raw", "read held", buffering=0)
def read_again(path, **options):
    with open(path, "rb", **options) as file:

        def step(_):
            file.seek(0)
            return file.read()

        yield step


@idiom("readline", "follow", mode="rb")
@idiom("DefaultSelector", "follow", mode="rb", selector=selectors.DefaultSelector)
@idiom("SelectSelector", "follow", mode="rb", selector=selectors.SelectSelector)
@idiom("ask-readline", "ask", mode="r+b")
@idiom("ask-DefaultSelector", "ask", mode="r+b", selector=selectors.DefaultSelector)
@idiom("ask-PollSelector", "ask", mode="r+b", selector=selectors.PollSelector)
def next_line(path, mode, selector=contextlib.nullcontext):
    with open(path, mode, buffering=0 if "+" in mode else -1) as file, selector() as waiting:
        if waiting:
            waiting.register(file, selectors.EVENT_READ)

        def step(request):
            if request:
                file.write(request)
            if waiting:
                waiting.select()
            return file.readline()

        yield step


@idiom("select-exceptional", "watch")
def watch(path):
    with open(path, "rb", buffering=0) as file:

        def step(wait):
            if wait:
                select.select([], [], [file])
            file.seek(0)
            return file.read()

        yield step


def main():
    for name, (traits, _, _) in IDIOMS.items():
        print(name, traits)
    print(flush=True)

    opened = contextlib.ExitStack()
    for request in sys.stdin:
        verb, *words = request.split()
        result = None
        try:
            if verb == "open":
                _, start, options = IDIOMS[words[0]]
                step = opened.enter_context(start(words[1], **options))
            elif verb == "step":
                result = step(bytes.fromhex("".join(words)))
            else:
                opened.close()
            print("ok", result.hex() if isinstance(result, bytes) else "", flush=True)
        except OSError as error:
            print("error", error.errno or 0, flush=True)


main()
