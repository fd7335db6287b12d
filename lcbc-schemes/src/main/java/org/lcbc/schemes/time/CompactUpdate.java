package org.lcbc.schemes.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Taylor;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.schemes.kernel.Taps;

/**
 * The compact modified equation, for constant coefficients: Q^k is expanded, and each of its derivatives is taken at
 * order 2 (p + 1 - k), so the whole step is one stencil of half-width p.
 *
 * <p>The source enters as the sum over m of S_m f^(2m), where the stencil S_m holds the powers of Q that go with that
 * time derivative. S_m is applied once to each shape of the source, and at every step to what does not separate.
 */
final class CompactUpdate implements ThreeLevelStepper.Update {
    private final SemiDiscreteSystem system;
    private final Kernel.Stencil stencil;
    private final HaloExtension extension;
    private final List<Kernel.Stencil> sourceStencils = new ArrayList<>();

    /** For each shape, S_m of it, up to the last m, for which S_m is a number. */
    private final IdentityHashMap<double[], double[][]> responses = new IdentityHashMap<>();

    private final double lastWeight;
    /** The sum of S_m of what does not separate. */
    private double[] spread = {};

    CompactUpdate(SemiDiscreteSystem system, double dt) {
        this.system = system;
        extension = new HaloExtension(system.grid(), system.kernel().operator().ranks());
        int p = system.order() / 2;
        stencil = stencil(-1, dt);
        for (int m = 0; m < p - 1; m++) {
            sourceStencils.add(stencil(m, dt));
        }
        lastWeight = ThreeLevelStepper.weight(p, dt);
        system.sourceShapes().forEach(shape -> responses.put(shape, new double[p - 1][0]));
    }

    /** The sum over j of weight(j + m + 1) Q^j. It is S_m, and for m = -1 the stencil of u. */
    private Kernel.Stencil stencil(int m, double dt) {
        Grid grid = system.grid();
        int p = grid.halo();
        Taylor symbol = symbol(system.kernel().operator());
        Taylor power = Taylor.constant(grid.dimension(), 2 * p, 1);
        Taps sum = new Taps();
        for (int k = m + 1; k <= p; k++, power = power.times(symbol)) {
            for (int term = 0; k > 0 && term < power.terms(); term++) {
                if (power.term(term) != 0) {
                    Taps taps = Taps.identity();
                    for (int axis = 0; axis < grid.dimension(); axis++) {
                        int order = 2 * (p + 2 + m - k);
                        taps = taps.times(Taps.difference(power.exponent(term, axis), order, grid.stride(axis)));
                    }
                    sum.add(taps, ThreeLevelStepper.weight(k, dt) * power.term(term));
                }
            }
        }
        return system.kernel().stencil(sum.offsets(), sum.weights());
    }

    /** Q as a polynomial in the derivatives. */
    private static Taylor symbol(MappedOperator operator) {
        int dimension = operator.grid().dimension();
        int degree = 2 * operator.grid().halo();
        Taylor symbol = Taylor.constant(dimension, degree, operator.value().at(0));
        for (int k = 0; k < dimension; k++) {
            Taylor factor = Taylor.constant(dimension, degree, operator.first(k).at(0));
            for (int l = 0; l < dimension; l++) {
                factor = factor.plus(Taylor.variable(dimension, degree, l, 0)
                        .times(operator.second(k, l).at(0)));
            }
            symbol = symbol.plus(factor.times(Taylor.variable(dimension, degree, k, 0)));
        }
        return symbol;
    }

    /** Only damping brings a scale. */
    @Override
    public void apply(double[] u, double t, double unscaled, Sum sum, double[] next) {
        boolean transientSource = false;
        for (int m = 0; m < sourceStencils.size(); m++) {
            Sum source = new Sum();
            system.addSource(source, 1, Moment.derivative(t, 2 * m));
            for (int term = 0; term < source.terms(); term++) {
                double[][] known = responses.get(source.array(term));
                if (known != null) {
                    sum.add(source.weight(term), response(source.array(term), known, m));
                    continue;
                }
                if (spread.length == 0) {
                    spread = system.newArray();
                }
                double weight = source.weight(term);
                double[] values = weight == 1
                        ? source.array(term)
                        : Arrays.stream(source.array(term))
                                .map(value -> weight * value)
                                .toArray();
                extension.of(values).forEach(system::sweep);
                sourceStencils.get(m).apply(values, new Sum().add(transientSource ? 1 : 0, spread), spread);
                transientSource = true;
            }
        }
        if (transientSource) {
            sum.add(1, spread);
        }
        system.addSource(sum, lastWeight, Moment.derivative(t, 2 * sourceStencils.size()));
        stencil.apply(u, sum, next);
    }

    private double[] response(double[] shape, double[][] known, int m) {
        if (known[m].length == 0) {
            double[] extended = shape.clone();
            extension.of(extended).forEach(system::sweep);
            known[m] = new double[shape.length];
            sourceStencils.get(m).apply(extended, new Sum(), known[m]);
        }
        return known[m];
    }
}
