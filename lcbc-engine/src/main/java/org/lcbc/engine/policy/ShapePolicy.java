package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.discrete.Workers;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutGrid;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StoredField;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Drawing;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Material;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.model.Side;

/** Draws a model's shapes on its grid, and keeps the materials and the walls that show there. */
public final class ShapePolicy {
    private ShapePolicy() {}

    /** Of a model that has its cells, and is not yet validated. */
    public static Model draw(Model model, Workers workers, Journal journal) {
        if (model.drawing().isEmpty()) {
            return model;
        }
        Block first = model.blocks().get(0);
        if (!Canvas.suits(first.mapping())) {
            throw model.refuse(
                    "shapes",
                    "Shapes are drawn on an interval, a rectangle or a box whose coordinates rise along its axes, with or without"
                            + " stretching. Give the domain such a type, and cut its outline with a shape that has remove = \"outside\".");
        }
        CutGrid cut = CutGrid.of(model, first.cells(), workers);
        cut.brokenSeam.ifPresent(node -> {
            throw model.refuse(
                    "shapes",
                    "The two ends of a periodic axis differ at " + describe(cut.canvas, Canvas.point(node))
                            + ". Draw a shape that crosses one end at the other too.");
        });
        ThinPolicy.review(model, cut, journal);
        PointContacts.review(model, cut, journal);
        List<Integer> shown = IntStream.range(0, model.blocks().size())
                .filter(material -> cut.region(material).size() > 0)
                .boxed()
                .toList();
        if (shown.isEmpty()) {
            throw model.refuse(
                    "shapes",
                    "The shapes leave nothing of the domain, which runs from " + Figures.point(first.position(0, 0, 0))
                            + " to " + Figures.point(first.position(1, 1, 1))
                            + ". Check their places, their units and each 'remove'.");
        }
        Model kept = shown.size() == model.blocks().size() ? model : keeping(model, shown);
        CutGrid drawn = CutGrid.of(kept, first.cells(), workers);
        Model walled = kept.with(
                IntStream.range(0, shown.size())
                        .mapToObj(k -> withWalls(kept, k, drawn.region(k)))
                        .toList(),
                List.of());
        ThinPolicy.reviewStart(walled, drawn, journal);
        RegionPolicy.review(walled, drawn, journal);
        return walled;
    }

    static String describe(Canvas canvas, double[] at) {
        return Figures.point(Arrays.copyOf(canvas.position(at), canvas.dimension));
    }

    private static Model keeping(Model model, List<Integer> shown) {
        Drawing drawing = model.drawing().orElseThrow().keeping(shown);
        return model.with(
                shown.stream()
                        .map(model.blocks()::get)
                        .map(block -> block.of(block.material()
                                .map(material -> new Material(
                                        drawing,
                                        shown.indexOf(material.number()),
                                        material.contacts().stream()
                                                .filter(contact -> shown.contains(contact.other()))
                                                .map(contact -> contact.to(shown.indexOf(contact.other())))
                                                .toList()))))
                        .toList(),
                List.of());
    }

    /** A material has only the conditions of the sides that bound it, and needs all of those. */
    private static Block withWalls(Model model, int number, CutRegion region) {
        Block block = model.blocks().get(number);
        List<Side> sides = block.sides()
                .filter(side -> (side.face().isPresent() && !region.fitsFaces)
                        ? !block.mapping().isPeriodic(side.asFace().axis())
                        : region.touches(side))
                .toList();
        List<Model.Unknown> unknowns = new ArrayList<>();
        for (Part part : model.partsOn(number)) {
            List<Side> bare = sides.stream()
                    .filter(side -> !part.walls().containsKey(side)
                            && side.face().filter(block::isAxis).isEmpty())
                    .toList();
            if (!bare.isEmpty()) {
                throw model.refuse(
                        "boundary",
                        "There is no condition on "
                                + Figures.list(
                                        bare.stream().map(Side::name).limit(8).toList())
                                + ". Add one, as in " + bare.get(0).name().split("\\.", -1)[0]
                                + " = \"u = 0\", or cover every wall not named with all = \"u_n = 0\".");
            }
            StoredField.startsOf(part).forEach(earlier -> checkCovers(earlier, region));
            Map<Side, BoundaryCondition> walls = new LinkedHashMap<>(part.walls());
            walls.keySet().retainAll(sides);
            walls.forEach((side, condition) -> checkClear(part, side, condition, region));
            unknowns.add(part.unknown().with(walls));
        }
        return block.with(List.copyOf(unknowns))
                .declaring(block.auxiliaries().stream()
                        .filter(each -> each.side().stream().allMatch(sides::contains))
                        .toList());
    }

    private static void checkCovers(StoredField earlier, CutRegion region) {
        region.points.stream()
                .map(point -> region.canvas.position(Canvas.point(region.canvas.node(point.place()))))
                .filter(x -> Double.isNaN(earlier.at(x, 0)))
                .findFirst()
                .ifPresent(x -> {
                    throw StoredField.outside(Arrays.copyOf(x, region.canvas.dimension));
                });
    }

    private static void checkClear(Part part, Side side, BoundaryCondition condition, CutRegion region) {
        if (condition.layer().isPresent() && side.face().isPresent() && region.fitsFaces) {
            throw part.refuse(
                    side.key(),
                    "Where a face is open, the shapes must stay "
                            + (part.model().method().order() + 3)
                            + " cells away from all faces. Enlarge the domain, use more cells, or use 'absorbing' here.");
        }
    }

    /** The fit takes a wall that reads the velocity only from an integrator that has one. */
    static Plan plan(Plan plan, Model model, List<Geometry> blocks) {
        Optional<Side> general = model.parts().stream()
                .flatMap(part -> part.walls().entrySet().stream()
                        .filter(wall -> blocks.get(part.blockNumber()).isCut(wall.getKey())
                                && !wall.getValue().isPlain()))
                .map(Map.Entry::getKey)
                .findFirst();
        return general.filter(any -> plan.assumes(Assumption.LINEAR_WAVE))
                .map(side ->
                        plan.without(Assumption.LINEAR_WAVE, "the condition on " + side.words() + ", near a shape"))
                .orElse(plan);
    }
}
