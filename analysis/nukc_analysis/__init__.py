"""Tables, figures and reports for the result folders of `nukc run`. Only the names below are public."""
from . import requirements  # noqa: F401 (it comes first, and checks the versions)
from .errors import InputError
from .instances import instance_table
from .paired import compare
from .report import write_report
from .results import Results, load
from .summary import table
from .formats import Table

__all__ = ["InputError", "Results", "Table", "compare", "instance_table", "load", "table", "write_report"]
