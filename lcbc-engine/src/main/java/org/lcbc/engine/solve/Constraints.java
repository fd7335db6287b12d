package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.mapped.Slot;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.space.Discretization;

/** The variables that have constraints, in a problem that goes on in time. Steps of backward Euler that are far shorter than any of its times show them. */
public final class Constraints {
    /** The shift of those steps, over the fastest rate of the grid, and at least over that of the whole run. */
    private static final double OVER_GRID = 100;

    private static final double OVER_RUN = 1e6;

    /**
     * How a variable answers a residual of its constraint, as the step shortens.
     *
     * @param growth its own factor for a tenth of the step: 1 for the index 1, 10 for the index 2, and so on
     * @param ofSolution the factor on the solution from a step as long as the run to the short one
     */
    public record Response(Auxiliary variable, double growth, double ofSolution) {}

    private final Discretization system;
    private final List<Slot> places;
    private final double shift;

    public Constraints(Discretization system) {
        this.system = system;
        places = system.components().stream()
                .flatMap(part -> Slot.of(part.problem(), part.segment().tail()).stream())
                .filter(slot -> slot.variable().role() == Auxiliary.Role.CONSTRAINT)
                .toList();
        shift = places.isEmpty()
                ? 0
                : Math.max(
                        OVER_GRID * system.sampled().spectrum().decay(),
                        OVER_RUN / system.model().end());
    }

    /**
     * Makes a state obey them at a time. The first step takes the impulse that this may need, and the second gives the variables. What both
     * do besides is extrapolated away.
     */
    public void impose(double[] u, double time) {
        if (places.isEmpty()) {
            return;
        }
        SemiDiscreteSystem.ShiftedSolver solver = new SemiDiscreteAdapter(system).shifted(shift);
        double[][] levels = {u, u, u};
        double[] right = system.newArray();
        for (int k = 1; k < levels.length; k++) {
            levels[k] = levels[k - 1].clone();
            system.combine(new Sum().add(shift, levels[k]), right);
            solver.solve(levels[k], right, Moment.at(time).plus(k / shift, time, 1));
        }
        system.combine(new Sum().add(2, levels[1]).add(-1, levels[2]), u);
        places.forEach(place -> System.arraycopy(levels[2], place.offset(), u, place.offset(), place.length()));
        system.fill(u, null, Moment.at(time));
    }

    /** That of each single number, about a state that obeys them. */
    public List<Response> responses() {
        List<Slot> numbers =
                places.stream().filter(place -> place.variable().isNumber()).toList();
        if (numbers.isEmpty()) {
            return List.of();
        }
        Jacobian jacobian = new Jacobian(system.linearisedAtStart(0));
        List<ShiftedSolve> solves = Arrays.stream(new double[] {system.sampled().slowestRate(), shift, 10 * shift})
                .mapToObj(each -> jacobian.shifted(each, () -> 0))
                .toList();
        return numbers.stream()
                .map(place -> {
                    double[][] x = new double[solves.size()][];
                    Arrays.setAll(x, k -> answer(solves.get(k), place));
                    return new Response(
                            place.variable(),
                            numbers.stream()
                                            .mapToDouble(each -> Math.abs(x[2][each.offset()]))
                                            .max()
                                            .orElseThrow()
                                    / numbers.stream()
                                            .mapToDouble(each -> Math.abs(x[1][each.offset()]))
                                            .max()
                                            .orElseThrow(),
                            system.norm(x[1]) == 0 ? 0 : system.norm(x[1]) / system.norm(x[0]));
                })
                .toList();
    }

    private double[] answer(ShiftedSolve solve, Slot place) {
        double[] x = system.newArray();
        double[] right = system.newArray();
        right[place.rate()] = 1;
        solve.solve(x, right);
        return x;
    }
}
