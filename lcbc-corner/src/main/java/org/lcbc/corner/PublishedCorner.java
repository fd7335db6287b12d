package org.lcbc.corner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.LocalSystem;
import org.lcbc.api.closure.Patch;

/**
 * The square corner systems of Al Hassanieh, Banks, Henshaw and Schwendeman: their conditions (66), (136) and (140).
 *
 * <p>Their Dirichlet-Dirichlet, Neumann-Neumann and Dirichlet-Neumann row sets follow one rule. Let e be the order of
 * the other wall's condition, 0 or 1. The row (nu, mu) is dropped if mu is below 2 nu + e and of the same parity, since
 * for the Laplacian the other wall's rows imply it. At mu = 2 nu + e the two walls' rows coincide, and are averaged.
 * Robin and oblique conditions take the rows of a Neumann wall.
 */
public final class PublishedCorner implements CornerClosurePlugin {
    /** On an orthogonal grid a ghost's weights on the nodes add up to about one in size. */
    private static final double LARGEST_GAIN = 1e7;

    @Override
    public String name() {
        return "published";
    }

    @Override
    public String description() {
        return "the square systems of the LCBC paper, singular at some angles";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyDimensions(1, 2);
    }

    @Override
    public CornerClosure create(Context context) {
        return (patch, rows) -> {
            CornerAlgebra algebra = new CornerAlgebra("Use method.corner = \"auto\", or change the angle.");
            GhostRule rule = system(patch, rows).rule(algebra);
            for (int target = 0; target < patch.targets().size(); target++) {
                double gain = Arrays.stream(
                                rule.weights(target), 0, rule.nodes().size())
                        .map(Math::abs)
                        .sum();
                if (gain > LARGEST_GAIN) {
                    throw algebra.singular();
                }
            }
            return rule;
        };
    }

    static LocalSystem system(Patch patch, List<Constraint> rows) {
        int[] firstKnown = {
            1 - patch.condition(0).order(), 1 - patch.condition(1).order()
        };
        return LocalSystem.interpolating(patch, select(patch, rows), firstKnown, 0);
    }

    static List<Constraint> select(Patch patch, List<Constraint> rows) {
        List<Constraint> kept = new ArrayList<>();
        Map<Integer, Constraint> averaged = new TreeMap<>();
        for (Constraint row : rows) {
            Datum datum = row.data().get(0);
            int excess = datum.totalDerivative()
                    - 2 * datum.power()
                    - patch.condition(1 - datum.wall()).order();
            if (excess == 0) {
                averaged.merge(datum.power(), row, Constraint::plus);
            } else if (excess > 0 || excess % 2 != 0) {
                kept.add(row);
            }
        }
        kept.addAll(averaged.values());
        return kept;
    }
}
