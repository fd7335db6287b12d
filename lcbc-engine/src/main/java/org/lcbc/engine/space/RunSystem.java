package org.lcbc.engine.space;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** A discretisation as one run sees it: with that run's accuracy, its weights for the walls' variables, and its Jacobian. */
public final class RunSystem extends ForwardingSystem {
    private final Discretization system;
    private final DoubleSupplier accuracy;
    private final double[] weights;
    private final double[] anchor;
    private @Nullable RunSystem tangent;

    /** The accuracy is that at which iterative solves stop. It and the weights may change between steps. */
    public RunSystem(Discretization system, DoubleSupplier accuracy, double[] weights) {
        this(
                system,
                accuracy,
                weights,
                new double[system.shortWalls().equations().isAffine() ? 0 : Newton.anchorLength(system)]);
    }

    private RunSystem(Discretization system, DoubleSupplier accuracy, double[] weights, double[] anchor) {
        super(system);
        this.system = system;
        this.accuracy = accuracy;
        this.weights = weights;
        this.anchor = anchor;
    }

    /** The live arrays on which later solves depend. */
    public List<double[]> state() {
        return anchor.length == 0 ? List.of() : List.of(anchor);
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return system.shifted(shift, accuracy, anchor.length > 0 ? anchor : new double[Newton.anchorLength(system)]);
    }

    @Override
    public SemiDiscreteSystem linearised(double[] u, Moment data) {
        Discretization found = system.linearised(u, data);
        if (tangent == null || !tangent.system.equals(found)) {
            tangent = new RunSystem(found, accuracy, weights, anchor);
        }
        return tangent;
    }

    @Override
    public double norm(double[] u) {
        return VariableScales.norm(system, u, weights);
    }
}
