package org.lcbc.api.closure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcbc.api.field.Taylor;

/** Ghosts that mirror the nodes: oddly in a Dirichlet wall, and evenly in a Neumann wall. Theorems 3 and 4 of the paper. */
final class Reflection implements GhostRule {
    /** Beside the smallest diffusion, a coefficient below this is rounding noise. */
    private static final double NOISE = 1e-12;

    private final Patch patch;

    private Reflection(Patch patch) {
        this.patch = patch;
    }

    /** The rule, if Q and each B are unchanged, up to sign, by the mirror in each wall. */
    static Optional<GhostRule> of(Patch patch) {
        for (int wall : patch.walls()) {
            boolean symmetric =
                    hasParity(patch.operator(), wall, 0, patch.operator().value(wall, wall));
            for (int other : patch.walls()) {
                symmetric &= hasParity(
                        patch.condition(other),
                        wall,
                        other == wall ? patch.condition(wall).order() : 0,
                        1);
            }
            if (!symmetric) {
                return Optional.empty();
            }
        }
        return Optional.of(new Reflection(patch));
    }

    private static boolean hasParity(LocalOperator operator, int axis, int parity, double scale) {
        for (int term = 0; term < operator.terms(); term++) {
            Taylor coefficient = operator.coefficient(term);
            for (int k = 0; coefficient != null && k < coefficient.terms(); k++) {
                if ((operator.order(term, axis) + coefficient.exponent(k, axis)) % 2 != parity
                        && Math.abs(coefficient.term(k)) > NOISE * scale) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public List<int[]> nodes() {
        List<int[]> mirrors = new ArrayList<>();
        for (int[] target : patch.targets()) {
            int[] mirror = target.clone();
            patch.walls().forEach(wall -> mirror[wall] = Math.abs(target[wall]));
            mirrors.add(mirror);
        }
        return mirrors;
    }

    @Override
    public List<Datum> data() {
        return List.of();
    }

    @Override
    public double[] weights(int target) {
        double[] weights = new double[patch.targets().size()];
        weights[target] = 1;
        for (int wall : patch.walls()) {
            weights[target] *= patch.condition(wall).order() == 0
                    ? Integer.signum(patch.targets().get(target)[wall])
                    : 1;
        }
        return weights;
    }
}
