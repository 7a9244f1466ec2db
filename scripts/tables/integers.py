"""Products of integers."""

from collections.abc import Sequence
from statistics import median

from .layout import Groups, against_rivals, span, table
from .reports import KI, MI, Size, short, sizes

BACK_ENDS = {"IFMA": "fast", "AVX2": "fast-avx2"}


def bands(workloads: str, edges: Sequence[int]) -> Groups:
    """The sizes from each edge up to the next, named by the first and the last."""
    groups = (sizes("speed", workloads, a, b - 1) for a, b in zip(edges, edges[1:]))
    return [(" to ".join(dict.fromkeys([g[0].label, g[-1].label])), g) for g in groups]


def balanced(workloads: str) -> str:
    edges = [0, 513, 1024, 2048, 16 * KI + 1, MI, 32 * MI + 1, 1 << 40]
    groups = bands(f"{workloads} large-{workloads}", edges)
    return against_rivals("bits", groups, BACK_ENDS | {"portable": "fast-portable"})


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
