"""The paper's algorithm for two radii with outliers, from parts."""
from nukc import parts

LARGE, SMALL = 0, 1


def with_roots(contracted, roots):
    """A solution whose large balls all hold a root, but for one that is guessed."""
    radius = 2 * contracted.radii[LARGE]
    if (centers := parts.laminar_dp(contracted, roots, radius)) is not None:
        return centers
    for guess in contracted.sites(LARGE):
        rest = parts.open_ball(contracted, guess, LARGE)
        if (centers := parts.laminar_dp(rest, roots, radius)) is not None:
            return [*centers, (guess, LARGE)]
    return None


def solve_contracted(contracted, ordered):
    """Lemma 3.4: the factor 4 where the small radius is 0."""

    def round_inner(lp):
        order = lp.by_class[LARGE] if ordered else None
        stars = parts.partition(contracted, 4 * contracted.radii[LARGE], by=order)
        few_on_roots = parts.Cut(stars.representatives, contracted.counts[LARGE] - 2, ball_class=LARGE)
        if not few_on_roots.is_broken_by(lp):
            centers = parts.stars_dp(contracted, stars)
            if centers is None:
                raise parts.Undecided("the stars fall short, against Lemma 3.5")
            return centers
        centers = with_roots(contracted, stars.representatives)
        return few_on_roots if centers is None else centers

    return parts.round_or_cut(contracted, round_inner)


def bottom_up(problem, ordered=True):
    """Theorem 3: centers within 10 times the problem's radii, or None if it has no solution."""
    large, small = problem.radii

    def round_outer(lp):
        leaves = parts.partition(problem, 2 * small, by=lp.coverage if ordered else None)
        contracted = parts.contract(problem, leaves, radii=[2 * large, 0])
        centers = solve_contracted(contracted, ordered)
        if centers is None:  # Lemma 3.2
            return parts.Cut(leaves.representatives, problem.required - 1, coefficients=leaves.weights)
        return centers

    return parts.round_or_cut(problem, round_outer)


def solve(instance, seed, ordered=True):
    return parts.bisect(instance, lambda problem: bottom_up(problem, ordered), factor=10)
