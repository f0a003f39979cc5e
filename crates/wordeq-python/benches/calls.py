"""Times the installed package on small equations, and on large ones beside Rust."""

import statistics
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import wordeq

REPOSITORY = Path(__file__).parents[3]
SMALL = [
    'solve("abX = Xba")',
    'solve("XXbaaba = aabaXbX")',
    'solve("(ab)^9 X = X (ba)^9")',
    'solve(["ab", X], [X, "ba"])',
    "solve([1, 2, X], [X, 2, 1])",
    'solve("abX = Xba", "|X| < 10")',
    'solve("abX = Xba", "|X| > 10")',
    'solve("abX = Xba", "X ~ /.*bab.*/")',
]
FAMILIES = ["three", "aligned", "misaligned", "periodical", "crowd", "greek"]
ROUNDS = 21

TIMED = """
import sys, time, wordeq
text = open(sys.argv[1], encoding="utf-8").read()
start = time.perf_counter()
wordeq.solve(text)
print(time.perf_counter() - start)
"""
IN_PYTHON = [sys.executable, "-c", TIMED]
IN_RUST = ["cargo", "run", "--quiet", "--release", "-p", "wordeq-python", "--example", "timed"]


def microseconds(call: str) -> float:
    """The median time of a call."""
    times = timeit.repeat(call, number=10_000, repeat=ROUNDS, globals=vars(wordeq))
    return statistics.median(times) * 100


def ratio_to_rust(path: Path) -> float:
    """The median ratio of the two times. Each is taken in a new process, and they take turns."""

    def seconds(command: list[str]) -> float:
        return float(subprocess.check_output([*command, path], cwd=REPOSITORY))

    return statistics.median(seconds(IN_PYTHON) / seconds(IN_RUST) for _ in range(ROUNDS))


def main() -> None:
    """Prints a line for each figure."""
    for call in SMALL:
        print(f"{microseconds(call):5.2f} µs     {call}")
    with tempfile.TemporaryDirectory() as directory:
        corpus = ["cargo", "xtask", "corpus", *FAMILIES, "--size", "2^24", "--out", directory]
        subprocess.run(corpus, cwd=REPOSITORY, check=True, capture_output=True)
        for family in FAMILIES:
            (path,) = Path(directory).glob(f"{family}-*.txt")
            print(f"{ratio_to_rust(path):5.2f} of Rust {family}, 2^24 symbols")


if __name__ == "__main__":
    main()
