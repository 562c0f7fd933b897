"""`verify` and a function in an experiment take the same forms of centers, and refuse the same."""
import csv
import pathlib

import numpy as np
import pandas as pd
import pytest

import nukc

# Each puts the large ball on c and the small one on a, which gives the dilation 2.
FORMS = [
    "[(2, 0), (0, 1)]",
    "{(2, 0), (0, 1)}",
    "zip([2, 0], range(2))",
    "np.array([[2.0, 0.0], [0.0, 1.0]])",
    "np.array([(2, 0), (0, 1)], dtype='i4,i4')",
    "[(np.array(2), np.uint8(0)), (0, 1)]",
    "pd.DataFrame({'point': [2, 0], 'class': [0, 1]})",
    "[('c', 0), (0, 1)]",
    "[{'label': 'c', 'class': np.int64(0), 'note': [1]}, {'point': 0, 'label': 'a', 'class': 1}]",
    "{'centers': pd.Series([2, 0], index=[7, 8]), 'classes': range(2)}",
    "{'centers': np.array(['c', 'a']), 'classes': (n for n in range(2))}",
    "{'centers': [(2, 0), (0, 1)], 'classes': None, 'lower_bound': np.float32(0.5)}",
]
FAULTS = {
    "{'centers': 'ca'}": "the centers must be a list or an array, not 'ca'",
    "np.ones(4, dtype=bool)": "centers[0] is True, not a position from 0",
    "[(2, 0), (0.5, 1)]": "the point of centers[1] is 0.5, not a position from 0",
    "[(2, 'large')]": "the class of centers[0] is 'large', not a position from 0",
    "[(2, 0, 1)]": "centers[0] is [2, 0, 1], neither a point nor a pair",
    "[{'label': {1}, 'class': 0}]": "the label of centers[0] is {1}, neither text nor a number",
    "[{'class': 0}]": 'a center needs a "point" or a "label"',
    "[('e', 0)]": "no point has the label 'e'",
    "{'centers': [2, 0], 'classes': [0]}": "centers and classes differ in length: 2 and 1",
}


@pytest.fixture
def line():
    frame = pd.DataFrame({"x": [0, 1, 10, 14], "y": 0}, index=list("abcd"))
    return nukc.Instance(frame, counts=[1, 1], radii=[2, 1])


def value_of(form):
    return eval(form, {"np": np, "pd": pd})


@pytest.mark.parametrize("form", FORMS)
def test_verify_takes_each_form(line, form):
    assert nukc.verify(line, value_of(form)).dilation == 2


@pytest.mark.parametrize("form", FAULTS)
def test_verify_names_each_fault(line, form):
    with pytest.raises(ValueError, match="^the solution") as raised:
        nukc.verify(line, value_of(form))
    assert FAULTS[form] in str(raised.value)


def test_a_label_may_be_a_number():
    numbered = nukc.Instance(pd.DataFrame({"id": [7, 5, 3], "x": [0, 6, 12], "y": 0}), counts=1)
    assert nukc.verify(numbered, [{"label": np.int64(5)}]).centers.tolist() == [1]


def test_a_function_may_return_the_same(line, command):
    line.write("line.json")
    forms = [*FORMS, *FAULTS]
    pathlib.Path("mine.py").write_text(
        "import numpy as np\nimport pandas as pd\n"
        f"def solve(instance, seed, form):\n    return [{', '.join(forms)}][form]\n"
    )
    pathlib.Path("e.toml").write_text(
        f'algorithms = [{{ label = "mine", python = "mine.py:solve", form = {list(range(len(forms)))} }}]\n'
        '[[instances]]\nfile = "line.json"\n'
    )
    command("run", "e.toml", "--out", "out")
    with open("out/runs.csv", newline="") as file:
        rows = {forms[int(row["form"])]: row for row in csv.DictReader(file)}
    assert {form: rows[form]["dilation"] for form in FORMS} == dict.fromkeys(FORMS, "2")
    for form, reason in FAULTS.items():
        assert rows[form]["status"] == "invalid" and reason in rows[form]["message"]
