package org.lcbc.engine.policy;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.engine.checks.Vertex;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;

/** Warns where blocks meet in a way that limits the order, or that the equation may not mean. */
public final class InterfacePolicy {
    /** In degrees: an angle this near a right or a straight one has a singularity too weak to see. */
    private static final double SLIGHT = 1;

    private InterfacePolicy() {}

    public static void review(SampledProblem sampled) {
        List<MappedProblem> parts =
                sampled.parts().stream().map(SampledPart::problem).toList();
        List<String> places = Vertex.all(parts).stream()
                .filter(InterfacePolicy::isSingular)
                .map(Vertex::place)
                .distinct()
                .toList();
        if (!places.isEmpty()) {
            String fact =
                    "Blocks meet in a singular vertex at " + Figures.list(places.subList(0, Math.min(4, places.size())))
                            + (places.size() > 4 ? " among others" : "");
            sampled.journal()
                    .caution(
                            fact
                                    + ": a re-entrant corner, or a corner between materials or conditions. The gradient is usually infinite there, and the error then falls slowly"
                                    + " everywhere, at about first order. Stretching the blocks toward it helps.",
                            fact);
        }
        parts.forEach(part -> warnOfBareLaplacian(part.part(), sampled.journal()));
    }

    private static boolean isSingular(Vertex vertex) {
        DoubleSummaryStatistics angles = vertex.sectors().values().stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        boolean layered = angles.getCount() == 1
                || (angles.getCount() == 2
                        && angles.getMax() - angles.getMin() < 2 * SLIGHT
                        && vertex.changes() == (vertex.walls().isEmpty() ? 2 : 1));
        if (vertex.walls().isEmpty()) {
            return !layered;
        }
        boolean mixed = vertex.walls().contains(true) && vertex.walls().contains(false);
        return !layered || angles.getSum() > (mixed ? 90 : 180) + SLIGHT;
    }

    /** For waves, c^2*laplacian(u) with a jump in c is a model of its own. For heat it is nearly always a slip. */
    private static void warnOfBareLaplacian(Part part, Journal journal) {
        for (Face face : Face.all(part.model().dimension())) {
            part.join(face)
                    .filter(any -> part.model().kind() != EquationKind.WAVE
                            && part.operator().flux().isEmpty())
                    .ifPresent(join -> {
                        double[] x = part.block()
                                .position(IntStream.range(0, 3)
                                        .mapToDouble(axis -> axis != face.axis() ? 0.5 : face.isHigh() ? 1 : 0)
                                        .toArray());
                        double near = part.operator().secondDerivative(0, 0).value(x, 0);
                        double far = part.beyond(join)
                                .operator()
                                .secondDerivative(0, 0)
                                .value(x, 0);
                        boolean contact = join.conditions()
                                .get(part.unknownNumber())
                                .flow()
                                .isPresent();
                        if (Math.abs(far / near - 1) > WellPosednessChecks.MOST_JUMP
                                || (contact && Math.abs(near) != 1)) {
                            journal.warn("The equation has no div, so between blocks the flux is " + part.name(0)
                                    + "_n itself, without the coefficient. For conduction write div(k*grad("
                                    + part.name(0) + ")).");
                        }
                    });
        }
    }
}
