"""Times the installed package on small equations, and on large ones beside Rust."""

import statistics
import subprocess
import tempfile
import time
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
]
FAMILIES = ["three", "aligned", "misaligned", "periodical", "crowd", "greek"]
ROUNDS = 21


def microseconds(call: str) -> float:
    """The median time of a call."""
    times = timeit.repeat(call, number=10_000, repeat=ROUNDS, globals=vars(wordeq))
    return statistics.median(times) * 100


def ratio_to_rust(path: Path, peer: subprocess.Popen[str]) -> float:
    """The median ratio of the two times, which are taken in turns."""
    assert peer.stdin and peer.stdout
    ratios = []
    for _ in range(ROUNDS):
        print(path, file=peer.stdin, flush=True)
        in_rust = float(peer.stdout.readline())
        text = path.read_text(encoding="utf-8")
        start = time.perf_counter()
        wordeq.solve(text)
        ratios.append((time.perf_counter() - start) / in_rust)
    return statistics.median(ratios)


def main() -> None:
    """Prints a line for each figure."""
    for call in SMALL:
        print(f"{microseconds(call):5.2f} µs     {call}")
    command = ["cargo", "run", "--quiet", "--release", "-p", "wordeq-python", "--example", "timed"]
    pipe = subprocess.PIPE
    with (
        tempfile.TemporaryDirectory() as directory,
        subprocess.Popen(command, cwd=REPOSITORY, stdin=pipe, stdout=pipe, text=True) as peer,
    ):
        corpus = ["cargo", "xtask", "corpus", *FAMILIES, "--size", "2^24", "--out", directory]
        subprocess.run(corpus, cwd=REPOSITORY, check=True, capture_output=True)
        for family in FAMILIES:
            (path,) = Path(directory).glob(f"{family}-*.txt")
            print(f"{ratio_to_rust(path, peer):5.2f} of Rust {family}, 2^24 symbols")


if __name__ == "__main__":
    main()
