"""A small county with sites, populations and a depot, and its optima by brute force."""
import itertools
import math

TOWNS = {"=Ash": (0, 0, 50), "Birch": (3, 4, 10), "Cedar": (20, 0, 7.5), "Dale": (24, 3, 40),
         "Elm": (40, 0, 2), "Fir": (44, 9, 30), "Gorse": (70, 30, 1.25), "Heath": (90, 0, 0)}
SITES = {"<North>": (21, 6), "Mill, old": (42, 2), "Quarry": (65, 22), "South": (30, -5)}
DEPOT = (1, 1)
TOTAL = sum(people for _, _, people in TOWNS.values())
OPTIONS = ("--sites", "sites.csv", "--fixed", "depots.csv", "--weights", "people")


def write_county(folder):
    (folder / "towns.csv").write_text(
        "name,x,y,people\n" + "".join(f"{name},{x},{y},{people}\n" for name, (x, y, people) in TOWNS.items()))
    (folder / "sites.csv").write_text(
        "name,x,y\n" + "".join(f'"{name}",{x},{y}\n' for name, (x, y) in SITES.items()))
    (folder / "depots.csv").write_text(f"name,x,y\nDepot & Co,{DEPOT[0]},{DEPOT[1]}\n")


def distance(town, sites):
    return min(math.dist(TOWNS[town][:2], center) for center in [DEPOT, *map(SITES.get, sites)])


def left_out(sites, radius):
    return sum(people for town, (_, _, people) in TOWNS.items() if distance(town, sites) > radius)


def least_outliers(count, radius):
    return min(left_out(sites, radius) for sites in itertools.combinations(SITES, count))


def least_count(outliers, radius):
    return next(count for count in range(len(SITES) + 1) if least_outliers(count, radius) <= outliers)


def least_dilation(count, outliers):
    radii = {distance(town, sites) for town in TOWNS for sites in itertools.combinations(SITES, count)}
    return min(radius for radius in radii if least_outliers(count, radius) <= outliers)
