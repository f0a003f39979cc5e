"""Ctrl-C ends each long call, and its work. Run as a program, this file prints how soon."""

import contextlib
import hashlib
import itertools
import os
import signal
import subprocess
import sys
import time
from array import array  # noqa: F401

import pytest
import wordeq

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it uses a timer's signal")

HARD = "XaYbZXYZ = ZYXbaYZX"
PIGEONS = "".join(
    [
        *(f"(declare-const p{i}_{j} Bool)" for i in range(13) for j in range(12)),
        *(f"(assert (or {' '.join(f'p{i}_{j}' for j in range(12))}))" for i in range(13)),
        *(
            f"(assert (not (and p{i}_{j} p{k}_{j})))"
            for j in range(12)
            for i, k in itertools.combinations(range(13), 2)
        ),
    ]
)
# Each is a preparation and a call, which takes far longer than the time until the signal.
CALLS = [
    ("", "solve(HARD)"),
    ("", "solve('X ~ /.*a.{20}/', 'X !~ /.*b.{21}/', '|X| = 100000')"),
    ("text = '{0}X{0}X = X{0}X{0}'.format(letters(n).decode())", "solve(text)"),
    ("text = '{0}X = X{0}'.format(letters(n).decode().replace('a', 'é'))", "solve(text)"),
    ("", "solve(itertools.repeat(1, 8 * n), X)"),
    ("", "solve_many([HARD] * 100)"),
    ("", "solve_many([Equation(itertools.repeat(1, 8 * n), X)], return_exceptions=True)"),
    ("word = Word(letters(n).decode())", "check('X ~ /[ab]*a[ab]{18}/', word)"),
    ("text = '{0}XaX = XaX{0}'.format(letters(n // 4).decode())", "explain(text)"),
    ("", "smt(PIGEONS + '(check-sat)' * 1000)"),
    ("answer = solve('XY = YX')", "answer.count(10**6)"),
    ("answer = solve('X ~ /(a|bb|cab|dddd)*/')", "answer.count(10**6)"),
    ("answer = solve('XY = YX', '|X| = |Y|', '|X| > 100000')", "next(iter(answer))"),
    ("word = Word.parse('<f>^41(a)', '<f> := a -> ab, b -> a')", "word.spell()"),
    ("text = letters(n)", "Index(text)"),
    ("text = letters(4 * n)", "Lce(text)"),
    ("index = Index(letters(n // 4))", "index.repeats()"),
    ("index, at = Lce(letters(n)), array('q', range(n // 16))", "index.sort(at)"),
]


def letters(count):
    return hashlib.shake_128().digest(count).translate(b"ab" * 128)


@contextlib.contextmanager
def signal_after(seconds, handler=signal.default_int_handler):
    """The system sends it, as it sends Ctrl-C. A thread would need the interpreter lock."""
    before = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def interrupt(preparation, call, n, delay):
    """The seconds from the signal to the exception, and those of work after that."""
    names = {**vars(wordeq), **globals(), "n": n}
    exec(preparation, names)
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt), signal_after(delay):
        eval(call, names)
    latency, start, before = time.monotonic() - start - delay, time.process_time(), -1
    while (now := time.process_time()) - before > 0.002:
        before = now
        time.sleep(0.05)
    return latency, now - start


@pytest.mark.parametrize(("preparation", "call"), CALLS)
def test_a_long_call_ends_and_so_does_its_work(preparation, call):
    latency, work = interrupt(preparation, call, 1 << 23, 0.01)
    assert latency < 2 and work < 2
    assert wordeq.solve_many(["a^9999 X = X a^9999", "XY = YX"])[1].is_complete


def test_a_handler_that_returns_lets_the_call_go_on_and_may_use_the_package():
    kinds, text = [], letters(1 << 22)
    with signal_after(0.005, lambda *_: kinds.append(wordeq.solve_many(["X = a"])[0].kind)):
        index = wordeq.Index(text)
    assert (kinds, index.count(b"ab")) == (["finite"], text.count(b"ab"))


def test_the_fallback_is_ended(tmp_path):
    path = tmp_path / "pid"
    script = "(declare-fun f (Int) Int) (assert (> (f 1) (f 2))) (check-sat)"

    def once_it_runs(*_):
        if path.exists() and path.read_text():
            raise KeyboardInterrupt
        signal.setitimer(signal.ITIMER_REAL, 0.02)

    with pytest.raises(KeyboardInterrupt), signal_after(0.02, once_it_runs):
        wordeq.smt(script, fallback=["sh", "-c", 'echo $$ > "$0"; exec sleep 60', str(path)])
    with pytest.raises(ProcessLookupError):
        for _ in range(500):
            os.kill(int(path.read_text()), 0)
            time.sleep(0.02)


def test_ctrl_c_ends_a_program_as_usual():
    script = f"""
import os, signal, threading, wordeq
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
wordeq.solve({HARD!r})
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=5)
    assert (done.returncode, done.stderr.split()[-1]) == (-signal.SIGINT, "KeyboardInterrupt")


if __name__ == "__main__":
    for preparation, call in CALLS:
        times = [interrupt(preparation, call, 1 << 26, delay) for delay in (0.01, 0.1, 0.2)]
        latency, work = map(max, zip(*times, strict=True))
        print(f"{latency:5.3f} s, then {work:4.2f} s of work: {call}", flush=True)
