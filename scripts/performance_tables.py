#!/usr/bin/env python3
"""Writes the tables of speeds in the docs, from the reports that are committed under results/.

A table stands between the lines `<!-- table: NAME -->` and `<!-- end -->`.
"""

import argparse
import re
import sys
from collections.abc import Callable
from datetime import datetime, timezone
from statistics import median

from tables import cryptography, integers
from tables.layout import row_against_rivals, span, table
from tables.reports import KI, MI, ROOT, all_sizes, held_to_avx2, reports, short, sizes

PAGES = ["README.md", "docs/performance.md"]
CONFIGS = ["speed", "crypto", "lattice", "huge", "crypto-avx2", "lattice-avx2"]


def headline() -> str:
    def held(label: str, config: str, workloads: str, low: int = 0) -> list[str]:
        return cryptography.row_on_both(config, label, sizes(config, workloads, low))

    rows = []
    edges = [0, 513, 2048, 16 * KI + 1, MI, 1 << 40]
    for _, group in integers.bands("products large-products squares large-squares", edges):
        low, high = (short(f(size.bits for size in group)) for f in (min, max))
        label = f"products and squares, {low} to {high} bits"
        rows.append(row_against_rivals(label, group, integers.BACK_ENDS))
    thin, external = sizes("speed", "thin"), sizes("lattice", "external-product")
    runs = (external, held_to_avx2("lattice", external))
    rows += [
        row_against_rivals("any length by 1 to 4 limbs", thin, integers.BACK_ENDS),
        held("modular products in the fields of curves", "crypto", "fields"),
        held("batches of those", "crypto", "field-batches"),
        held("modular products, 1,024 to 16,384 bits", "crypto", "modular"),
        held("modular powers, 1,024 to 6,144 bits", "crypto", "powers", 1024),
        held("the two powers of an RSA signature", "crypto", "rsa-signatures"),
        held("the products of a BFV or CKKS key switch", "lattice", "key-switching"),
        [
            "TFHE's external product, exact against approximate",
            *(span(size.speed("fast", "tfhe-fft") for size in run) for run in runs),
            "tfhe-fft",
        ],
    ]
    return table(["work", "IFMA", "AVX2", "fastest rival"], rows)


def spread() -> str:
    def row(config: str) -> list[str]:
        runs, ours = reports(config), integers.BACK_ENDS.values()
        series = (s.runs(n, s.rival()) for s in all_sizes(config) for n in ours)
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
        if not config.endswith("-avx2")
        for a in reports(config)[0]["algorithms"]
        if "version" in a and not re.search("^kronecker-|-sec$|-vartime$", a["name"])
    }
    rows = [
        ("CPU", f"{machine['cpu']}, {machine['cores']} cores"),
        ("compiler", f"{machine['compiler']}, `{machine['profile']}`"),
        ("peers", ", ".join(f"{name} {version}" for name, version in peers.items())),
    ]
    return table(["measured", str(day)], rows)


TABLES: dict[str, Callable[[], str]] = {
    "headline": headline,
    "formula": integers.formula,
    "setup": setup,
    "spread": spread,
    "products": lambda: integers.balanced("products"),
    "squares": lambda: integers.balanced("squares"),
    "unequal": integers.unequal,
    "times": integers.times,
    "options": integers.options,
    "huge": integers.huge,
    "modular": cryptography.products,
    "batches": cryptography.batches,
    "lanes": cryptography.lanes,
    "powers": cryptography.powers,
    "verification": cryptography.verification,
    "by_keys": cryptography.by_keys,
    "external_product": cryptography.external_product,
    "whole_products": cryptography.whole_products,
    "primes": cryptography.primes,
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
