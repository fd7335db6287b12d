package org.lcbc.schemes.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;

/**
 * BDF of order k: the polynomial through the new level and the k before it obeys the equation at the new time. The
 * first k - 1 steps are taken by an L-stable one-step method of at least the same order, so no order is lost. Rough
 * initial data get 2k of them, which smooth them before they can stir the slowly fading parasitic modes of BDF.
 */
final class BdfStepper implements Stepper {
    private final SemiDiscreteSystem system;
    private final Function<double[], Stepper> oneStep;
    private final double dt;

    /** The newest level first. */
    private final List<double[]> levels = new ArrayList<>();

    /** The weights of the new level and then the old ones in dt u_t. */
    private final double[] slope;

    private final double[] extrapolation;
    private final double[] rhs;
    private @Nullable Stepper starter;
    private SemiDiscreteSystem.@Nullable ShiftedSolver solver;

    /** Prepares, for a shift, what solves a step from its extrapolated guess. */
    private final DoubleFunction<SemiDiscreteSystem.ShiftedSolver> corrector;

    BdfStepper(
            SemiDiscreteSystem system,
            int order,
            Function<double[], Stepper> oneStep,
            DoubleFunction<SemiDiscreteSystem.ShiftedSolver> corrector,
            double dt) {
        this.corrector = corrector;
        this.system = system;
        this.oneStep = oneStep;
        this.dt = dt;
        levels.add(system.initial(0));
        rhs = system.newArray();
        while (levels.size() < order) {
            levels.add(system.newArray());
        }
        slope = Lagrange.derivatives(Lagrange.nodes(0, -1, order + 1), 0)[1];
        extrapolation = Lagrange.derivatives(Lagrange.nodes(0, -1, order), 1)[0];
    }

    @Override
    public void advance(long step) {
        double[] next = levels.get(levels.size() - 1);
        if (step < (system.startsRough() ? 2 * levels.size() : levels.size() - 1)) {
            if (starter == null) {
                starter = oneStep.apply(solution().clone());
            }
            starter.advance(step);
            System.arraycopy(starter.solution(), 0, next, 0, next.length);
        } else {
            starter = null;
            if (solver == null) {
                solver = corrector.apply(slope[0] / dt);
            }
            Sum past = new Sum();
            Sum guess = new Sum();
            for (int j = 0; j < levels.size(); j++) {
                past.add(-slope[j + 1] / dt, levels.get(j));
                guess.add(extrapolation[j], levels.get(j));
            }
            system.combine(past, rhs);
            system.combine(guess, next);
            solver.solve(next, rhs, Moment.at((step + 1) * dt));
        }
        Collections.rotate(levels, 1);
    }

    @Override
    public double[] solution() {
        return levels.get(0);
    }

    @Override
    public List<double[]> state() {
        return List.copyOf(levels);
    }
}
