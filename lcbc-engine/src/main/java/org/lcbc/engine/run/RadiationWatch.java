package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Subexpressions;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.data.DerivedField;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;

/** Warns of a wall that radiates below absolute zero: one whose condition holds the fourth power of something negative. */
final class RadiationWatch {
    /** Of the largest temperature on the wall: less than this below zero is the scheme's undershoot. */
    private static final double UNDERSHOOT = 0.01;

    private record Wall(Part part, Face face, DerivedField temperature) {}

    private final List<Wall> walls = new ArrayList<>();
    private final Journal journal;

    /** A problem with an exact solution is a test, and need not be physical. */
    RadiationWatch(Simulation simulation) {
        journal = simulation.journal();
        Model model = simulation.model();
        for (Part part : model.kind() == EquationKind.WAVE ? List.<Part>of() : model.parts()) {
            Geometry geometry = simulation.blocks().get(part.blockNumber());
            part.conditions().forEach((face, condition) -> {
                Field free = Field.ONE;
                for (int k = 0;
                        part.exact().isEmpty()
                                && !condition.isPlain()
                                && k < condition.parts().size();
                        k++) {
                    Field region = condition.regions().get(k);
                    for (Field base : Subexpressions.fourthPowers(
                            condition.parts().get(k).applyTo(Field.unknown(), model.dimension()))) {
                        if (Symbolic.symbols(base).equals(List.of(Symbol.unknown()))) {
                            Field covered = geometry.chart()
                                    .facing(face.axis(), face.isHigh())
                                    .pull(base.times(region.select(free, Field.ZERO)));
                            walls.add(new Wall(part, face, new DerivedField(geometry, Optional.of(face), covered)));
                        }
                    }
                    free = region.select(Field.ZERO, free);
                }
            });
        }
    }

    void inspect(Frame frame) {
        walls.removeIf(wall -> {
            Frame own = frame.parts().get(wall.part.number());
            DoubleSummaryStatistics values = own.geometry()
                    .partition()
                    .group()
                    .combine(Arrays.stream(wall.temperature.values(own::arrayOf, own.time()))
                            .summaryStatistics());
            boolean below = values.getMin()
                    < -UNDERSHOOT
                            * Math.max(
                                    values.getMax(),
                                    own.range().getMax() - own.range().getMin());
            if (below) {
                journal.warn(wall.part.place("boundary." + wall.face) + ": The wall radiates "
                        + Figures.brief(-values.getMin())
                        + " below absolute zero"
                        + (frame.time() > 0 ? " at " + wall.part.model().when(frame.time()) : "")
                        + ". Give temperatures in kelvin; or, for Celsius, give 'radiation' absolute_zero = -273.15.");
            }
            return below;
        });
    }
}
