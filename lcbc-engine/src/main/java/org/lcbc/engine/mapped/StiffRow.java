package org.lcbc.engine.mapped;

import java.util.Map;
import java.util.function.Function;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;

/**
 * The row of a stiff Robin wall that a wave meets without compatibility conditions. Its residual R = a u + b . grad u - g would ring at
 * a rate that rises with the root of the Biot number. So the wall obeys
 *
 * <pre>R + s (zeta tau R_t + tau^2 R_tt) = 0,</pre>
 *
 * which has the same solution, and rings at the rate 1 / tau at most. The share s rises from 0 to 1 with the Biot number, and the
 * equation replaces u_tt and its slopes. For a large coefficient this is the row that a Dirichlet wall keeps for its equation.
 */
final class StiffRow {
    /**
     * Tau, over the longest step of the leapfrog scheme, and zeta. With twice the first or five times the second, the wall
     * trades energy with the shortest waves, and order 8 grows at Biot numbers from 5 to 100.
     */
    private static final double TAU = 0.11;

    private static final double ZETA = 0.2;

    /** The Biot number at which s is a half. */
    private static final double HALFWAY = 30;

    private StiffRow() {}

    /** A bound on the square of the rate at which the stiff rows of a problem ring. */
    static double decay(MappedProblem problem) {
        return problem.nodalConditions().entrySet().stream()
                .filter(wall -> !wall.getValue().compliance().isZero())
                .map(Map.Entry::getKey)
                .mapToDouble(face -> problem.geometry()
                                .survey(
                                        fastest(problem.terms()),
                                        problem.geometry().nodes().on(face))
                                .max
                        / (TAU * TAU))
                .max()
                .orElse(0);
    }

    private static Field fastest(Operator terms) {
        return terms.secondDerivative(0, 0).plus(terms.secondDerivative(1, 1)).plus(terms.secondDerivative(2, 2));
    }

    /** 1 - s, for a residual in index units. */
    static Field compliance(Field residual, Face face) {
        Field slope =
                Symbolic.partial(residual, Symbol.unknown(face.axis())).abs().times(HALFWAY);
        return slope.dividedBy(
                slope.plus(Symbolic.partial(residual, Symbol.unknown()).abs()));
    }

    /** Given the operator in index units, and the acceleration that the equation gives for each symbol of u_tt. */
    static Field of(Field residual, Face face, Operator terms, Function<Symbol, Field> acceleration) {
        Field tau = fastest(terms).pow(-0.5).times(TAU);
        Field share = Field.ONE.minus(compliance(residual, face));
        return residual.plus(residual.timeDerivative().times(share.times(tau).times(ZETA)))
                .plus(Symbolic.substitute(residual.timeDerivative().timeDerivative(), acceleration)
                        .times(share.times(tau.pow(2))));
    }

    /**
     * A slope of the equation on a face, less what has no value there: derivatives above the degree of the grid line's polynomial, and
     * terms that are not finite at the wall's own value g / a, as the slope of a root is at zero. A stiff wall hardly feels that loss.
     */
    static Field finite(Field slope, Field residual, Geometry geometry, Face face) {
        Field value = Symbolic.partial(residual, Symbol.unknown());
        Field own = value.abs()
                .negate()
                .select(
                        Field.ZERO,
                        Symbolic.substitute(residual, symbol -> Field.ZERO)
                                .negate()
                                .dividedBy(value));
        return Symbolic.terms(slope).entrySet().stream()
                .map(term -> term.getValue().times(term.getKey()))
                .filter(term -> Symbolic.symbols(term).stream()
                        .allMatch(symbol ->
                                symbol.spaceOrder() <= 2 * geometry.grid().halo()))
                .filter(term -> geometry.survey(
                                        Symbolic.substitute(
                                                term,
                                                symbol -> symbol.equals(Symbol.unknown())
                                                        ? own
                                                        : Field.constant(Double.MIN_NORMAL)),
                                        geometry.nodes().on(face))
                                .nonFiniteAt
                        < 0)
                .reduce(Field.ZERO, Field::plus);
    }
}
