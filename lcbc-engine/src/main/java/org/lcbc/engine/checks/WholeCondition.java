package org.lcbc.engine.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.field.Taylor;
import org.lcbc.engine.model.Model;

/** Finds whether a face closure knows stiff walls. One that was written before them takes such a wall for a true Dirichlet wall. */
public final class WholeCondition {
    private WholeCondition() {}

    /** Whether the rows of the model's closure hold the slope of a {@link Patch#wholeCondition}. */
    public static boolean isRead(Model model) {
        int d = model.dimension();
        int p = model.method().order() / 2;
        Taylor one = Taylor.constant(d, 2 * p, 1);
        LocalOperator laplacian = LocalOperator.zero(d);
        for (int axis = 0; axis < d; axis++) {
            laplacian = laplacian.plus(one, axis, axis);
        }
        LocalOperator identity = LocalOperator.zero(d).plus(one);
        Patch patch = new Patch(p, laplacian, Map.of(0, identity), List.of());
        FaceClosure closure = model.method().face().value();
        int slope = patch.monomials().number(Arrays.copyOf(new int[] {1}, d));
        return closure.rows(patch.withStiffWall(0, identity.plus(one, 0)), 0).stream()
                .anyMatch(row -> row.data().stream().allMatch(datum -> datum.power() == 0) && row.weight(slope) != 0);
    }
}
