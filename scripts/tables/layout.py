"""Speeds as the cells of a Markdown table."""

from collections.abc import Iterable, Sequence
from statistics import median

from .reports import Size

# As in a sweep's summary, a smaller difference is a tie.
LOSS = 0.97

Groups = list[tuple[str, list[Size]]]
"""The label and the sizes of each row."""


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


def speeds(group: list[Size], name: str = "fast") -> str:
    return span(size.speed(name) for size in group)


def names(rivals: Iterable[str | None]) -> str:
    return ", ".join(dict.fromkeys(filter(None, rivals))) or "none"


def row_against_rivals(label: str, group: list[Size], columns: dict[str, str]) -> list[str]:
    cells = (speeds(group, name) for name in columns.values())
    return [label, *cells, names(size.rival() for size in group)]


def against_rivals(title: str, groups: Groups, columns: dict[str, str]) -> str:
    rows = (row_against_rivals(label, group, columns) for label, group in groups)
    return table([title, *columns, "fastest rival"], rows)


def each(group: list[Size], label: str = "{}") -> Groups:
    return [(label.format(size.label), [size]) for size in group]
