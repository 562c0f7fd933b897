"""For one radius, placing each ball where it covers most has the factor 3. Does it for several?"""
import numpy as np


def place_balls(instance, distances, dilation, widen):
    """The centers as pairs of point and class, or None if too many points stay uncovered."""
    uncovered = np.ones(len(instance), dtype=bool)
    centers = []
    for ball_class in np.argsort(instance.radii)[::-1]:  # the largest balls first
        needed = distances / instance.radii[ball_class]
        for _ in range(instance.counts[ball_class]):
            point = (needed[:, uncovered] <= dilation).sum(axis=1).argmax()
            uncovered &= needed[point] > widen * dilation
            centers.append((point, ball_class))
    return centers if uncovered.sum() <= instance.outliers else None


def solve(instance, seed, widen=3):
    distances = np.array([instance.distances(i) for i in range(len(instance))])
    candidates = np.unique([distances / radius for radius in instance.radii])
    for guesses, dilation in enumerate(candidates, start=1):
        if centers := place_balls(instance, distances, dilation, widen):
            return {"centers": centers, "stats": {"guesses": guesses}}
