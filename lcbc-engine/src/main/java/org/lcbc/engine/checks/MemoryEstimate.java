package org.lcbc.engine.checks;

import java.util.List;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Separation;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Plan;

/** About how many bytes a run takes on this rank. It is worked out from the formulas alone, before anything is allocated. */
public final class MemoryEstimate {
    private MemoryEstimate() {}

    /** Of all unknowns, given the geometry of each block. */
    public static double of(Model model, Plan plan, List<Geometry> blocks) {
        return model.parts().stream()
                .mapToDouble(part -> of(part, plan, blocks.get(part.blockNumber())))
                .sum();
    }

    /** Of one unknown on one block. */
    public static double of(Part part, Plan plan, Geometry geometry) {
        Model model = part.model();
        Grid grid = geometry.grid();
        int d = grid.dimension();
        int p = grid.halo();
        Operator operator = part.operator();
        boolean curved = geometry.chart().jacobian().constantValue().isEmpty();
        int variable = operator.value().constantValue().isEmpty() ? 1 : 0;
        for (int i = 0; i < d; i++) {
            variable += curved || operator.derivative(i).constantValue().isEmpty() ? 1 : 0;
            for (int j = i; j < d; j++) {
                variable += curved
                                || operator.secondDerivative(i, j)
                                        .constantValue()
                                        .isEmpty()
                        ? 1
                        : 0;
            }
        }
        Separation source = Separation.of(operator.source());
        int sources = source.shapes().size() + (source.remainder().isZero() ? 0 : 3);
        boolean implicit = model.time().map(time -> !time.isExplicit()).orElse(true);
        int levels = switch (model.kind()) {
            case STEADY -> 3;
            case HEAT -> implicit ? 2 * p + 13 : 4;
            case WAVE -> variable > 0 ? p + 3 : 4 + (p - 1) * sources;
        };
        boolean general = !plan.assumes(Assumption.STENCIL_FORM);
        // A remainder keeps each derivative that it reads, and its linearisation the coefficient of each.
        sources += 2
                * Symbolic.symbols(geometry.chart().pull(part.unknown().remainder()))
                        .size();
        int order = model.time().map(time -> time.integrator().value().order()).orElse(0);
        // A general wave takes a Runge-Kutta method, with up to three arrays for each order. Iterations keep their
        // remainders.
        levels = !general ? levels : model.kind() == EquationKind.WAVE ? 3 * order + 3 : levels + 12;
        double memories = (double) (grid.points() - geometry.stated().grid().points()) * (d + 1) * (curved ? d : 1.3);
        double bytes = 8.0
                * (grid.size() * (double) (variable + sources)
                        + (grid.size() + memories)
                                * (levels + (model.snapshots().isEmpty() ? 0 : 2 * p + 3))
                        + 2 * memories);
        for (int axis = 0; axis < d; axis++) {
            double anchors = grid.isPeriodic(axis)
                    ? 0
                    : (double) geometry.own(Face.of(axis, false)).size()
                            + geometry.own(Face.of(axis, true)).size();
            bytes += anchors
                    * p
                    * (60
                            + (variable > 0 && plan.uses(Plan.Closure.COMPATIBILITY)
                                    ? 150 + 8 * Math.pow(2 * p + 1, d)
                                    : 0));
        }
        // Adaptive steps keep several set-ups while they are small.
        int setUps = model.time().filter(Model.Time::mayAdapt).isPresent()
                ? Math.max(1, Math.min(32, 1_000_000 / grid.points()))
                : 1;
        return bytes
                + (implicit
                        ? setUps
                                * (model.blocks().size() > 1 ? 2 : 1)
                                * model.method().solver().value().memory(grid)
                        : 0);
    }
}
