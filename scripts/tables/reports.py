"""The committed reports, as races at each size."""

import gzip
import json
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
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

    def point(self, name: str) -> Json:
        """The point of `name` in the first run, or nothing."""
        return self.races[0].get(name, {})

    def constant_time_rival(self) -> str | None:
        return self.rival({n for n in self.libraries if self.point(n).get("constant_time")})

    def rival(self, among: set[str] | None = None) -> str | None:
        """The fastest of `among`, or of the exact libraries that are not ours."""
        exact = {name for name in self.libraries if "error_bits" not in self.point(name)}
        names = (exact if among is None else among).intersection(*self.races)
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
    files = sorted((ROOT / "results/performance").glob(f"{config}-[0-9]*.json.gz"))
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


def held_to_avx2(config: str, group: list[Size]) -> list[Size]:
    """The same sizes, from the run in which every contestant kept to AVX2."""
    wanted = {(size.workload, size.label) for size in group}
    return [s for s in all_sizes(f"{config}-avx2") if (s.workload, s.label) in wanted]


def short(count: int) -> str:
    for unit, name in [(1 << 30, "Gi"), (MI, "Mi"), (KI, "Ki")]:
        if count % unit == 0 and count > 16 * KI:
            return f"{count // unit}{name}"
    return f"{count:,}"
