"""TAP, the tool, and the checker as a module. Files go to the current folder."""
import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKER = HERE.parents[1] / "examples/check_certificate.py"
FARMS = HERE.parents[1] / "examples/farms.csv"
count = 0


def check(name, faults):
    """One test point, which passes if there are no faults."""
    global count
    count += 1
    faults = list(faults)
    print(f"{'not ' if faults else ''}ok {count} - {name}")
    for fault in faults[:10]:
        print("#", ascii(fault)[:500])


def finish():
    print(f"1..{count}")


def tool(*words):
    return subprocess.run([os.environ["KCLINE"], *map(str, words)], capture_output=True, text=True)


def load(source):
    """A checker, from its text."""
    names = {"__name__": "check_certificate"}
    exec(compile(source, str(CHECKER), "exec"), names)
    return names["Checker"]


def reason(checker, certificate, points):
    """Why it is rejected, or None. Any other exception would reach the user as a traceback."""
    try:
        checker(certificate, points).prove()
    except ValueError as error:
        return str(error)
    return None


def rows_of(text):
    return [row.split() for row in text.splitlines()]


def write_points(points):
    Path("points").write_text("".join(f"{x} {y}\n" for x, y in points))
    return "points"


def enclosure(certificate, points):
    """The solver's own bounds for the certificate's question, on these points."""
    given = [f"--{key}={','.join(certificate[key])}" for key in ("line", "direction")
             if key in certificate]
    done = tool("solve", "-k", certificate["k"], "--metric", certificate["metric"], *given[:1],
                "--digits", 50, "--format", "json", write_points(points))
    radius = json.loads(done.stdout)["radius"]
    return Fraction(radius["lower"]), Fraction(radius["upper"])


def is_false(certificate, points):
    lower, upper = enclosure(certificate, points)
    return Fraction(certificate["lower"]) > upper or Fraction(certificate["upper"]) < lower


if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
