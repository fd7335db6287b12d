package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.expression.Symbol;

/** What the derivative of an equation does to its own unknown: its linear operator, plus the derivatives of its nonlinear terms. */
final class TangentOperator implements MappedOperator {
    /** Beside the diffusion, a mixed coefficient this small is rounding noise, as on an orthogonal grid. */
    private static final double NOISE = 1e-12;

    private final MappedOperator linear;

    /** By the numbers of the axes of a derivative, each plus one; 0 stands for none. Solvers ask at every node. */
    private final Coefficient[][] coefficients = new Coefficient[4][4];

    /** Takes the arrays that it needs out of the partial derivatives. The linear operator counts unless the rest {@code replaces} it. */
    TangentOperator(MappedOperator linear, boolean replaces, Map<Symbol, double[]> partials) {
        this.linear = linear;
        UnaryOperator<Coefficient> kept = coefficient -> replaces ? Coefficient.constant(0) : coefficient;
        coefficients[0][0] = sum(kept.apply(linear.value()), 1, partials.remove(Symbol.unknown()));
        for (int k = 0; k < grid().dimension(); k++) {
            coefficients[k + 1][0] = sum(kept.apply(linear.first(k)), 1, partials.remove(Symbol.unknown(k)));
            for (int l = 0; l <= k; l++) {
                coefficients[k + 1][l + 1] =
                        sum(kept.apply(linear.second(k, l)), k == l ? 1 : 0.5, partials.remove(Symbol.unknown(k, l)));
            }
        }
        for (int k = 0; replaces && k < grid().dimension(); k++) {
            for (int l = 0; l < k; l++) {
                if (isNoise(second(k, l), second(k, k), second(l, l))) {
                    coefficients[k + 1][l + 1] = Coefficient.constant(0);
                }
            }
        }
    }

    private static Coefficient sum(Coefficient kept, double share, double @Nullable [] added) {
        if (added == null) {
            return kept;
        }
        Arrays.setAll(added, i -> share * added[i] + kept.at(i));
        return Coefficient.of(added);
    }

    private boolean isNoise(Coefficient mixed, Coefficient a, Coefficient b) {
        return mixed.isZero()
                || !ranks().any(!IntStream.range(0, grid().size())
                        .allMatch(i -> Math.abs(mixed.at(i)) <= NOISE * Math.sqrt(Math.abs(a.at(i) * b.at(i)))));
    }

    @Override
    public Grid grid() {
        return linear.grid();
    }

    @Override
    public Box unknowns() {
        return linear.unknowns();
    }

    @Override
    public Coefficient second(int axis, int other) {
        return coefficients[Math.max(axis, other) + 1][Math.min(axis, other) + 1];
    }

    @Override
    public Coefficient first(int axis) {
        return coefficients[axis + 1][0];
    }

    @Override
    public Coefficient value() {
        return coefficients[0][0];
    }

    @Override
    public boolean isConstant() {
        return false;
    }

    @Override
    public Workers workers() {
        return linear.workers();
    }

    @Override
    public Ranks ranks() {
        return linear.ranks();
    }
}
