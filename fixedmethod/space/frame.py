"""The immutable model of a space frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any

from .. import limits
from ..errors import ModelError, choose, quote, suggest
from ..files import FilePath
from ..model import formats
from ..model.expressions import Value
from ..model.frame import _thaw
from ..model.parameters import Parameter, free_parameters
from ..model.validation import validate
from ..show.picture import Picture
from .loads import Loading, place_loads
from .pictures import frame_picture
from .schema import MASSES, SpaceData
from .structure import Data, Structure, resolve
from .system import System

_EXAMPLES = Path(__file__).parent / "examples"


@dataclass(frozen=True)
class Model:
    """What a Frame works out from its data."""

    structure: Structure
    loading: Loading

    @cached_property
    def system(self) -> System:
        """One factorisation serves every solution, influence line and mode of a frame."""
        return System(self.structure)


class Frame:
    """A space frame, with z up. It takes the keys of the model file, and never changes once made.

    >>> frame = Frame(
    ...     nodes={"A": [2, 0, 0], "B": [0, 2, 0]},
    ...     sections={"tube": {"EA": 2e6, "EIy": 2e4, "EIz": 1e4, "GJ": 8e3}},
    ...     members=[{"ends": ["A", "B"], "section": "tube", "centre": [0, 0, 0]}],
    ...     supports={"A": "fixed"},
    ... )
    >>> round(frame.lengths["A-B"], 4)
    3.1416
    """

    __slots__ = ("_data", "_model")
    _data: Data
    _model: Model

    def __init__(self, /, **keys: Any) -> None:
        formats.check_format(keys)
        for key, most in (("members", limits.MEMBERS), ("loads", limits.LOADS), ("masses", MASSES)):
            if isinstance(keys.get(key), Sequence | Mapping) and len(keys[key]) > most:
                raise ModelError(f"{key}: over the limit of {most:,}. Use fewer.")
        data = validate(SpaceData, _thaw(keys))
        for key in ("nodes", "supports", "masses"):
            if len(data.get(key, ())) != len(keys.get(key, ())):
                raise ModelError(f"{key}: two names differ only in spaces or quotes. Rename one.")
        free_parameters(data.get("parameters", {}))
        structure = resolve(data)
        model = Model(structure, place_loads(structure, data.get("loads", ())))
        for key, short in (("parameters", "value"), ("supports", "kind"), ("supports", "holds")):
            for name, entry in data.get(key, {}).items():  # saved in the short form, if it has one
                if isinstance(entry, dict) and list(entry) == [short]:
                    data[key][name] = entry[short]
        object.__setattr__(self, "_model", model)
        object.__setattr__(self, "_data", {"format": formats.FORMAT, **data})

    @property
    def title(self) -> str:
        return self._model.structure.title

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        """Each parameter that can be set, with its `value`, `min`, `max` and `step`."""
        return MappingProxyType(free_parameters(self._data.get("parameters", {})))

    @property
    def nodes(self) -> Mapping[str, tuple[float, ...]]:
        found = self._model.structure
        return MappingProxyType(
            dict(zip(found.nodes, map(tuple, found.points.tolist()), strict=True))
        )

    @property
    def lengths(self) -> Mapping[str, float]:
        """Of each member, along its curve."""
        found = self._model.structure
        return MappingProxyType(dict(zip(found.members, found.bars.length.tolist(), strict=True)))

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

    def with_loads(self, *loads: Data) -> "Frame":
        """A copy with more loads."""
        return self.replace(loads=[*self._data.get("loads", ()), *loads])

    def to_dict(self) -> dict[str, Any]:
        """The model as plain data: `Frame(**frame.to_dict()) == frame`."""
        data: dict[str, Any] = _thaw(self._data)
        return data

    def save(self, path: FilePath) -> Path:
        """Write a .toml or .json model file."""
        return formats.write_data(path, self.to_dict())

    def diagram(self, view: str = "3d") -> Picture:
        """The frame with its supports, loads and masses, in "3d", "plan" or "elevation"."""
        return frame_picture(self._model.structure, self._model.loading, view)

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
        return _from_data, (self.to_dict(),)

    def __repr__(self) -> str:
        title = f" {self.title!r}" if self.title else ""
        return f"<Space frame{title}: {len(self.nodes)} nodes, {len(self.lengths)} members>"


def _from_data(data: Data) -> Frame:
    return Frame(**data)


def load(path: FilePath) -> Frame:
    """Read a TOML or JSON model of a space frame."""
    data = formats.read_data(path)
    try:
        return _from_data(data)
    except ModelError as problem:
        raise ModelError(f"{path}: {problem}") from None


def example(name: str) -> Frame:
    """One of quarter-circle, continuous-girder, branched-girder, branched-frame and viaduct."""
    known = sorted(path.stem for path in _EXAMPLES.glob("*.toml"))
    return load(_EXAMPLES / f"{choose('The example', name, known)}.toml")


def model_of(frame: object) -> Model:
    if not isinstance(frame, Frame):
        raise ModelError(
            f"{quote(frame)} is not a space frame. Make one with space.load or space.Frame."
        )
    return frame._model
