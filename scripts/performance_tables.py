#!/usr/bin/env python3
"""Writes the tables of speeds in the docs, from the reports that are committed under results/.

A table stands between the lines `<!-- table: NAME -->` and `<!-- end -->`.
"""

import argparse
import gzip
import json
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timezone
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PAGES = ["README.md", "docs/performance.md"]
CONFIGS = ["speed", "crypto", "lattice", "huge"]
BACK_ENDS = {"IFMA": "fast", "AVX2": "fast-avx2"}
# As in a sweep's summary, a smaller difference is a tie.
LOSS = 0.97
KI, MI = 1 << 10, 1 << 20

Json = dict[str, Any]
Race = dict[str, Json]
"""The timed points of one size in one run, by algorithm."""


@dataclass
class Size:
    """One size of a workload, with its race in each run."""

    workload: str
    label: str
    bits: int
    libraries: set[str]
    races: list[Race]

    def rival(self, among: set[str] | None = None) -> str | None:
        """The fastest of `among`, or of the libraries that are not ours."""
        names = (among or self.libraries).intersection(*self.races)
        first = min(names, default="")
        return max(sorted(names), key=lambda name: median(self.runs(name, first)), default=None)

    def runs(self, name: str, rival: str | None) -> list[float]:
        """The speed of `name` against `rival`, in each run that timed both."""
        both = (race for race in self.races if name in race and rival in race)
        return [paired_speed(race[name], race[str(rival)]) for race in both]

    def speed(self, name: str, rival: str | None = None) -> float | None:
        runs = self.runs(name, rival or self.rival())
        return median(runs) if runs else None


def paired_speed(point: Json, rival: Json) -> float:
    ours, theirs = (dict(zip(p["rounds"], p["samples_ns"], strict=True)) for p in (point, rival))
    return float(median(theirs[i] / ours[i] for i in ours.keys() & theirs.keys()))


@cache
def reports(config: str) -> list[Json]:
    if config == "reference":
        return [json.loads((ROOT / "results/reference/report.json").read_bytes())]
    files = sorted((ROOT / "results/performance").glob(f"{config}-*.json.gz"))
    if not files:
        sys.exit(f"error: results/performance has no report of `{config}`")
    return [json.loads(gzip.decompress(file.read_bytes())) for file in files]


@cache
def all_sizes(config: str) -> list[Size]:
    runs = reports(config)
    libraries = {a["name"] for a in runs[0]["algorithms"] if "version" in a}
    found: dict[tuple[str, str], Size] = {}
    for index, report in enumerate(runs):
        for point in (p for p in report["points"] if p["status"] == "ok"):
            workload, bits = point["workload"], point["bits"]
            label = point.get("set") or short(point.get("degree", bits))
            races: list[Race] = [{} for _ in runs]
            size = Size(workload, label, bits, libraries, races)
            size = found.setdefault((workload, label), size)
            size.races[index][point["algorithm"]] = point
    return list(found.values())


def sizes(config: str, workloads: str, low: int = 0, high: int = 1 << 40) -> list[Size]:
    named = (s for s in all_sizes(config) if s.workload in workloads.split())
    return [size for size in named if low <= size.bits <= high]


def short(count: int) -> str:
    for unit, name in [(1 << 30, "Gi"), (MI, "Mi"), (KI, "Ki")]:
        if count % unit == 0 and count > 16 * KI:
            return f"{count // unit}{name}"
    return f"{count:,}"


def span(values: Iterable[float | None]) -> str:
    """The median, with the lowest and the highest. A loss is bold."""
    known = sorted(value for value in values if value is not None)
    if not known:
        return ""
    low, middle, high = (
        f"**{x:.2f}**" if x < LOSS else f"{x:.2f}" for x in (known[0], median(known), known[-1])
    )
    return middle if low == high else f"{middle} ({low} to {high})"


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def against_rivals(
    title: str, groups: Iterable[tuple[str, list[Size]]], columns: dict[str, str]
) -> str:
    def row(label: str, group: list[Size]) -> list[str]:
        rivals = dict.fromkeys(filter(None, (size.rival() for size in group)))
        speeds = (span(s.speed(name) for s in group) for name in columns.values())
        return [label, *speeds, ", ".join(rivals) or "none can do it"]

    return table([title, *columns, "fastest rival"], (row(*g) for g in groups))


def each(group: list[Size]) -> list[tuple[str, list[Size]]]:
    return [(size.label, [size]) for size in group]


def bands(workloads: str, edges: Sequence[int]) -> list[tuple[str, list[Size]]]:
    """The sizes from each edge up to the next, named by the first and the last."""
    groups = (sizes("speed", workloads, a, b - 1) for a, b in zip(edges, edges[1:]))
    return [(" to ".join(dict.fromkeys([g[0].label, g[-1].label])), g) for g in groups]


def integers(workloads: str) -> str:
    edges = [0, 513, 1024, 2048, 16 * KI + 1, MI, 32 * MI + 1, 1 << 40]
    groups = bands(f"{workloads} large-{workloads}", edges)
    return against_rivals("bits", groups, BACK_ENDS | {"portable": "fast-portable"})


def headline() -> str:
    edges = [0, 513, 2048, 16 * KI + 1, MI, 1 << 40]
    balanced = bands("products large-products squares large-squares", edges)
    groups = []
    for _, group in balanced:
        low, high = (short(f(size.bits for size in group)) for f in (min, max))
        groups.append((f"products and squares, {low} to {high} bits", group))
    groups += [
        ("any length by 1 to 4 limbs", sizes("speed", "thin")),
        ("modular products in the fields of curves", sizes("crypto", "fields")),
        ("modular products, 1,024 to 16,384 bits", sizes("crypto", "modular")),
    ]
    return against_rivals("work", groups, BACK_ENDS)


def unequal() -> str:
    thin = sizes("speed", "thin")
    groups = [
        (f"512 to 1Mi, by {bits}", [s for s in thin if s.label.endswith(f" {bits}")])
        for bits in (64, 128, 192, 256)
    ]
    for size in sizes("speed", "unequal"):
        other = size.races[0]["fast"]["other_bits"]
        groups.append((f"{short(size.bits)} by {short(other)}", [size]))
    return against_rivals("bits", groups, BACK_ENDS)


def polynomials() -> str:
    groups = each(sizes("lattice", "seal tfhe post-quantum"))
    for bits in (50, 30):
        group = sizes("lattice", f"{bits}-bit-prime")
        label = f"a {bits}-bit prime, n = {group[0].label} to {group[-1].label}"
        groups.append((label, group))
    return against_rivals("parameters", groups, {"IFMA": "fast"})


def huge() -> str:
    products = [(f"{s.label} bits", [s]) for s in sizes("huge", "integers")]
    modular = [(f"modulo {short(s.bits)} bits", [s]) for s in sizes("huge", "ciphertexts")]
    return against_rivals("product", products + modular, {"IFMA": "fast"})


def options() -> str:
    def against_fast(name: str, group: list[Size]) -> str:
        return span(size.speed(name, "fast") for size in group)

    large = sizes("speed", "products large-products", MI)
    large += sizes("huge", "integers")
    memory = (max(r["fast"]["peak_bytes"] for r in s.races) / (s.bits / 4) for s in large)
    rows = [
        ("two threads, up to 1Mi bits", against_fast("fast-mt", sizes("speed", "threads", 0, MI))),
        ("two threads, 4Mi to 64Mi", against_fast("fast-mt", sizes("speed", "threads", MI + 1))),
        (
            "a prepared operand, 64Ki to 16Mi",
            against_fast("fast-prepared", sizes("speed", "prepared")),
        ),
        ("peak extra memory over the product's size, 1Mi to 1Gi", span(memory)),
    ]
    return table(["what", "ratio"], rows)


def times() -> str:
    names = ["fast", "fast-avx2", "flint", "gmp"]

    def time(size: Size, name: str) -> str:
        if any(name not in race for race in size.races):
            return ""
        ns = median(race[name]["median_ns"] for race in size.races)
        scale, unit = next(u for u in [(1e6, "ms"), (1e3, "µs"), (1, "ns")] if ns >= u[0])
        return f"{ns / scale:.3g} {unit}"

    shown = [256, 1024, 4096, 16 * KI, 64 * KI, MI, 32 * MI, 256 * MI]
    group = (s for s in sizes("speed", "products large-products") if s.bits in shown)
    return table(["bits", *names], ([s.label, *(time(s, n) for n in names)] for s in group))


def formula() -> str:
    """The best form of the paper's formula against its best rival on the same digits."""
    kinds = {
        "narrow digits": ("vertical-narrow", "comba-narrow karatsuba-narrow"),
        "vectors": ("vertical-ifma", "schoolbook-ifma karatsuba-ifma"),
        "full 64-bit limbs": ("vertical-2", "schoolbook comba karatsuba karatsuba-comba"),
    }
    rows = []
    for digits, (name, rivals) in kinds.items():
        cells = []
        for low, high in [(2048, 4096), (8192, 256 * KI)]:
            group = sizes("reference", "integers", low, high)
            cells.append(span(s.speed(name, s.rival(set(rivals.split()))) for s in group))
        rows.append([f"{digits} (`{name}`)", *cells])
    return table(["digits", "2,048 to 4,096 bits", "8,192 to 256Ki bits"], rows)


def spread() -> str:
    def row(config: str) -> list[str]:
        runs = reports(config)
        series = (s.runs(n, s.rival()) for s in all_sizes(config) for n in BACK_ENDS.values())
        gaps = [max(speeds) / min(speeds) - 1 for speeds in series if len(speeds) > 1]
        gauged = [p for run in runs for p in run["points"] if "shared_rounds" in p]
        shared, rounds = (sum(len(p[key]) for p in gauged) for key in ("shared_rounds", "rounds"))
        gap = f"{median(gaps):.0%} at the median, {max(gaps):.0%} at most" if gaps else "unknown"
        minutes = median(run["seconds"] for run in runs) / 60
        return [
            f"`{config}`",
            f"{len(runs)}",
            f"{minutes:.0f} min",
            gap,
            f"{shared / max(rounds, 1):.0%}",
        ]

    head = ["config", "runs", "each takes", "a size's best run over its worst", "shared core"]
    return table(head, map(row, CONFIGS))


def setup() -> str:
    first = reports("speed")[0]
    machine = first["machine"]
    day = datetime.fromtimestamp(first["started"], timezone.utc).date()
    peers = {
        a["name"]: a["version"] + (f" ({a['handicap']})" if "handicap" in a else "")
        for config in CONFIGS
        for a in reports(config)[0]["algorithms"]
        if "version" in a and not a["name"].startswith("kronecker-")
    }
    rows = [
        ("CPU", f"{machine['cpu']}, {machine['cores']} cores"),
        ("compiler", f"{machine['compiler']}, `{machine['profile']}`"),
        ("peers", ", ".join(f"{name} {version}" for name, version in peers.items())),
    ]
    return table(["measured", str(day)], rows)


TABLES: dict[str, Callable[[], str]] = {
    "headline": headline,
    "formula": formula,
    "setup": setup,
    "spread": spread,
    "products": lambda: integers("products"),
    "squares": lambda: integers("squares"),
    "unequal": unequal,
    "times": times,
    "options": options,
    "modular": lambda: against_rivals(
        "modulus", each(sizes("crypto", "fields") + sizes("crypto", "modular")), BACK_ENDS
    ),
    "huge": huge,
    "polynomials": polynomials,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only say whether they are current")
    check = parser.parse_args().check
    marked = re.compile(r"(<!-- table: (\w+) -->\n).*?(?=<!-- end -->)", re.DOTALL)
    for page in PAGES:
        old = (ROOT / page).read_text(encoding="utf-8")
        new = marked.sub(lambda found: f"{found[1]}\n{TABLES[found[2]]()}\n", old)
        if check and new != old:
            sys.exit(f"error: {page} differs from the reports; run {sys.argv[0]}")
        if new != old:
            (ROOT / page).write_text(new, encoding="utf-8")


if __name__ == "__main__":
    main()
