"""Modular products, powers and polynomials. AVX2 races rivals that are held to AVX2 too."""

from .layout import Groups, each, names, span, speeds, table
from .reports import Size, held_to_avx2, sizes


def on_both(config: str, group: list[Size], name: str = "fast") -> list[str]:
    return [speeds(group, name), speeds(held_to_avx2(config, group), name)]


def row_on_both(config: str, label: str, group: list[Size], name: str = "fast") -> list[str]:
    rivals = names(size.rival() for size in group + held_to_avx2(config, group))
    return [label, *on_both(config, group, name), rivals]


def plain_table(config: str, title: str, groups: Groups, name: str = "fast") -> str:
    rows = (row_on_both(config, label, group, name) for label, group in groups)
    return table([title, "IFMA", "AVX2", "fastest rival"], rows)


def products() -> str:
    group = sizes("crypto", "fields") + sizes("crypto", "modular")
    return plain_table("crypto", "modulus", each(group))


def batches() -> str:
    return plain_table("crypto", "field", each(sizes("crypto", "field-batches")))


def lanes() -> str:
    group = sizes("crypto", "field-batches")
    rows = ([s.label, span([s.speed("vertical-lanes", "schoolbook-lanes")])] for s in group)
    return table(["field", "the formula against schoolbook"], rows)


def powers() -> str:
    def row(label: str, group: list[Size]) -> list[str]:
        runs = (group, held_to_avx2("crypto", group))
        return [
            label,
            *(span(s.speed("fast", s.constant_time_rival()) for s in run) for run in runs),
            names(size.constant_time_rival() for run in runs for size in run),
            *(span(size.speed("fast", "gmp") for size in run) for run in runs),
        ]

    groups = each(sizes("crypto", "rsa-signatures"), "{} signature: a pair")
    groups += each(sizes("crypto", "rsa-signature-batches"), "{} signatures: eight")
    groups += each(sizes("crypto", "powers"))
    head = ["powers", "IFMA", "AVX2", "fastest constant-time rival"]
    head += ["IFMA against `gmp`", "AVX2 against `gmp`"]
    return table(head, (row(*group) for group in groups))


def verification() -> str:
    return plain_table("crypto", "key", each(sizes("crypto", "rsa-verification")), "fast-vartime")


def by_keys() -> str:
    return plain_table("lattice", "key switch", each(sizes("lattice", "key-switching")))


def external_product() -> str:
    (size,) = sizes("lattice", "external-product")
    (held,) = held_to_avx2("lattice", [size])

    def row(rival: str) -> list[str]:
        error = size.point(rival).get("error_bits")
        cells = (span([run.speed("fast", rival)]) for run in (size, held))
        return [rival, *cells, "none" if error is None else f"2^{error:.0f}"]

    return table(["rival", "IFMA", "AVX2", "its largest error"], map(row, ["tfhe-ntt", "tfhe-fft"]))


def kind(size: Size) -> str:
    """A set's name up to its degree."""
    return size.label.split(", n = ")[0]


def prime_kinds() -> list[str]:
    """Those that tfhe-ntt can serve: the widths, and then the schemes."""
    kinds = dict.fromkeys(kind(size) for size in sizes("lattice", "primes-1-term") if size.rival())
    return sorted(kinds, key=lambda name: name[0].isalpha())


def whole_products() -> str:
    group = [size for size in sizes("lattice", "whole-products") if kind(size) not in prime_kinds()]
    return plain_table("lattice", "ring", each(group))


def primes() -> str:
    workloads = {
        "whole products": "primes whole-products",
        "1 term": "primes-1-term",
        "8 terms": "primes-8-terms",
    }

    def row(label: str) -> list[str]:
        groups = ([s for s in sizes("lattice", w) if kind(s) == label] for w in workloads.values())
        ifma, avx2 = zip(*(on_both("lattice", group) for group in groups), strict=True)
        return [label, *ifma, *avx2]

    head = [f"{back_end}, {work}" for back_end in ("IFMA", "AVX2") for work in workloads]
    return table(["modulus", *head], map(row, prime_kinds()))
