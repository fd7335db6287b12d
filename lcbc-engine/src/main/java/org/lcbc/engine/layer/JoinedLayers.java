package org.lcbc.engine.layer;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Join;
import org.lcbc.engine.model.Part;

/** Layers that an interface runs through are matched only if they stretch alike, so all of them take the strength of the fastest. */
final class JoinedLayers {
    private static final int SAMPLES = 32;

    private record Side(Part part, Face face) {}

    private JoinedLayers() {}

    /** How many times as fast as through a part's open face waves cross cells through any that is joined to it. */
    static double haste(Part part, Face face) {
        List<Side> sides = new ArrayList<>(List.of(new Side(part, face)));
        for (int k = 0; k < sides.size(); k++) {
            Side side = sides.get(k);
            for (Boundary boundary : side.part.boundaries()) {
                int axis = side.face.axis();
                if (boundary instanceof Boundary.Interface joined
                        && boundary.face().axis() != axis) {
                    Join join = joined.join();
                    Side beyond = new Side(
                            part.model().partsOn(join.far().block()).get(part.unknownNumber()),
                            Face.of(
                                    join.axes().get(axis),
                                    side.face.isHigh() != join.reversed().contains(axis)));
                    if (sides.stream()
                            .noneMatch(each ->
                                    each.face.equals(beyond.face) && each.part.number() == beyond.part.number())) {
                        sides.add(beyond);
                    }
                }
            }
        }
        return sides.size() == 1
                ? 1
                : sides.stream().mapToDouble(JoinedLayers::rate).max().orElseThrow() / rate(sides.get(0));
    }

    private static double rate(Side side) {
        Chart chart = Chart.of(side.part.block().mapping().coordinates());
        int dimension = side.part.model().dimension();
        int axis = side.face.axis();
        Field square = Field.ZERO;
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                square = square.plus(chart.pull(side.part.operator().secondDerivative(i, j))
                        .times(chart.metric(axis, i))
                        .times(chart.metric(axis, j)));
            }
        }
        FieldSampler sampler = new FieldSampler(List.of(square), Resolution.UNIT);
        int at = side.face.isHigh() ? SAMPLES : 0;
        double largest = 0;
        for (int[] node : Box.cube(dimension, 0, SAMPLES).with(axis, at, at).points()) {
            double[] unit = new double[4];
            for (int k = 0; k < dimension; k++) {
                unit[k] = (double) node[k] / SAMPLES;
            }
            double value = sampler.at(unit)[0];
            largest = value > largest ? value : largest;
        }
        return Math.sqrt(largest) * side.part.block().cells().get(axis);
    }
}
