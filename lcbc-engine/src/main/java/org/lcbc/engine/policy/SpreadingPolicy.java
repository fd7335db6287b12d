package org.lcbc.engine.policy;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.wall.WallMesh;

/** Along a cut wall, only a field that diffuses is stable. The wall's points are uneven, so a drift or a wave alone lets noise grow. */
public final class SpreadingPolicy {

    /** The largest cell Peclet number. */
    private static final double PECLET = 1.5;

    private SpreadingPolicy() {}

    /** Refuses the other fields, as they are at the start. */
    public static void review(Discretization system) {
        List<WallMesh.Patch> patches = system.auxiliaries().mesh().patches();
        for (int k = 0; k < patches.size(); k++) {
            if (patches.get(k).isCut()
                    && system.auxiliaries().lawOfPatch(k).symbols().stream().anyMatch(SpreadingPolicy::isSlope)) {
                review(patches.get(k), (NodalFunction.Linear)
                        system.linearisedAtStart(0).auxiliaries().lawOfPatch(k));
            }
        }
    }

    private static boolean isSlope(Symbol symbol) {
        return symbol.kind() == Symbol.Kind.FIELD && symbol.spaceOrder() > 0;
    }

    private static void review(WallMesh.Patch patch, NodalFunction.Linear law) {
        CutRegion region = patch.problem().geometry().region().orElseThrow();
        Canvas canvas = region.canvas;
        int[] numbers = region.pointsOn(patch.side());
        double worst = 0;
        for (int i = 0; i < numbers.length; i++) {
            double[] at = region.points.get(numbers[i]).at();
            double[] drift = new double[3];
            double diffusion = 0;
            double cell = 0;
            for (int axis = 0; axis < canvas.dimension; axis++) {
                double cells = canvas.grid.cells(axis);
                drift[axis] = factor(law, patch, axis, 1, i) / cells;
                diffusion += factor(law, patch, axis, 2, i) / (cells * cells);
                cell = Math.max(cell, canvas.spacing(axis, at));
            }
            // The wall's curvature brings a term along its normal, which multiplies zero.
            double[] normal = region.points.get(numbers[i]).normal();
            double speed = Canvas.length(Canvas.moved(drift, -Canvas.dot(drift, normal), normal));
            diffusion = (patch.source().role() == Auxiliary.Role.RATE ? diffusion : Math.abs(diffusion))
                    / (canvas.dimension - 1);
            worst = Math.max(worst, diffusion > 0 ? speed * cell / diffusion : Double.POSITIVE_INFINITY);
        }
        if (worst > PECLET && canvas.dimension > 1) {
            throw patch.problem()
                    .part()
                    .refuse(
                            patch.source().key(),
                            "A field must diffuse along a cut wall if its equation has derivatives there, or noise would grow. On "
                                    + patch.side().words()
                                    + (Double.isFinite(worst)
                                            ? " its cell Peclet number is " + Figures.rough(worst) + ". Use "
                                                    + (long) Math.ceil(worst / PECLET) + " times the cells"
                                            : " it does not. Give it a term in surface_laplacian and one order in time")
                                    + ", or build the domain of [blocks] whose faces follow that wall.");
        }
    }

    /** That of the field's own derivative of some order along one axis, at a point. */
    private static double factor(NodalFunction.Linear law, WallMesh.Patch patch, int axis, int order, int point) {
        return IntStream.range(0, law.symbols().size())
                .filter(k -> {
                    Symbol symbol = law.symbols().get(k);
                    return isSlope(symbol)
                            && symbol.name().equals(patch.source().name())
                            && symbol.spaceOrder() == order
                            && symbol.order(axis) == order;
                })
                .mapToDouble(k -> law.outputs()[1 + k][point])
                .sum();
    }
}
