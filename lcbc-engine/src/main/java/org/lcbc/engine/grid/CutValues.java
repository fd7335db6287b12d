package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.PointReader;
import org.lcbc.engine.cut.WallPoint;
import org.lcbc.engine.cut.WallReader;
import org.lcbc.engine.cut.WallSamples;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.ranks.Partition;

/**
 * A field on a side that the fit closes, as a result.
 *
 * @param values at the points where the grid lines meet that side
 */
public record CutValues(String name, int block, Side side, Geometry geometry, double[] values) {
    private List<WallPoint> points() {
        CutRegion region = geometry.region().orElseThrow();
        return Arrays.stream(region.pointsOn(side)).mapToObj(region.points::get).toList();
    }

    /** The physical places of its values, with three coordinates. */
    public List<double[]> positions() {
        return points().stream()
                .map(point -> geometry.region().orElseThrow().canvas.position(point.at()))
                .toList();
    }

    /** Its values with their places, and the outward normals there. */
    public List<WallSamples.Sample> samples() {
        List<WallPoint> points = points();
        List<double[]> positions = positions();
        return IntStream.range(0, values.length)
                .mapToObj(k ->
                        new WallSamples.Sample(positions.get(k), points.get(k).normal(), values[k]))
                .toList();
    }

    /** Its values at the points of the same field on any grid, in a row that can be compared like the nodes of a block. */
    public NodalValues at(CutValues other) {
        CutRegion region = geometry.region().orElseThrow();
        List<double[]> places =
                other.positions().stream().map(region.canvas::index).toList();
        List<double[]> normals = other.points().stream().map(WallPoint::normal).toList();
        double[] found = region.equals(other.geometry.region().orElseThrow())
                ? values
                : WallReader.of(region, side, places, normals, PointReader.tiles(region, places, normals))
                        .read(values);
        int cells = Math.max(found.length, 2 * region.canvas.grid.halo() + 2);
        return new NodalValues(
                Partition.whole(Mapping.of(Field.coordinate(0)), List.of(cells)),
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(k -> found[k % found.length])
                        .toArray());
    }
}
