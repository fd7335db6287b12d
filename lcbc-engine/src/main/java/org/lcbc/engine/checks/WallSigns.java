package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;

/** Finds where the terms of a nodal condition work against each other, about the initial state. */
public final class WallSigns {
    /** Two terms whose signs disagree on a face at a unit point. */
    public record Conflict(Face face, String term, String other, double[] point) {}

    private record Term(String name, Field coefficient) {}

    private WallSigns() {}

    /**
     * In a wall that takes energy out or stores it, u_n, u_t, u_tt and minus the second derivatives along the face all have
     * coefficients of one sign. A condition with a second derivative across the wall is not judged.
     *
     * @param negligible the share of its largest size below which a product of two coefficients has no sign
     */
    public static Optional<Conflict> find(MappedProblem problem, double negligible) {
        for (Map.Entry<Face, NodalCondition> wall : problem.nodalConditions().entrySet()) {
            for (NodalCondition.Piece piece : wall.getValue().stated()) {
                List<Term> terms = terms(problem, wall.getKey(), piece.residual());
                for (int j = 1; j < terms.size(); j++) {
                    for (int k = 0; k < j; k++) {
                        Field product = piece.indicator()
                                .times(terms.get(j).coefficient)
                                .times(terms.get(k).coefficient);
                        Optional<double[]> point = negativeAt(problem, wall.getKey(), product, negligible);
                        if (point.isPresent()) {
                            return Optional.of(
                                    new Conflict(wall.getKey(), terms.get(j).name, terms.get(k).name, point.get()));
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static List<Term> terms(MappedProblem problem, Face face, Field residual) {
        List<Term> terms = new ArrayList<>();
        int across = face.axis();
        if (Symbolic.symbols(residual).contains(Symbol.unknown(across, across))) {
            return terms;
        }
        Function<Symbol, Field> partial = symbol -> atStart(problem, Symbolic.partial(residual, symbol));
        terms.add(new Term("u_n", partial.apply(Symbol.unknown(across)).times(face.isHigh() ? 1 : -1)));
        if (problem.timeDerivatives() > 0) {
            terms.add(new Term("u_t", partial.apply(Symbol.unknown(Window.TIME))));
            terms.add(new Term("u_tt", partial.apply(Symbol.unknown(Window.TIME, Window.TIME))));
        }
        for (int axis = 0; axis < problem.grid().dimension(); axis++) {
            terms.add(new Term(
                    "-surface_laplacian(u)",
                    partial.apply(Symbol.unknown(axis, axis)).negate()));
        }
        terms.removeIf(term -> term.coefficient.isZero());
        return terms;
    }

    /** A field at the initial state. What that does not give, such as an integral, is NaN. */
    private static Field atStart(MappedProblem problem, Field field) {
        return Symbolic.substitute(field, symbol -> {
            if (symbol.kind() == Symbol.Kind.VARIABLE) {
                return problem.part().initial(symbol);
            }
            if (symbol.kind() != Symbol.Kind.UNKNOWN) {
                return Field.constant(Double.NaN);
            }
            List<Field> initial = problem.part().named(symbol).initial();
            Field value = symbol.order(Window.TIME) < initial.size()
                    ? problem.geometry().chart().pull(initial.get(symbol.order(Window.TIME)))
                    : Field.ZERO;
            for (int axis = 0; axis < problem.grid().dimension(); axis++) {
                for (int n = 0; n < symbol.order(axis); n++) {
                    value = value.derivative(axis).times(1.0 / problem.grid().cells(axis));
                }
            }
            return value;
        });
    }

    private static Optional<double[]> negativeAt(MappedProblem problem, Face face, Field field, double negligible) {
        Lattice lattice = problem.geometry().nodes().on(face);
        LatticeSampler sampler = problem.geometry().sampler(List.of(field));
        for (double t : DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(problem.model().sampleTimes(field.dependsOnTime() ? 24 : 0)))
                .toArray()) {
            Extent extent = sampler.survey(lattice, t).get(0);
            if (extent.min < -negligible * Math.max(0, extent.largest())) {
                return Optional.of(lattice.point(extent.minAt, t));
            }
        }
        return Optional.empty();
    }
}
