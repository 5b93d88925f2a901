"""The checker rejects what is false or malformed, and it needs every one of its tests for that."""
import ast
import copy
import json
import subprocess
import sys
from pathlib import Path

from forgeries import LIES, MALFORMED, TRUE
from harness import CHECKER, FARMS, HERE, check, finish, is_false, load, reason, rows_of, tool

SOURCE = CHECKER.read_text()
Checker = load(SOURCE)

# Tests that are not a whole `require`, nor a term of one: the text, and what would skip the test.
INNER_TESTS = [
    ("if self.square else [d, e]", "if self.square else [d]"),
    ("if self.square else [d, e]", "if self.square else [e]"),
    ("[(d, scale * c0), (e, scale * c1)]", "[(d, scale * c0)]"),
    ("[(d, scale * c0), (e, scale * c1)]", "[(e, scale * c1)]"),
    ("(edges[i], -1),", "(edges[i], -1), (edges[i], 1),"),
    ("(edges[i + 1], 1)", "(edges[i + 1], 1), (edges[i + 1], -1)"),
    ("[Fraction(0), run]", "[run]"),
    ("[Fraction(0), run]", "[Fraction(0)]"),
    ("if run else []", "if False else []"),
    ("missed = abs(", "missed = True or abs("),
    ("missed = nearest", "missed = True or nearest"),
    ("self.anchor + centers", "centers"),
    ("(self.given + [minus", "([minus"),
    ('"rows", len(witnesses))', '"rows")'),
    ('"sectors", len(directions) - 1)', '"sectors")'),
    ('chains", len(cuts) + 1)', 'chains")'),
    ("len(points) in (1, self.k + 1)", "len(points) > 0"),
    ("        self.check_upper()\n", ""),
    ("if self.lower > 0:", "if False:")]


def weakenings(condition):
    """The condition without one of its terms, and without all."""
    yield "True"
    if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.And):
        terms = condition.values
        for i, term in enumerate(terms):
            others = [f"({ast.unparse(other)})" for other in terms[:i] + terms[i + 1:]]
            yield from (" and ".join(others + [f"({weaker})"]) for weaker in weakenings(term))
    elif isinstance(condition, ast.Compare) and len(condition.ops) == 2:
        left, (middle, right), ops = condition.left, condition.comparators, condition.ops
        yield ast.unparse(ast.Compare(left, ops[:1], [middle]))
        yield ast.unparse(ast.Compare(middle, ops[1:], [right]))


def weakened_checkers():
    for node in ast.walk(ast.parse(SOURCE)):
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "require":
            old = ast.get_source_segment(SOURCE, node.args[0])
            for new in weakenings(node.args[0]):
                yield f"line {node.lineno}: {new}", f"require({old}", f"require({new}"
    for old, new in INNER_TESTS:
        yield new, old, new


def misjudges(checker, forgery):
    try:
        return forgery.reason not in (reason(checker, forgery.certificate, forgery.points) or "")
    except (TypeError, AttributeError, LookupError, ArithmeticError):
        return True


def accepts(checker, forgery):
    try:
        return reason(checker, forgery.certificate, forgery.points) is None
    except (TypeError, AttributeError, LookupError, ArithmeticError):
        return False


def test_removals():
    removals = list(weakened_checkers())
    check("each removal names one place",
          (name for name, old, _ in removals if SOURCE.count(old) != 1))
    weakened = {name: load(SOURCE.replace(old, new)) for name, old, new in removals}
    check(f"each of {len(removals)} removals lets a lie pass, or changes a malformed file's fate",
          (name for name, checker in weakened.items()
           if not any(accepts(checker, lie) for lie in LIES) and
           not any(misjudges(checker, forgery) for forgery in MALFORMED)))


def damaged(value):
    """Copies in which one part is missing, or is something else."""
    yield from (None, -1, 10**9, 0.5, "", "1/0", [], [[]], {}, ["1", "1"])
    if isinstance(value, (list, dict)):
        for key in value if isinstance(value, dict) else range(min(len(value), 2)):
            without = copy.copy(value)
            del without[key]
            yield without
            for part in damaged(value[key]):
                other = copy.copy(value)
                other[key] = part
                yield other


def run(*files):
    done = subprocess.run([sys.executable, "-I", "-S", CHECKER, *files], capture_output=True,
                          text=True)
    return done.returncode, done.stdout, done.stderr


def unless_equal(got, expected):
    return [] if got == expected else [got]


def test_command():
    Path("farms").write_text(tool("points", FARMS).stdout)
    check("format 1 is accepted, and the question is printed", unless_equal(
        run(HERE / "format-1-l2.json", "farms"),
        (0, "proven: for 40 points, k = 3, metric l2 and centers on any line,\n"
            "1895.931918371271 <= least radius <= 1895.931918371272\n", "")))
    stored = json.loads((HERE / "format-1-l1.json").read_text())
    check("under L1 too", unless_equal(
        reason(Checker, stored, rows_of(Path("farms").read_text())), None))
    files = {"cut off": (HERE / "format-1-l2.json").read_bytes()[:300], "empty": b"",
             "not text": b"\xff\xfe\xfd\x00\x80", "nested deeply": b"[" * 100000,
             "for other points": json.dumps(TRUE.certificate).encode(), "missing": None}
    for name, content in files.items():
        if content is not None:
            Path(name).write_bytes(content)
        status, out, err = run(name, "farms")
        check(f"a file that is {name} is rejected in one line",
              unless_equal((status, out, err[:10], err.count("\n")), (1, "", "rejected: ", 1)))
    check("without its two files it shows the usage", unless_equal(run("farms")[::2], (
        2, ast.get_docstring(ast.parse(SOURCE)) + "\n")))


def test_manual():
    page = (HERE.parents[1] / "doc/certificates.md").read_text()
    block = [line[4:] for line in page.split("\n\n")[2].splitlines()]
    script = "".join(f"{line[2:]}\n" for line in block if line.startswith("$ "))
    Path("examples").symlink_to(CHECKER.parent)
    done = subprocess.run(["sh", "-e", "-c", f'kcline() {{ "$KCLINE" "$@"; }}\n{script}'],
                          capture_output=True, text=True)
    check("the manual's example prints what is shown", unless_equal(
        (done.returncode, done.stdout.splitlines()), (0, block[3:] or None)))


def main():
    check("the checker has at most 200 lines", [] if SOURCE.count("\n") <= 200 else ["more"])
    check("a true certificate is accepted", [] if accepts(Checker, TRUE) else ["it is not"])
    check(f"the solver finds all {len(LIES)} lies false",
          (lie for lie in LIES if not is_false(lie.certificate, lie.points)))
    check("each is rejected for its own reason", (lie for lie in LIES if misjudges(Checker, lie)))
    check(f"so are {len(MALFORMED)} malformed files",
          (forgery for forgery in MALFORMED if misjudges(Checker, forgery)))
    test_removals()
    lies = [lie for lie in LIES if lie.reason == "not apart"]
    wrecks = [(wreck, lie.points) for lie in (lies[0], lies[-1])
              for wreck in damaged(lie.certificate)]
    check(f"{len(wrecks)} damaged lies end in a reason, and in no other exception",
          (wreck for wreck in wrecks if reason(Checker, *wreck) is None and is_false(*wreck)))
    test_command()
    test_manual()
    finish()


main()
