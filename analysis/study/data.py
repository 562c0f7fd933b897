"""Makes the study's instance files from data in Debian's packages: `python3 -m study.data FOLDER`."""
import csv
import gzip
import shutil
import sys
from pathlib import Path

import matplotlib.image
import numpy as np

PYTHON_PACKAGES = Path("/usr/lib/python3/dist-packages")
AIRPORTS = PYTHON_PACKAGES / "vega_datasets/_data/airports.csv"
PHOTO = PYTHON_PACKAGES / "sklearn/datasets/images/china.jpg"
DIGITS = PYTHON_PACKAGES / "sklearn/datasets/data/digits.csv.gz"
CITIES = Path("/usr/share/libtimezonemap/ui/cities15000.txt")
FASHION = Path("/usr/share/datasets/fashion-mnist/t10k-images-idx3-ubyte.gz")
MESH = Path("/usr/share/doc/libmetis-dev/examples/graphs/4elt.graph")

# Few enough for an LP over all points, and for a proof of the optimum.
SMALL = 400

# Countries with some hundred cities in the file, of different shapes and densities.
COUNTRIES = {"AU": "australia", "CA": "canada", "ID": "indonesia", "PL": "poland", "TR": "turkey"}

# The states and territories that lie apart from the rest, whose balls would be forced.
OUTLYING = {"AK", "HI", "PR", "VI", "GU", "AS", "CQ", "NA"}


def _write_places(path: Path, places: list[tuple[str, str, str]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([("name", "latitude", "longitude"), *places])


def _airports(folder: Path) -> None:
    with AIRPORTS.open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["state"] not in OUTLYING]
    places = [(row["iata"], row["latitude"], row["longitude"]) for row in rows]
    _write_places(folder / "us-airports.csv", places)


def _cities(folder: Path) -> None:
    """The columns are those of a GeoNames dump."""
    rows = [line.split("\t") for line in CITIES.read_text(encoding="utf-8").splitlines()]
    _write_places(folder / "world-cities.csv", [(row[2], row[4], row[5]) for row in rows])
    for code, name in COUNTRIES.items():
        _write_places(folder / f"{name}.csv", [(row[2], row[4], row[5]) for row in rows if row[8] == code])


def _images(folder: Path) -> None:
    header_bytes, pixels = 16, 28 * 28
    fashion = np.frombuffer(gzip.decompress(FASHION.read_bytes()), np.uint8, offset=header_bytes)
    np.save(folder / "fashion.npy", fashion.reshape(-1, pixels)[:SMALL])
    labeled_digits = np.loadtxt(DIGITS, np.uint8, delimiter=",")
    np.save(folder / "digits.npy", labeled_digits[:SMALL, :-1])
    np.save(folder / "photo-colors.npy", np.unique(matplotlib.image.imread(PHOTO).reshape(-1, 3), axis=0))


def _mesh(folder: Path) -> None:
    shutil.copyfile(MESH, folder / MESH.name)


def prepare(folder: Path) -> None:
    """Makes all that it can. A small system may lack a package's files, such as those in /usr/share/doc."""
    folder.mkdir(parents=True, exist_ok=True)
    for make in (_airports, _cities, _images, _mesh):
        try:
            make(folder)
        except FileNotFoundError as error:
            print(f"warning: {error.filename} is not installed", file=sys.stderr)


if __name__ == "__main__":
    prepare(Path(sys.argv[1]))
