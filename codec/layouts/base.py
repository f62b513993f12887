"""What the tables are made of."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..countries import country_name
from ..decoded import Decoded
from ..errors import gettext_noop
from ..kinds import Choice, Kind, Opaque
from ..measures import Angle
from . import labels


class Field(NamedTuple):
    label: str
    bits: tuple[int, int]  # First and last, numbered as in the standard.
    name: str | None = None  # The attribute of Decoded that it fills.
    kind: Kind = Kind()
    default: int | None = None  # What is encoded when no value is given; None if one is needed.
    selects: bool = False  # The layout applies only where these bits equal `default`.

    @property
    def width(self) -> int:
        return self.bits[1] - self.bits[0] + 1

    def cut(self, word: int, end: int) -> int:
        """This field's bits in a word whose last bit is numbered `end`."""
        return word >> end - self.bits[1] & (1 << self.width) - 1

    def place(self, raw: int, end: int) -> int:
        return raw << end - self.bits[1]


def code(label: str, bits: tuple[int, int], value: int, meaning: str = "") -> Field:
    """Bits whose value tells this layout from the others."""
    return Field(label, bits, None, Choice({value: (value, meaning)}), value, selects=True)


def unread(label: str, bits: tuple[int, int], default: int = 0) -> Field:
    return Field(label, bits, None, Opaque(), default)


def spare(bits: tuple[int, int], default: int = 0) -> Field:
    return unread(labels.SPARE, bits, default)


def told(label: str, bits: tuple[int, int], *meanings: str) -> Field:
    """Bits that are explained but fill no attribute. The meanings are those of 0, 1, 2..."""
    return Field(label, bits, None, Choice({n: (n, meaning) for n, meaning in enumerate(meanings)}))


def yes_or_no(label: str, bit: int) -> Field:
    return told(label, (bit, bit), labels.NO, labels.YES)


class _Country(Kind):
    def describe(self, raw: int) -> tuple[str, str]:
        return str(raw), country_name(raw) or gettext_noop("Not allocated to any country")


def country(bits: tuple[int, int]) -> Field:
    return Field(gettext_noop("Country code"), bits, "country_code", _Country())


def position(
    latitude: tuple[int, int], longitude: tuple[int, int], *, steps_per_degree: int
) -> tuple[Field, Field]:
    """Both coordinates. By default degrees are all ones and minutes zero (T.001 A3.2)."""
    step_bits = latitude[1] - latitude[0] - 7
    # Halves and quarters are part of the degrees field; minutes are a field of their own.
    steps = steps_per_degree - 1 if steps_per_degree == 1 << step_bits else 0
    north = Angle("NS", step_bits=step_bits, steps_per_degree=steps_per_degree)
    east = Angle("EW", step_bits=step_bits, steps_per_degree=steps_per_degree)
    return (
        Field(gettext_noop("Latitude"), latitude, "latitude", north, 0x7F << step_bits | steps),
        Field(gettext_noop("Longitude"), longitude, "longitude", east, 0xFF << step_bits | steps),
    )


class Layout:
    """One way to fill an ID. `facts` are the attributes of Decoded that the layout itself fixes.

    `when` is a further test of the ID, for a choice that no fixed bits make.
    """

    def __init__(
        self,
        coding: str,
        fields: Iterable[Field],
        *,
        when: Callable[[int], bool] | None = None,
        **facts: Any,
    ) -> None:
        self.coding = coding
        self.fields = tuple(fields)
        self.when = when
        self.facts = facts
        self.end = end = self.fields[-1].bits[1]
        self.selector_mask, self.selector = self._pattern(f for f in self.fields if f.selects)
        self.position = [f for f in self.fields if isinstance(f.kind, Angle)]
        self.position_mask, self.no_position = self._pattern(self.position)

        # Worked out once, so that decoding is a copy and a few shifts.
        protocol, _, identity = coding.partition("/")
        blank = Decoded("", 1, 0, protocol, identity or None)
        self.blank: list[Any] = list(blank._replace(**facts))
        self.readers = [
            (
                Decoded._fields.index(field.name),
                end - field.bits[1],
                (1 << field.width) - 1,
                None if type(field.kind).read is Kind.read else field.kind.read,
            )
            for field in self.fields
            if field.name and field not in self.position
        ]

    def _pattern(self, fields: Iterable[Field]) -> tuple[int, int]:
        mask = value = 0
        for field in fields:
            mask |= field.place((1 << field.width) - 1, self.end)
            value |= field.place(field.default or 0, self.end)
        return mask, value


class Table:
    """Layouts of one length. The first that fits an ID is its layout."""

    def __init__(self, layouts: Iterable[Layout], *, index_bits: Iterable[int]) -> None:
        self.layouts = tuple(layouts)
        masks = [1 << self.layouts[0].end - bit for bit in index_bits]
        keys = [0]
        for mask in masks:
            keys += [key | mask for key in keys]
        self._mask = sum(masks)
        self._index = {
            key: [x for x in self.layouts if not (key ^ x.selector) & x.selector_mask & self._mask]
            for key in keys
        }

    def find(self, word: int) -> Layout:
        for layout in self._index[word & self._mask]:
            if word & layout.selector_mask == layout.selector and (
                layout.when is None or layout.when(word)
            ):
                break
        return layout
