package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.checks.Scales;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.layer.LayerRegion;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.space.SampledPart;

/** Chooses the thickness of the absorbing layers behind open faces, and refuses those that would not be matched. */
public final class LayerPolicy {
    /**
     * A layer of t cells damps a wave at the angle a by exp(-t cos a), there and back. One that comes back X cells further along has
     * cos a = 2 t / X, so t^2 = 6 X leaves 1e-5. The least thickness keeps the layer's own reflection below that.
     */
    private static final double GRAZING = 6;

    private static final int THINNEST = 20;
    private static final int THICKEST = 80;

    /** Of the skewness, and of a negative sigma beside the largest: a departure that reflects less than the layer may. */
    private static final double SLIGHT = 1e-4;

    private LayerPolicy() {}

    /** The geometry of each block, with the layers that its open faces need. Layers that are joined must be equally thick. */
    public static List<Geometry> extend(Model model, List<Geometry> stated) {
        List<int[]> margins = IntStream.range(0, stated.size())
                .mapToObj(k -> margins(model.partsOn(k), stated.get(k)))
                .toList();
        int thickest = margins.stream().flatMapToInt(Arrays::stream).max().orElseThrow();
        return IntStream.range(0, stated.size())
                .mapToObj(k -> extend(
                        model,
                        model.blocks().get(k),
                        stated.get(k),
                        Arrays.stream(margins.get(k))
                                .map(cells -> cells > 0 && stated.size() > 1 ? thickest : cells)
                                .toArray()))
                .toList();
    }

    private static int[] margins(List<Part> parts, Geometry stated) {
        int[] margins = new int[6];
        for (Part each : parts) {
            each.conditions().forEach((face, condition) -> {
                condition
                        .layer()
                        .ifPresent(cells -> margins[face.index()] =
                                Math.max(margins[face.index()], cells > 0 ? cells : thickness(each, stated, face)));
                if (parts.stream()
                        .anyMatch(
                                other -> other.number() < each.number() && isOpen(other, face) != isOpen(each, face))) {
                    throw each.refuse(
                            "boundary." + face,
                            "A face is open for all unknowns or for none. Use 'absorbing' for one alone.");
                }
                if (isOpen(each, face)
                        && Symbolic.symbols(each.unknown().remainder()).stream()
                                .anyMatch(symbol -> symbol.spaceOrder() > 0)) {
                    throw each.refuse(
                            "boundary." + face,
                            "At an open face, the terms with derivatives in space must be linear, uncoupled and constant in time. Use 'absorbing' here.");
                }
            });
        }
        return margins;
    }

    private static Geometry extend(Model model, Block block, Geometry stated, int[] margins) {
        if (Arrays.stream(margins).allMatch(cells -> cells == 0)) {
            return stated;
        }
        WellPosednessChecks.cells(
                model,
                block,
                block.mapping(),
                IntStream.range(0, stated.dimension())
                        .mapToObj(axis -> block.cells().get(axis) + margins[2 * axis] + margins[2 * axis + 1])
                        .toList(),
                stated.partition().count());
        return stated.extended(margins);
    }

    /** Between walls or around a straight period, a wave can run along the face for the whole time. */
    private static int thickness(Part part, Geometry geometry, Face face) {
        Operator terms = MappedProblem.map(part.operator(), geometry);
        Lattice lattice = geometry.nodes().on(face).thinned(32);
        Field across = terms.secondDerivative(face.axis(), face.axis());
        double travelled =
                part.model().end() * geometry.survey(across.sqrt(), lattice).largest();
        double along = 0;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            if (axis != face.axis()) {
                Field other = terms.secondDerivative(axis, axis);
                boolean leaves = other.dependsOn(face.axis())
                        || isOpen(part, Face.of(axis, false))
                        || isOpen(part, Face.of(axis, true));
                double length = part.block().cells().get(axis)
                        * geometry.survey(across.dividedBy(other).sqrt(), lattice)
                                .largest();
                along = Math.max(
                        along,
                        leaves
                                ? Math.min(travelled, geometry.grid().isPeriodic(axis) ? length / Math.PI : length)
                                : travelled);
            }
        }
        return (int) Math.max(THINNEST, Math.min(THICKEST, Math.ceil(Math.sqrt(GRAZING * (along > 0 ? along : 0)))));
    }

    private static boolean isOpen(Part part, Face face) {
        return part.boundaries().get(face.index()) instanceof Boundary.Layer;
    }

    /** Runs a check of the whole grid. If it fails only beyond the stated domain, the refusal says so. */
    public static <T> T admit(Geometry geometry, Function<Geometry, T> check) {
        T inside = check.apply(geometry.stated());
        try {
            return geometry.stated().equals(geometry) ? inside : check.apply(geometry);
        } catch (InputException refusal) {
            throw new InputException(
                    refusal.getMessage()
                            + " That is in the layer beyond an open face, where the formulas of the domain and of the equation go on."
                            + " Give 'open' fewer cells, or use 'absorbing'.",
                    refusal);
        }
    }

    public static void review(SampledPart sampled) {
        MappedProblem problem = sampled.problem();
        Geometry geometry = problem.geometry();
        for (LayerRegion region : LayerRegion.all(problem)) {
            Lattice lattice =
                    LayerRegion.lattice(problem.grid(), region.nodes(), -1).thinned(24);
            String key = "boundary." + region.faces().get(0);
            List<Extent> sigmas = geometry.sampler(region.stretched().stream()
                            .map(axis -> region.sigma(problem, axis))
                            .toList())
                    .survey(lattice, 0);
            double largest = sigmas.stream().mapToDouble(Extent::largest).max().orElseThrow();
            if (sigmas.stream().anyMatch(sigma -> sigma.nonFiniteAt >= 0 || sigma.min < -SLIGHT * largest)) {
                throw problem.part()
                        .refuse(
                                key,
                                "An open face must be flat or convex, on a mapping that is a formula, and waves must not speed up beyond it. Use 'absorbing' here.");
            }
            if (problem.largestSkewness(lattice) > SLIGHT) {
                throw problem.part()
                        .refuse(
                                key,
                                "Beyond an open face the grid lines must meet at right angles, and the equation must have no mixed derivative. Use 'absorbing' here.");
            }
            warnOfData(sampled, region, lattice);
        }
    }

    /** The layer is matched for waves that come from inside. A constant is no wave. */
    private static void warnOfData(SampledPart sampled, LayerRegion region, Lattice layer) {
        MappedProblem problem = sampled.problem();
        Lattice inside = LayerRegion.lattice(problem.grid(), problem.geometry().statedNodes(), -1)
                .thinned(problem.grid().dimension() == 3 ? 32 : 256);
        Field u = problem.initial(0);
        Map<String, Field> fields = new LinkedHashMap<>();
        fields.put("initial u", u.minus(problem.geometry().evaluate(List.of(u), layer.point(0, 0))[0]));
        fields.put("initial u_t", problem.initial(1));
        fields.put("source", problem.terms().source());
        double[] peaks = sampled.given().timeline().peaks();
        List<String> found = new ArrayList<>();
        fields.forEach((name, field) -> {
            if (Scales.largest(problem, field, layer, peaks) > SLIGHT * Scales.largest(problem, field, inside, peaks)) {
                found.add(name);
            }
        });
        problem.linearWalls().forEach((face, wall) -> {
            if (region.faces().stream().noneMatch(open -> open.axis() == face.axis())
                    && Scales.largest(problem, wall.data(), layer.on(face), peaks)
                            > SLIGHT * Scales.largest(problem, wall.data(), inside.on(face), peaks)) {
                found.add("data of the " + face + " face");
            }
        });
        if (!found.isEmpty()) {
            sampled.journal()
                    .warn(
                            "The " + Figures.list(found)
                                    + " must vanish at an open face and beyond it, and do not. The layer damps what starts there,"
                                    + " so the result is not that of free space. Enlarge the domain; for an incoming wave, solve for the scattered part.");
        }
    }
}
