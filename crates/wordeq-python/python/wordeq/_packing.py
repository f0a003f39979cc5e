"""A text as integers of one width, packed into bytes."""

import sys
from array import array
from collections.abc import Iterable
from typing import NamedTuple, SupportsIndex, TypeAlias

Text: TypeAlias = str | bytes | bytearray | memoryview | Iterable[SupportsIndex]

_TYPECODES = {1: "b", 2: "h", 4: "i", 8: "q"}
_FOREIGN_ORDER = (">", "!") if sys.byteorder == "little" else ("<",)


class Packed(NamedTuple):
    """Integers in the machine's order."""

    data: bytes
    width: int
    is_signed: bool

    @property
    def layout(self) -> tuple[int, bool]:
        """As the native module takes it."""
        return self.width, self.is_signed

    def laid_out(self, layout: tuple[int, bool]) -> bytes:
        """The same integers in another layout. It raises `OverflowError` if one does not fit."""
        if layout == self.layout:
            return self.data
        return array(typecode(*layout), array(typecode(*self.layout), self.data)).tobytes()


def pack(text: Text) -> Packed:
    """The code points of a `str`, or the integers of a buffer or of any iterable."""
    if isinstance(text, bytes):
        return Packed(text, 1, False)
    if isinstance(text, str):
        try:
            return Packed(text.encode("latin-1"), 1, False)
        except UnicodeEncodeError:
            return Packed(text.encode(f"utf-32-{sys.byteorder[0]}e", "surrogatepass"), 4, False)
    try:
        view = memoryview(text)  # type: ignore[arg-type]
    except TypeError:
        return _pack_integers(list(text))
    with view:
        return _pack_buffer(view)


def _pack_buffer(view: memoryview) -> Packed:
    code = view.format.lstrip("@=<>!")
    if view.ndim != 1 or code not in set("bhilqnBHILQNc?"):
        raise TypeError(
            f"a text is a flat buffer of integers, not {view.ndim}-D of {view.format!r}"
        )
    packed = Packed(view.tobytes(), view.itemsize, code in "bhilqn")
    if not view.format.startswith(_FOREIGN_ORDER):
        return packed
    integers = array(typecode(*packed.layout), packed.data)
    integers.byteswap()
    return packed._replace(data=integers.tobytes())


def _pack_integers(integers: list[SupportsIndex]) -> Packed:
    for layout in (1, False), (4, True), (8, True), (8, False):
        try:
            return Packed(array(typecode(*layout), integers).tobytes(), *layout)  # type: ignore[type-var]
        except OverflowError:
            continue
    raise OverflowError(
        "the integers of a text must fit in 64 bits, all with a sign or all without"
    )


def typecode(width: int, is_signed: bool) -> str:
    """That of an `array` with this layout."""
    return _TYPECODES[width] if is_signed else _TYPECODES[width].upper()
