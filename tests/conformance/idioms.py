"""An idiom is one way in which programs use a file: open it, take steps, close it.

Its role says what a step does:

  write   writes the given bytes
  read    returns the whole value
  follow  waits for the next line of a stream, and returns it
  ask     writes a request, then waits for the reply on the same handle
  watch   returns the value; if it is given any bytes, it first waits to be told of a change

Its traits say what may be expected of it:

  held     the file stays open from step to step
  rewinds  each step goes back to the start of the file, or truncates it
  appends  the file is opened with O_APPEND
  blind    it does not report a failure of close()
  vague    it reports a failure, but not the errno
  deaf     it may report no failure at all

The idioms of a language are in clients/, in one program that serves them all. It prints a line of
NAME ROLE TRAIT... for each and a blank line. Then it answers the requests `open NAME PATH`,
`step HEX` and `close` with `ok HEX` or `error ERRNO`. Those of everyday tools are in tools.py.
"""
import os
import select
import subprocess
import sys
import time
from pathlib import Path

CLIENTS = Path(__file__).parent / "clients"
LANGUAGES = {
    "c": [Path(os.environ["BUILD"], "tests/conformance/client")],
    "python": [sys.executable, CLIENTS / "client.py"],
    "node": ["node", CLIENTS / "client.js"],
    "perl": ["perl", CLIENTS / "client.pl"],
}


class Fault(Exception):
    """The files did not do what is promised."""


class Patience:
    """How long to wait for what must happen. Once the run has failed, it need not be long."""

    seconds = 30.0


class Process:
    """A child whose output is read line by line, never for longer than our patience."""

    def __init__(self, command, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, **options}
        self.child = subprocess.Popen(command, bufsize=0, **options)
        self.unread = b""

    def line(self):
        """The next line, or nothing once its output has ended."""
        while b"\n" not in self.unread:
            if not select.select([self.child.stdout], [], [], Patience.seconds)[0]:
                raise Fault("it is still waiting")
            more = self.child.stdout.read(65536)
            if not more:
                return b""
            self.unread += more
        line, _, self.unread = self.unread.partition(b"\n")
        return line + b"\n"

    def end(self):
        self.child.kill()
        self.child.communicate()


class Idiom:
    """Subclasses have open(path), begin(data), result(), close() and abandon().

    A step is begin() and result(). A refusal raises OSError. abandon() ends whatever is going on.
    """

    def __init__(self, name, role, *traits):
        self.name, self.role, self.traits = name, role, set(traits)

    def step(self, data=b""):
        self.begin(data)
        return self.result()

    def let_it_wait(self):
        """Gives a step that has begun the time to fall asleep, so that it has to be woken."""
        time.sleep(0.02)

    def once(self, path, data=b""):
        """Opens, takes one step and closes. The first failure is the one that counts."""
        self.open(path)
        try:
            result = self.step(data)
        except OSError:
            try:
                self.close()
            except OSError:
                pass
            raise
        self.close()
        return result


class Interpreter:
    """The program that serves a language's idioms, started again whenever it has been ended."""

    def __init__(self, language):
        self.command = LANGUAGES[language]
        self.start()

    def start(self):
        self.process = Process(self.command)
        self.offers = list(iter(lambda: self.process.line().decode().split(), []))

    def send(self, request):
        if not self.process:
            self.start()
        self.process.child.stdin.write(request.encode() + b"\n")

    def receive(self):
        verdict, *detail = self.process.line().decode().split() or ["nothing"]
        if verdict == "error":
            raise OSError(int(detail[0]), os.strerror(int(detail[0])))
        if verdict != "ok":
            raise Fault("the client has died")
        return bytes.fromhex("".join(detail))

    def end(self):
        if self.process:
            self.process.end()
        self.process = None


class LanguageIdiom(Idiom):
    def __init__(self, interpreter, offer):
        super().__init__(*offer)
        self.interpreter = interpreter

    def open(self, path):
        self.interpreter.send(f"open {self.name} {path}")
        self.interpreter.receive()

    def begin(self, data):
        self.interpreter.send(f"step {data.hex()}")

    def result(self):
        return self.interpreter.receive()

    def close(self):
        self.interpreter.send("close")
        self.interpreter.receive()

    def abandon(self):
        self.interpreter.end()


def idioms_of_language(language):
    interpreter = Interpreter(language)
    return [LanguageIdiom(interpreter, offer) for offer in interpreter.offers]
