"""Arrays, as the bytes of the .npy file that the library's reader takes."""
import os
import sys
from typing import Any, TypeGuard

import numpy as np
import numpy.typing as npt


def is_path(value: Any) -> TypeGuard[str | os.PathLike[str]]:
    return isinstance(value, (str, os.PathLike))


def path_bytes(path: str | os.PathLike[str]) -> bytes:
    """The system would stop reading at a zero byte, and take another file."""
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"{os.fspath(path)!r}: a path has no zero byte")
    return encoded


def is_a(value: Any, module: str, name: str) -> bool:
    """Imports nothing: a value cannot come from a module that is not loaded."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def numbers(name: str, values: Any) -> npt.NDArray[np.floating[Any]]:
    """In rows. Single precision stays so, which halves the copy."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"{name}: some entries are masked; fill them, or drop their rows")
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO" or array.ndim == 0:
            raise TypeError(f"it holds {array.dtype}" if array.ndim else f"it is a {type(values).__name__}")
        return np.ascontiguousarray(array, "<f4" if array.dtype == np.float32 else "<f8")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name}: this is no table of real numbers: {error}") from None


def npy_pieces(name: str, values: Any) -> list[Any]:
    array = numbers(name, values)
    header = f"{{'descr': '{array.dtype.str}', 'fortran_order': False, 'shape': {array.shape}, }}\n".encode()
    return [b"\x93NUMPY\x01\x00" + len(header).to_bytes(2, "little") + header, array]
