"""The package leaves the interpreter alive, and its other threads running."""

import itertools
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import wordeq

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it limits memory, or forks")

LONG_CALLS = [
    "solve('ab' * n + 'X = X' + 'ba' * n)",
    "solve(['αβ' * n, X], [X, 'βα' * n])",
    "solve('ab' * n + 'X = X' + 'ba' * n, '|X| > 5')",
    "solve_many(['ab' * n + 'X = X' + 'ba' * n] * 2)",
    "solve('αβ' * 4 * n + 'X = X' + 'βα' * n)",
    "check('abX = Xba', 'ab' * n + 'a')",
    "explain('ab' * n + 'X = X' + 'ba' * n)",
    "smt('(declare-const x String) (assert (= x \"' + 'ab' * n + '\")) (check-sat) (get-model)')",
    "str(Word.parse(f'(ab)^{n}'))",
    "Index('ab' * n)",
    "Lce('αβ' * n)",
]


def output_of(script):
    command = [sys.executable, "-W", "ignore", "-c", f"from wordeq import *\n{script}"]
    environment = {**os.environ, "RAYON_NUM_THREADS": "2"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, env=environment)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


MANY_ALLOCATIONS = [
    "solve_many(['abX = Xba'] * 20_000)",
    "list(solve('X ~ /[ab]{14}/'))",
    "solve('X = X\\n' * 100_000 + '|X| > 1')",
    "solve('X ~ /' + 'ab' * 50_000 + '/')",
]


@on_linux
@pytest.mark.parametrize("call", LONG_CALLS + MANY_ALLOCATIONS)
def test_a_lack_of_memory_is_a_memory_error(call):
    script = f"""
import resource
n = 1 << 20
for room in [*range(1, 40), 2000]:
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + (room << 20), resource.RLIM_INFINITY))
    try:
        {call}
        print("done")
        break
    except MemoryError:
        print("short")
"""
    outcomes = output_of(script)
    assert (outcomes[0], outcomes[-1]) == ("short", "done")


@pytest.mark.parametrize("call", LONG_CALLS)
def test_other_threads_run_during_long_work(call):
    # With this interval, the other thread gets the lock only if the call gives it up.
    interval, may_run, has_run = sys.getswitchinterval(), threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: may_run.wait() and has_run.set())
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        calls = (eval(call, {**vars(wordeq), "n": 1 << 17}) for _ in range(1000))
        assert any(has_run.is_set() for _ in calls)
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_an_iterator_goes_on_in_any_thread():
    words = iter(wordeq.solve("X ~ /a*b/"))
    for start in range(0, 40, 10):
        with ThreadPoolExecutor(1) as pool:
            taken = pool.submit(list, itertools.islice(words, 10)).result()
        assert taken == ["a" * n + "b" for n in range(start, start + 10)]


@on_linux
def test_a_forked_process_can_use_threads():
    script = """
import multiprocessing
def kinds():
    return [each.kind for each in solve_many(["abX = Xba", "aX = Xb"])]
print(*kinds())
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(*pool.apply_async(kinds).get(60))
"""
    assert output_of(script) == ["family", "none"] * 2
