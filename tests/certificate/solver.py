"""The tool's certificates are accepted, and once they are made false they are rejected."""
import copy
import json
import os
import random
from fractions import Fraction
from pathlib import Path

from harness import (CHECKER, FARMS, check, enclosure, finish, is_false, load, reason, rows_of,
                     tool, write_points)

Checker = load(CHECKER.read_text())
METRICS = ("l2", "l1", "linf")
DIRECTIONS = ("1,0", "0,-2", "-1,1", "3,4", "-7/3,-1", "1,1")
draw = random.Random(int(os.environ.get("KCL_TEST_SEED", 0)))
made = []


def value_of(words, option, default):
    return Fraction(words[words.index(option) + 1]) if option in words else default


def faults_of(points, *words):
    Path("proof").unlink(missing_ok=True)
    done = tool("solve", *words, "--format", "json", "--certificate", "proof", write_points(points))
    if done.returncode != 0:
        yield words, done.stderr
        return
    answer, proof = json.loads(done.stdout), json.loads(Path("proof").read_text())
    made.append((proof, points))
    lower, upper = Fraction(proof["lower"]), Fraction(proof["upper"])
    shown = Fraction(answer["radius"]["lower"])
    unit = 10**-value_of(words, "--digits", Fraction(15))
    epsilon = value_of(words, "--epsilon", None)
    kind = next((key for key in ("line", "direction") if key in proof), "free")
    cuts = [[Fraction(cut[end]) for cut in sector["cuts"]]
            for sector in proof["sectors"] for end in (0, 1)]
    holds = {
        "accepted": reason(Checker, proof, points) is None,
        "k and the metric": (proof["k"], proof["metric"]) == (answer["k"], answer["metric"]),
        "the kind of line": kind == answer["constraint"],
        "the answer's upper bound": upper == Fraction(answer["radius"]["upper"]),
        "its lower bound": shown * (1 - unit) <= lower <= shown,
        "the digits": answer["status"] != "optimal" or upper - lower <= upper * 10 * unit,
        "epsilon": epsilon is None or upper <= lower * (1 + epsilon),
        "cuts in order": all(end == sorted(end) for end in cuts)}
    yield from ((name, words, reason(Checker, proof, points), points)
                for name in holds if not holds[name])


def generate(family, n):
    return rows_of(tool("generate", family, "-n", n, "--seed", draw.randrange(1000)).stdout)


def kinds_of_line(points):
    through = next((p for p in points if p != points[0]), ["1/3", "0"])
    return [[], [f"--direction={draw.choice(DIRECTIONS)}"],
            [f"--line={','.join(points[0] + through)}"]]


def family_faults(index, family):
    """A shape meets each metric on each kind of line, in one of its variants."""
    points = generate(family, draw.randint(7, 16))
    for kind, line in enumerate(kinds_of_line(points)):
        yield from faults_of(points, "-k", draw.randint(1, 5), "--metric",
                             METRICS[(index + kind) % 3], *line)


def families():
    names = [row[0] for row in rows_of(tool("generate", "--list").stdout) if row[1] != "short"]
    routes = [row[0] for row in rows_of(tool("generate", "--list", "routes").stdout)]
    return names + [name for name in routes if name.startswith("roadside")]


def test_ways_to_an_answer():
    farms, ring = rows_of(tool("points", FARMS).stdout), generate("cocircular", 24)
    row = [[str(3 * i), str(-2 * i)] for i in (0, 1, 2, 4, 5, 7)]
    crowd = generate("corridor", 300)
    ways = {"the smallest circle": [(ring, "-k", 1), (crowd, "-k", 1, "--direction=2,1")],
            "half the width": [(ring, "-k", 24), (crowd, "-k", 1000, "--metric", "l1")],
            "half the width of a large hull": [(generate("cocircular", 2000), "-k", 10)],
            "collinear points": [(row, "-k", 2), (row, "-k", 3, "--direction=-3,2")],
            "a radius of 0": [(row, "-k", 6), ([["1", "2"]] * 3, "-k", 1, "--metric", "linf")],
            "a working set": [(crowd, "-k", 4, *line) for line in kinds_of_line(crowd)],
            "--epsilon": [(points, "-k", 3, "--epsilon", epsilon) for points in (farms, ring)
                          for epsilon in ("0.5", "1e-4", "1e-20")],
            "--digits": [(farms, "-k", 3, "--digits", digits) for digits in (1, 40)],
            "--method quick": [(crowd, "-k", 3, "--method", "quick"),
                               (ring, "-k", 24, "--method", "quick")],
            "--method paper": [(farms[:8], "-k", 2, "--method", "paper"),
                               (crowd, "-k", 3, "--method", "paper", "--line=0,0,1,0"),
                               (crowd, "-k", 3, "--method", "paper", "--epsilon", "0.1")]}
    for name, cases in ways.items():
        check(f"certified: {name}", (fault for case in cases for fault in faults_of(*case)))
    crossing = "5 3,8 0,6 3,0 4,9 3,3 6,2 4,4 7,9 5,5 0,5 7,4 1,3 2".replace(",", "\n")
    check("certified: a sector that ends where its cuts would cross",
          faults_of(rows_of(crossing), "-k", 2))
    check("certified: one that ends where a link changes its order",
          faults_of([["-6", "-4"], ["-2", "5"]], "-k", 1))
    # Doubles cannot tell these points apart, and this method leaves no working set.
    blurred = [[str(Fraction(x) + Fraction(i, 10**30)), y] for i in range(5) for x, y in ring[:6]]
    check("certified: witnesses that only exact signs find",
          faults_of(blurred, "-k", 2, "--method", "paper", "--direction=1,3", "--digits", 40))


def saved_faults(metric):
    """The program under test, `false`, fails every case."""
    done = tool("conform", "--cases", 6, "--shrink", 0, "--metric", metric, "--save", metric, "--",
                "false")
    cases = sorted(Path(metric).glob("*.case"))
    if len(cases) != 6 or done.stdout.count(f"#   certificate: {metric}/") != 6:
        yield done.stdout
    for case in cases:
        proof = json.loads(case.with_suffix(".json").read_text())
        given = "".join(f" --{key}={','.join(proof[key])}" for key in ("line", "direction")
                        if key in proof)
        options = f"# options: -k {proof['k']}{given} --metric {proof['metric']}"
        if options not in case.read_text().splitlines():
            yield "another question", case
        if reason(Checker, proof, rows_of(case.with_suffix(".txt").read_text())):
            yield "rejected", case


def raised_bound(proof, points):
    proof["lower"] = str(Fraction(proof["upper"]) * (1 + Fraction(1, 10**40)))


def lowered_bound(proof, points):
    proof["upper"] = proof["lower"] = str(Fraction(proof["lower"]) * (1 - Fraction(1, 10**40)))


def moved_witness(proof, points):
    witness = draw.choice(proof["witnesses"])
    witness[0] = str(Fraction(witness[0]) + Fraction(proof["upper"]) / 10**40)


def missing_sector(proof, points):
    del proof["sectors"][draw.randrange(len(proof["sectors"]))]


def missing_sector_and_direction(proof, points):
    end = draw.choice((0, -1))
    del proof["sectors"][end], proof["directions"][end]


def dropped_link(proof, points):
    chain = draw.choice(draw.choice(proof["sectors"])["chains"])
    if len(chain) == 2:  # one witness would be a chain too, and might be a true one
        return "spared"
    del chain[draw.randrange(len(chain))]


def center_off_the_line(proof, points):
    """Upper makes room for it, so that the disks still cover."""
    fixed = 0 if "line" in proof else 1 if "direction" in proof else 2
    if len(set(map(tuple, proof["centers"]))) <= fixed:
        return "spared"
    step = Fraction(proof["upper"]) / 10**700
    x, y = map(Fraction, proof["centers"][0])
    proof["centers"][0] = [str(x + step), str(y + step / 10**700)]
    proof["upper"] = str(2 * Fraction(proof["upper"]))


def witness_moved_in_the_input(proof, points):
    """Onto another point, with its repeats: the cover holds, but the radius may fall."""
    i, other = draw.randrange(len(proof["rows"])), draw.choice(points)
    old = points[proof["rows"][i]]
    points[:] = [other if point == old else point for point in points]
    proof["witnesses"][i] = other
    return None if is_false(proof, points) else "spared"


def test_mutation(mutate, originals):
    mutants = [copy.deepcopy(original) for original in originals]
    mutants = [mutant for mutant in mutants if not mutate(*mutant)]
    accepted = [mutant for mutant in mutants if reason(Checker, *mutant) is None]
    check(f"{mutate.__name__.replace('_', ' ')}: {len(mutants)} are rejected",
          accepted if len(mutants) >= 5 else ["too few"])


def main():
    for index, family in enumerate(families()):
        check(f"certified: {family}", family_faults(index, family))
    small = [(proof, points) for proof, points in made if proof["sectors"]]
    test_ways_to_an_answer()
    check("each failure that conform saves has its certificate", saved_faults("l1"))
    check("the witnesses alone force the radius",
          (proof for proof, _ in made[::4] + made[-20:] if proof["witnesses"] and
           enclosure(proof, proof["witnesses"])[1] < Fraction(proof["lower"])))
    for mutate in (raised_bound, lowered_bound, moved_witness, missing_sector,
                   missing_sector_and_direction, dropped_link, center_off_the_line,
                   witness_moved_in_the_input):
        test_mutation(mutate, draw.sample(small, 50))
    finish()


main()
