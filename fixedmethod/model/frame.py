"""The immutable model of a plane frame."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any

from .. import limits
from ..errors import ModelError, quote, suggest
from ..files import FilePath
from . import formats
from .expressions import Value
from .parameters import Parameter, free_parameters
from .resolve import resolve
from .schema import FrameData
from .structure import Structure
from .validation import validate

Entry = Mapping[str, Any]


class Frame:
    """A plane frame. It takes the keys of the model file, and never changes once made.

    >>> frame = Frame(
    ...     nodes={"A": [0, 0], "B": [6, 0]},
    ...     supports={"A": "fixed", "B": "roller"},
    ...     members=[{"ends": ["A", "B"], "k": 1}],
    ...     loads=[{"member": "A-B", "w": 10}],
    ... )
    >>> frame.supports["B"]
    'roller'
    """

    __slots__ = ("_data", "_parameters", "_structure")
    _data: Entry
    _parameters: Mapping[str, Parameter]
    _structure: Structure

    def __init__(self, /, **keys: Any) -> None:
        formats.check_format(keys)
        for key, most in (("members", limits.MEMBERS), ("loads", limits.LOADS)):
            if isinstance(keys.get(key), Sequence) and len(keys[key]) > most:
                raise ModelError(f"{key}: over the limit of {most:,}. Split the model.")
        data = validate(FrameData, _thaw(keys))
        for key in ("nodes", "supports"):
            if len(data.get(key, ())) != len(keys.get(key, ())):
                raise ModelError(f"{key}: two names differ only in spaces or quotes. Rename one.")
        declared = data.get("parameters", {})
        for name, entry in declared.items():
            declared[name] = entry if len(entry) > 1 else entry["value"]
        object.__setattr__(self, "_parameters", MappingProxyType(free_parameters(declared)))
        object.__setattr__(self, "_structure", resolve(data))
        object.__setattr__(self, "_data", {"format": formats.FORMAT, **data})

    @property
    def title(self) -> str:
        return self._structure.title

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        """Each parameter that can be set, with its `value`, `min`, `max` and `step`."""
        return self._parameters

    @property
    def nodes(self) -> Mapping[str, tuple[float, float]]:
        return MappingProxyType({name: (n.x, n.y) for name, n in self._structure.nodes.items()})

    @property
    def supports(self) -> Mapping[str, str]:
        return MappingProxyType(self._data.get("supports", {}))

    def replace(self, /, **keys: Any) -> "Frame":
        """A copy with other keys of the model file, such as `supports` or `loads`."""
        return Frame(**{**self._data, **keys})

    def with_values(self, /, **values: Value) -> "Frame":
        """A copy with other values for some parameters. Their ranges stay."""
        declared = dict(self._data.get("parameters", {}))
        for name, value in values.items():
            if name not in declared:
                raise ModelError(f"There is no parameter {quote(name)}. {suggest(name, declared)}")
            old = declared[name]
            declared[name] = {**old, "value": value} if isinstance(old, dict) else value
        return self.replace(parameters=declared) if values else self

    def with_loads(self, *loads: Entry) -> "Frame":
        """A copy with more loads."""
        return self.replace(loads=[*self._data.get("loads", ()), *loads])

    def to_dict(self) -> dict[str, Any]:
        """The model as plain data: `Frame(**frame.to_dict()) == frame`."""
        data: dict[str, Any] = _thaw(self._data)
        return data

    def save(self, path: FilePath) -> Path:
        """Write a .toml or .json model file."""
        return formats.write_data(path, self.to_dict())

    def diagram(self) -> Any:
        """A picture of the frame and its loads."""
        from ..show.figures import frame_picture

        return frame_picture(self._structure)

    def _repr_mimebundle_(self, **_: object) -> Any:
        return self.diagram()._repr_mimebundle_()

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Frame never changes. Use replace, with_values or with_loads.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frame) and self._data == other._data

    def __hash__(self) -> int:
        return hash(frozenset(self.nodes.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return from_data, (self.to_dict(),)

    def __repr__(self) -> str:
        structure = self._structure
        sizes = f"{len(structure.nodes)} nodes, {len(structure.members)} members"
        return f"<Frame {self.title!r}: {sizes}>" if self.title else f"<Frame: {sizes}>"


def from_data(data: Entry) -> Frame:
    return Frame(**data)


def load(path: FilePath) -> Frame:
    """Read a TOML or JSON model file."""
    data = formats.read_data(path)
    try:
        return from_data(data)
    except ModelError as problem:
        raise ModelError(f"{path}: {problem}") from None


def structure_of(frame: object) -> Structure:
    if not isinstance(frame, Frame):
        raise ModelError(f"{quote(frame)} is not a Frame. Make one with load, beam or Frame.")
    return frame._structure


def _thaw(value: Any, depth: int = 5) -> Any:
    """A copy in plain dicts and lists."""
    if type(value) in (str, int, float) or not depth:
        return value
    if isinstance(value, list | tuple):
        return [_thaw(item, depth - 1) for item in value]
    if isinstance(value, Mapping):
        return {key: _thaw(item, depth - 1) for key, item in value.items()}
    return value.tolist() if hasattr(value, "tolist") else value
