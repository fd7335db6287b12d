package org.lcbc.engine.space;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** A discretisation as one run sees it: with that run's accuracy, its norm, and its Jacobian. */
public final class RunSystem extends ForwardingSystem {
    private final Discretization system;
    private final DoubleSupplier accuracy;
    private final ToDoubleFunction<double[]> norm;
    private final double[] anchor;
    private @Nullable RunSystem tangent;

    /** The accuracy is that at which iterative solves stop. It and the norm may change between steps. */
    public RunSystem(Discretization system, DoubleSupplier accuracy, ToDoubleFunction<double[]> norm) {
        this(system, accuracy, norm, new double[0]);
    }

    private RunSystem(
            Discretization system, DoubleSupplier accuracy, ToDoubleFunction<double[]> norm, double[] anchor) {
        super(system);
        this.system = system;
        this.accuracy = accuracy;
        this.norm = norm;
        this.anchor = anchor;
    }

    /** For equal steps, over which Newton's method keeps its Jacobian. */
    public static RunSystem remembering(Discretization system) {
        return new RunSystem(system, () -> 0, system::norm, new double[Newton.anchorLength(system)]);
    }

    /** The live arrays on which later solves depend. */
    public List<double[]> state() {
        return List.of(anchor);
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return system.shifted(shift, accuracy, anchor);
    }

    @Override
    public SemiDiscreteSystem linearised(double[] u, Moment data) {
        Discretization found = system.linearised(u, data);
        if (tangent == null || !tangent.system.equals(found)) {
            tangent = new RunSystem(found, accuracy, norm);
        }
        return tangent;
    }

    @Override
    public double norm(double[] u) {
        return norm.applyAsDouble(u);
    }
}
