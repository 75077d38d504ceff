# SPDX-License-Identifier: GPL-3.0-or-later
"""The one reader of OpenFOAM's file format.

It serves where foamDictionary does not: for the numbers of fields and meshes, in text or binary. It expands no macro
and obeys no directive, so an entry that a user may have written with those is first asked of foamDictionary.
"""

import gzip
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Labels = NDArray[np.int64]

WIDTHS = {"scalar": 1, "vector": 3, "symmTensor": 6, "tensor": 9}
_ELEMENTS = {**WIDTHS, "sphericalTensor": 1, "label": 1, "bool": 1, "face": 1}
_ELEMENTS_OF_CLASSES = {
    "labelList": "label",
    "faceCompactList": "label",
    "cellSet": "label",
    "vectorField": "vector",
    "faceList": "face",
}

_COMMENT = re.compile(rb"//[^\n]*|/\*.*?\*/", re.S)
_TOKEN = re.compile(
    rb'(?:\s+|\xef\xbb\xbf|//[^\n]*|/\*.*?\*/)*("(?:[^"\\]|\\.)*"|#\{.*?#\}|\$\{[^}]*\}|[^\s{}();"]+|.|\Z)', re.S
)
_LIST_START = re.compile(rb"\s*(\d+)\s*([({]?)")
_END_OF_NESTED_LIST = re.compile(rb"\)(?:\s+|//[^\n]*)*\)")
_BRACKETS = bytes.maketrans(b"()", b"  ")


@dataclass
class Numbers:
    """A list of a known type, such as `List<vector> 2((0 0 0) (1 0 0))`. Labels are integers."""

    values: NDArray[Any]


Value = Union[str, Numbers, "Dictionary", list["Value"]]


@dataclass
class Entry:
    key: str
    values: list[Value]
    span: slice
    """Where the values stand in the file's bytes"""


@dataclass
class Dictionary:
    entries: list[Entry] = field(default_factory=list)

    def __getitem__(self, key: str) -> list[Value]:
        """The values of the last entry with this key. Empty if there is none."""
        return next((entry.values for entry in reversed(self.entries) if entry.key == key), [])

    def word(self, key: str) -> str:
        return next((value for value in self[key] if isinstance(value, str)), "")

    def sections(self) -> dict[str, "Dictionary"]:
        return {
            entry.key: entry.values[0]
            for entry in self.entries
            if entry.values and isinstance(entry.values[0], Dictionary)
        }

    def section(self, key: str) -> "Dictionary":
        return self.sections().get(key, Dictionary())

    def walk(self, scope: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Entry]]:
        """Each entry at any depth, in the file's order, with the keys of the dictionaries that hold it."""
        for entry in self.entries:
            yield scope, entry
            for value in entry.values:
                if isinstance(value, Dictionary):
                    yield from value.walk((*scope, entry.key))


def _numbers_in(text: bytes, kind: type) -> NDArray[Any]:
    return np.array((_COMMENT.sub(b" ", text) if b"/" in text else text).translate(_BRACKETS).split(), dtype=kind)


class File:
    """The header and the entries of a file. A mesh's files have `lists` in place of entries."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self._at = 0
        self.header = Dictionary()
        if self._peek() == "FoamFile":
            self._next()
            self._next()
            self.header = self._dictionary()
        self.kind = self.header.word("class")
        # OpenFOAM writes a set as text in either format
        self.is_binary = self.header.word("format") == "binary" and self.kind != "cellSet"

        self.lists: list[Value] = []
        while self._peek().isdigit() or self._peek() == "(":
            self.lists.append(self._bare_list())
        self.entries = self._dictionary()

    @classmethod
    def at(cls, path: Path) -> "File":
        """The file may have been written compressed."""
        packed = path.with_name(path.name + ".gz")
        return cls(gzip.decompress(packed.read_bytes()) if packed.exists() else path.read_bytes())

    def _token(self) -> "re.Match[bytes]":
        found = _TOKEN.match(self.data, self._at)
        assert found, "the pattern matches at any position"
        return found

    def _peek(self) -> str:
        return self._token()[1].decode(errors="replace")

    def _next(self) -> str:
        """Empty at the end of the file."""
        start, self._at = self._token().span(1)
        # A word may hold pairs of brackets, as div(phi,U) does
        depth = 0
        while self.data[start : start + 1].isalpha() and (c := self.data[self._at : self._at + 1]).strip():
            depth += (c == b"(") - (c == b")")
            if depth < 0 or c in b'{};"':
                break
            self._at += 1
        return self.data[start : self._at].decode(errors="replace")

    def _dictionary(self) -> Dictionary:
        """Reads up to and including the closing brace."""
        dictionary = Dictionary()
        while (key := self._next()) not in ("}", ""):
            start = self._at
            if key.startswith("#"):
                # A directive has no semicolon. Its arguments follow it on the same line.
                if self._peek().startswith('"'):
                    self._next()
                else:
                    self._skip_line()
            elif "{" in (key, self._peek()):
                if key != "{":
                    self._next()
                dictionary.entries.append(Entry(key, [self._dictionary()], slice(start, self._at)))
            elif key != ";":
                values = self._values(";")
                dictionary.entries.append(Entry(key, values, slice(start, self._at - 1)))
        return dictionary

    def _skip_line(self) -> None:
        end = self.data.find(b"\n", self._at)
        self._at = len(self.data) if end < 0 else end

    def _values(self, closing: str) -> list[Value]:
        values: list[Value] = []
        # A macro that stands alone in a dictionary may lack its semicolon
        while self._peek() != "}" and (token := self._next()) not in (closing, ""):
            if token == "(":
                values.append(self._values(")"))
            elif token == "{":
                values.append(self._dictionary())
            else:
                element = token[5:-1] if token.startswith("List<") else ""
                values.append(self._numbers(element) or token)
        return values

    def _bare_list(self) -> Value:
        if numbers := self._numbers(_ELEMENTS_OF_CLASSES.get(self.kind, "")):
            return numbers
        while self._next() not in ("(", ""):
            pass
        return self._values(")")

    def _numbers(self, element: str) -> Optional[Numbers]:
        """A counted list of that type, if one follows. It is found by its end, as tokens would take too long."""
        found = _LIST_START.match(self.data, self._token().start(1)) if element in _ELEMENTS else None
        if not found:
            return None
        count, width, start = int(found[1]), _ELEMENTS[element], found.end()
        kind = np.float64 if element in (*WIDTHS, "sphericalTensor") else np.int64
        if not found[2]:
            values, self._at = np.zeros(0, kind), start
        elif found[2] == b"{":
            self._at = self.data.index(b"}", start) + 1
            values = np.tile(_numbers_in(self.data[start : self._at - 1], kind), count)
        elif self.is_binary and element != "face":
            label = np.int64 if "label=64" in self.header.word("arch") else np.int32
            stored_as = {"label": label, "bool": np.int8}.get(element, kind)
            stored = np.frombuffer(self.data, stored_as, count * width, start)
            values, self._at = stored.astype(kind), start + stored.nbytes + 1
        else:
            nested = count and (width > 1 or element in ("face", "sphericalTensor"))
            end = _END_OF_NESTED_LIST.search(self.data, start) if nested else None
            self._at = end.end() if end else self.data.index(b")", start) + 1
            values = _numbers_in(self.data[start : self._at], kind)
        return Numbers(values if width == 1 else values.reshape(count, width))


def parse_value(text: str) -> list[Value]:
    """What foamDictionary prints for an entry."""
    return File(f"value {text};".encode()).entries["value"]


def text_of(values: list[Value]) -> str:
    """The inverse of parse_value, for words and lists of them."""
    return " ".join(f"({text_of(value)})" if isinstance(value, list) else str(value) for value in values)
