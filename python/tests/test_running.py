"""Threads, signals, callbacks and memory."""
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import kcline

POINTS = np.random.default_rng(5).random((150, 2))
ENDLESS = {"points": POINTS, "k": 5, "method": "paper"}  # it would take hours

# The timer runs only if the GIL is released, and the work ends only if it looks for signals.
INTERRUPTED = """
import os, signal, threading, numpy as np, kcline
points = np.random.default_rng(5).random((150, 2))
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    {}
except KeyboardInterrupt:
    print(kcline.solve([(0, 0), (2, 0)], 1).radius)
"""


@pytest.mark.parametrize("work", [
    "kcline.solve(points, 5, method='paper')",
    "kcline.verify(points, 5, 1, method='paper', progress=lambda *bounds: None)",
    "kcline.solve(points[:9], 3, metric='l1.5', digits=100000)",
    "kcline.solve([('1.' + '0' * 9000,) * 2] * 10**7, 1)",
    "kcline.predicates.compare_bisectors(*[np.broadcast_to([1e-300, 1e300], (10**8, 2))] * 6)",
])
def test_ctrl_c(work, python):
    assert python(INTERRUPTED.format(work)) == "1.0\n"


def test_an_exception_in_progress_propagates():
    calls = []

    def progress(lower, upper):
        calls.append((lower, upper))
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        kcline.solve(**ENDLESS, progress=progress)
    assert len(calls) == 1


def test_progress_goes_on_until_it_returns_false():
    least, calls = kcline.solve(POINTS, 5), []

    def progress(lower, upper):
        calls.append((lower, upper))
        assert kcline.solve([(0, 0), (2, 0)], 1).radius == 1  # it may ask questions of its own
        return [None, True, np.False_][len(calls) - 1]

    result = kcline.solve(**ENDLESS, progress=progress)
    assert (result.status, len(calls)) == ("stopped", 3)
    assert result.lower <= least.upper and least.lower <= result.upper
    assert all(lower <= least.upper and least.lower <= upper for lower, upper in calls)


def test_time_limit():
    assert kcline.solve(**ENDLESS, time_limit="1e-999").status == "stopped"
    with pytest.raises(TimeoutError, match="stopped before"):
        kcline.verify(**ENDLESS, radius=1, time_limit=0.01)


def test_a_stop_at_many_digits_keeps_the_answer_to_fewer():
    replies = iter([True] * 60 + [False])  # the run to few digits does not ask so often
    result = kcline.solve([(0, 0), (2, 3)], 1, line=(0, 1, 1, 1), metric="l1.5", digits=100000,
                          progress=lambda lower, upper: next(replies))
    assert result.status == "stopped" and result.upper - result.lower < result.upper / 10**15


def test_threads_share_an_array():
    with ThreadPoolExecutor(4) as pool:
        radii = list(pool.map(lambda k: kcline.solve(POINTS, k % 5 + 1).upper, range(40)))
    assert radii == [kcline.solve(POINTS, k).upper for k in range(1, 6)] * 8


def test_a_small_stack(python):
    assert python(textwrap.dedent("""
        import threading, kcline
        threading.stack_size(128 * 1024)
        threading.Thread(target=lambda: print(kcline.solve(
            [(0, 0), (2, 2), (9, 1), (7, 7), (3, 8)], 2, digits=100000).status)).start()
    """)) == "optimal\n"


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_running_out_of_memory_on_the_ground_is_an_exception(python):
    """There is room for the sites' 160 MB, but not for their positions too."""
    assert python(textwrap.dedent("""
        import resource, geopandas, numpy, kcline
        points = geopandas.GeoSeries.from_xy([9], [50], crs=4326)
        kcline.solve(points, 1)
        pages = int(open("/proc/self/statm").read().split()[0])
        resource.setrlimit(resource.RLIMIT_AS, (pages * resource.getpagesize() + 240 * 10**6,) * 2)
        try:
            kcline.solve(points, 1, sites=numpy.broadcast_to([9.0, 50.0], (10**7, 2)))
        except MemoryError as error:
            print(error.args, kcline.solve(points, 1).radius)  # the library's has a message
    """)) == "() 0.0\n"


def test_the_optional_packages_are_not_needed(python):
    assert python(textwrap.dedent("""
        import pickle, sys
        sys.modules.update(dict.fromkeys("geopandas matplotlib pandas pyproj shapely".split()))
        import kcline
        result = pickle.loads(pickle.dumps(kcline.solve([(0, 1)], 1, route=[[(0, 0), (1, 0)]])))
        print(result.radius, kcline.predicates.orientation((0, 0), (1, 0), [(0, 1)]))
        for optional in (result.plot, result.to_geopandas):
            try:
                optional()
            except ImportError as error:
                print(error.name.partition(".")[0])
    """)) == "1.0 [1]\nmatplotlib\ngeopandas\n"


# Ten kinds of call run 10,000 times each, after others that fill the caches. If one kind lost the
# smallest block that malloc has, that would add 320 kB.
LEAKS = """
import gc, os, sys, numpy as np, kcline
from fractions import Fraction
third, array, route = Fraction(1, 3), np.array([(0.0, 1.0), (4.0, 1.0)]), [[(0, 0), (4, 0)]]
def fail(lower, upper):
    raise ValueError
def refused(*arguments, **keywords):
    try:
        kcline.solve(*arguments, **keywords)
    except (ValueError, TypeError):
        return
    sys.exit("accepted")
calls = [
    lambda: kcline.solve(array, 2, line=(0, 0, third, 0)).exact_centers,
    lambda: kcline.count([(third, "1"), (2**70, 0.5)], third, sites=array),
    lambda: kcline.decide(array, 1, 9, route=route, weights=[third, 1], outliers=1).places,
    lambda: kcline.verify(array, 2, 0, array, tolerance=third, progress=lambda *bounds: None),
    lambda: refused(array, 1, direction=(1, 1), method="paper", progress=fail),
    lambda: refused([(third, 1), (third, None)], 1),
    lambda: refused(array, 1, weights=[third, -1]),
    lambda: refused(array, 0),
    lambda: kcline.predicates.disk_line(array, 1, (0, 0), (1, 0)),
    lambda: kcline.predicates.orientation((third, 0), (1, 1), (2, "7/3")),
]
def usage(rounds):
    for _ in range(rounds):
        for call in calls:
            call()
    sys._clear_type_cache()  # it keeps thousands of names alive
    gc.collect()  # and this empties the lists of spare objects
    with open("/proc/self/statm") as pages:
        resident = int(pages.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    return [resident, sys.getallocatedblocks(), *map(sys.getrefcount, (third, array, fail))]
before = usage(500)
print(*(new - old for old, new in zip(before, usage(10000))))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_nothing_leaks_over_100000_calls(python):
    resident, blocks, *references = map(int, python(LEAKS).split())
    assert resident < 150_000 and blocks < 1000 and references == [0, 0, 0]
