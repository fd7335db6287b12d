package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.wall.Auxiliaries;
import org.lcbc.engine.wall.WallState;

/** The matrix shift M - J on the nodes and the single numbers, from which the fields on walls are eliminated. */
final class ShiftedJacobian {
    /** Of the fastest rate: what rounding leaves of a row that does not notice a constant, with the solve on the walls. */
    private static final double ROUNDING = 1e-12;

    static final double[] NO_SOURCE = {};

    final Jacobian jacobian;
    final double shift;

    private final Discretization system;
    private final @Nullable FieldElimination fields;

    ShiftedJacobian(Jacobian jacobian, double shift) {
        this.jacobian = jacobian;
        this.shift = shift;
        system = jacobian.system;
        fields = system.auxiliaries().mesh().size() == 0 ? null : new FieldElimination(jacobian, shift);
    }

    /** The nodes x with some single numbers, and with the fields that follow from those and from a source in their equations. */
    State state(double[] x, double[] values, double[] source) {
        jacobian.clear(x);
        jacobian.spread(x);
        if (fields == null) {
            return jacobian.state(x, values);
        }
        double[] given = Arrays.copyOf(
                values, values.length + system.auxiliaries().mesh().size());
        fields.follow(x, given, source);
        return jacobian.state(x, given);
    }

    /** out = the rows of the nodes, times a {@link #state}. That is filled. */
    void apply(State state, double[] out) {
        system.fill(state, Moment.NONE);
        system.ratesAtNodes(state, Moment.NONE, -1, shift, out);
        jacobian.clear(out);
    }

    /** The same without a source. */
    void apply(double[] x, double[] values, double[] out) {
        apply(state(x, values, NO_SOURCE), out);
    }

    /** The same for the rows of the single numbers, which read no ghost. */
    double[] applyBorder(double[] x, double[] values, double[] source) {
        if (values.length == 0) {
            return values;
        }
        WallState read = system.fillNodes(state(x, values, source), Moment.NONE);
        double[] rows = new double[values.length];
        for (int k = 0; k < rows.length; k++) {
            Auxiliaries.Scalar scalar = jacobian.scalars.get(k);
            double mass = !scalar.isUnknown() ? 1 : scalar.role() == Auxiliary.Role.RATE ? shift : 0;
            rows[k] = mass * values[k] - read.law(k);
        }
        return rows;
    }

    /** Gives the entries of the nodes in the row of J at a node that is no constraint, times a factor. */
    void row(int place, double factor, Kernel.Entries entries) {
        FieldElimination walls = fields;
        int first = jacobian.layout.firstScalar();
        jacobian.rows()
                .row(
                        place,
                        factor,
                        walls == null
                                ? entries
                                : (column, weight) -> {
                                    if (column < first) {
                                        entries.add(column, weight);
                                    } else {
                                        walls.row(column - first, weight, entries);
                                    }
                                });
    }

    boolean hasFields() {
        return fields != null;
    }

    /** The state in which one unknown is 1 on all blocks, and the fields have followed. */
    State constant(int unknown) {
        double[] x = system.newArray();
        ShiftedSolve.addConstant(jacobian.layout, x, unknown, 1);
        return state(x, new double[jacobian.scalars.size()], NO_SOURCE);
    }

    /** The unknowns whose own rows do not notice a constant that is added to them on all blocks. */
    int[] floating() {
        boolean linked = fields != null || system.auxiliaries().reads(symbol -> symbol.kind() == Symbol.Kind.LINK);
        return IntStream.range(0, shift == 0 ? jacobian.layout.unknowns() : 0)
                .filter(k -> linked ? vanishesOnConstant(k) : jacobian.floats(k))
                .toArray();
    }

    private boolean vanishesOnConstant(int unknown) {
        double[] out = system.newArray();
        apply(constant(unknown), out);
        return jacobian.layout.only(unknown).maxNorm(out) <= ROUNDING * jacobian.fastestRate(unknown);
    }
}
