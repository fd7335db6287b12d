package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.SeriesSampler;
import org.lcbc.api.field.Taylor;
import org.lcbc.engine.data.NonFinite;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/**
 * B Q^j f for j = 0, 1, ... at the sites of one wall: the terms of the paper's Psi, equation (39). The operators
 * are expanded once, into weights on the Taylor coefficients of f.
 */
final class SourceOnWall {
    private final Geometry geometry;
    private final Lattice lattice;
    private final double[] scales;
    private final int degree;
    private final NonFinite nonFinite;

    /** {@code [site][j][term]}; one site stands for all if the operators are the same along the wall. */
    private final double[][][] weights;

    final int powers;

    SourceOnWall(LinearWall wall, Lattice lattice, NonFinite nonFinite) {
        MappedProblem problem = nonFinite.problem();
        geometry = problem.geometry();
        this.lattice = lattice;
        this.nonFinite = nonFinite;
        int d = geometry.dimension();
        int order = wall.isDirichlet() && !wall.isStiff() ? 0 : 1;
        powers = wall.powers(problem.grid().halo()) - 1;
        degree = Math.max(0, 2 * (powers - 1) + order);
        scales = new double[d];
        Arrays.setAll(scales, axis -> 1.0 / problem.grid().cells(axis));
        weights = problem.memo()
                .get(
                        nonFinite.journal(),
                        remarks -> expand(problem, wall, remarks),
                        "source",
                        problem.part().number(),
                        wall.face());
    }

    private double[][][] expand(MappedProblem problem, LinearWall wall, Journal journal) {
        int d = geometry.dimension();
        Supplier<Expansion> expansions = () -> new Expansion(
                problem,
                problem.terms(),
                Collections.nCopies(d, 1),
                List.of(wall.face()),
                List.of(wall),
                journal,
                Math.max(0, degree - 2));
        Expansion first = expansions.get();
        boolean varies =
                IntStream.range(0, d).anyMatch(axis -> axis != wall.face().axis() && first.variesAlong(axis));
        double[][][] found = new double[varies ? lattice.size() : Math.min(1, lattice.size())][powers][];
        geometry.workers().forEach(powers == 0 ? 0 : found.length, 50_000, (worker, from, to) -> {
            Expansion expansion = expansions.get();
            for (int site = from; site < to; site++) {
                expansion.expand(lattice.point(site, 0));
                LocalOperator q = expansion.operator(0);
                LocalOperator b = expansion.operator(1);
                LocalOperator power = q;
                for (int j = 0; j < powers; j++) {
                    power = j > 1 ? q.after(power) : power;
                    found[site][j] = functional(j == 0 ? b : b.after(power));
                }
            }
        });
        return found;
    }

    private static double[] functional(LocalOperator operator) {
        double[] weights = new double[operator.terms()];
        for (int term = 0; term < weights.length; term++) {
            Taylor coefficient = operator.coefficient(term);
            weights[term] = coefficient == null ? 0 : coefficient.value();
            for (int axis = 0; axis < operator.dimension(); axis++) {
                weights[term] *= Lagrange.factorial(operator.order(term, axis));
            }
        }
        return weights;
    }

    /** A field with a sampler for each worker, which serves the lowest powers. */
    record Compiled(List<SeriesSampler> samplers, int powers) {}

    /** Compiles a field for {@link #subtract}. Each power that is left out saves two degrees of its series. */
    Compiled compile(Field f, int leftOut) {
        return new Compiled(
                IntStream.range(0, geometry.workers().count())
                        .mapToObj(worker ->
                                new SeriesSampler(List.of(f), geometry.resolution(), scales, degree - 2 * leftOut))
                        .toList(),
                powers - leftOut);
    }

    /**
     * Subtracts B Q^j f, for each compiled power j, from the blocks of a table that follow one another from
     * {@code start} on. f is a time derivative of the source of the given order.
     */
    void subtract(Compiled f, int order, double t, double[] table, int start) {
        int sites = lattice.size();

        geometry.workers().forEach(f.powers == 0 ? 0 : sites, 10_000, (worker, from, to) -> {
            SeriesSampler sampler = f.samplers.get(worker);
            double[] at = {0, 0, 0, t};
            for (int site = from; site < to; site++) {
                lattice.move(at, site);
                sampler.expand(at);
                double[] terms = sampler.terms(0);
                for (int j = 0; j < f.powers; j++) {
                    double[] w = weights[weights.length == 1 ? 0 : site][j];
                    double sum = 0;
                    for (int term = 0; term < w.length; term++) {
                        if (w[term] != 0) {
                            sum += w[term]
                                    * (Double.isFinite(terms[term]) ? terms[term] : nonFinite.at(order + term, at));
                        }
                    }
                    table[start + j * sites + site] -= sum;
                }
            }
        });
    }
}
