"""owner.py SOCKET QUESTION=ANSWER... -- COMMAND...: plays the owner at a command's terminal.

A question that holds the words of an unused pair gets that pair's answer, and any other gets Enter.
An answer that starts with ! is a command for the simulator at SOCKET, and is followed by Enter.
"""

import os
import subprocess
import sys


def answer_for(question: str, pairs: list[list[str]], socket: str) -> str:
    for pair in pairs:
        words, answer = pair
        if words not in question:
            continue
        pairs.remove(pair)
        if not answer.startswith("!"):
            return answer
        ask = ["orbitalfs-sim", "--ask", socket]
        while subprocess.check_output([*ask, "idle"]) != b"1\n":
            pass
        subprocess.run([*ask, answer[1:]], check=True)
        break
    return ""


def main() -> int:
    split = sys.argv.index("--")
    pairs = [pair.split("=", 1) for pair in sys.argv[2:split]]
    keyboard, terminal = os.openpty()

    with subprocess.Popen(sys.argv[split + 1:], stdin=terminal, stderr=subprocess.PIPE) as check:
        assert check.stderr
        while question := os.read(check.stderr.fileno(), 4096).decode():
            os.write(keyboard, f"{answer_for(question, pairs, sys.argv[1])}\n".encode())

    if pairs:
        print("never asked:", pairs)
    return check.returncode or len(pairs)


if __name__ == "__main__":
    sys.exit(main())
