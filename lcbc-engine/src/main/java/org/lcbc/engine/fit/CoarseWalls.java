package org.lcbc.engine.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.WallPoint;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateLayout;

/** The linearised cut walls of one material as conductances between the nodes and the walls, for a preconditioner. */
public final class CoarseWalls {
    /** In cells: the fit holds a node no more firmly than a wall this far away would. */
    private static final double NEAREST = 0.5;

    /** A wall whose coefficient of u is this small beside that of the slope does not fix a constant. */
    private static final double ROUNDING = 1e-13;

    private final CutWalls walls;
    private final int material;
    private final Geometry geometry;
    private final CutRegion region;
    private final List<WallRows> rows;

    CoarseWalls(CutWalls walls, int material) {
        this.walls = walls;
        this.material = material;
        geometry = walls.segments.get(material).geometry();
        region = geometry.region().orElseThrow();
        rows = walls.fits.rows.stream()
                .filter(each -> each.sides.get(0).part().blockNumber() == material)
                .toList();
    }

    /** The coefficient of a symbol in the whole condition, with what its datum reads. */
    private double coefficient(WallRows own, Symbol symbol, int point) {
        double sum = own.row.factor(symbol, point);
        for (CutWalls.Varying each : walls.varying) {
            sum -= each.rows().equals(own) ? ((NodalFunction.Linear) each.datum()).coefficient(symbol, point) : 0;
        }
        return sum;
    }

    private double slope(WallRows own, String name, int point, double[] normal) {
        double sum = 0;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            sum += normal[axis] * coefficient(own, Symbol.unknown(axis).named(name), point);
        }
        return sum;
    }

    /** Whether no wall notices a constant that is added in all materials. */
    public boolean floats() {
        Symbol beyond = Symbol.unknown().named(CutPoints.BEYOND);
        return rows.stream()
                .allMatch(own -> IntStream.range(0, own.forms.length)
                        .allMatch(i -> Math.abs(coefficient(own, Symbol.unknown(), i) + coefficient(own, beyond, i))
                                <= ROUNDING * own.row.size(i)));
    }

    /** Whether a wall feeds u in proportion to itself. */
    public boolean feeds() {
        return rows.stream()
                .filter(own -> own.sides.size() == 1)
                .anyMatch(own -> IntStream.range(0, own.forms.length).anyMatch(i -> {
                    WallPoint point = region.points.get(own.row.numbers()[i]);
                    return coefficient(own, Symbol.unknown(), i)
                                    * slope(own, "", i, region.canvas.indexNormal(point.normal(), point.at()))
                            < 0;
                }));
    }

    /** * Gives what the walls add to the usual rows of second order. Those take a node outside for zero, and a face for an insulated wall with
     * half a cell.
     */
    public void visit(StateLayout layout, MappedOperator operator, CoupledSystem.Links links) {
        int offset = walls.offsets.applyAsInt(material);
        for (int k = 0;
                k < rows.size();
                k += rows.get(k).row.condition().residuals().size()) {
            WallRows first = rows.get(k);
            for (int i = 0; i < first.forms.length; i++) {
                WallPoint point = region.points.get(first.row.numbers()[i]);
                int axis = point.toward().axis();
                int place = geometry.places().own(point.place());
                if (place < 0) {
                    continue;
                }
                long own = address(layout, material, point.place());
                int[] node = region.canvas.node(point.place());
                double distance = Math.abs(point.at()[axis] - node[axis]);
                double diffusion = operator.second(axis, axis).at(place);
                node[axis] += point.sign();
                int next = region.canvas.place(node);
                boolean onFace = point.side().face().isPresent();
                if (!onFace) {
                    links.add(offset + place, own, -diffusion);
                }
                if (region.holds(next)) {
                    links.add(offset + place, address(layout, material, next), diffusion);
                }
                double[] normal = region.canvas.indexNormal(point.normal(), point.at());
                double share = Math.abs(normal[axis]);
                double conductance = diffusion * (onFace ? 2 : 1);
                if (point.beyond() < 0) {
                    double value = coefficient(first, Symbol.unknown(), i);
                    double resistance = slope(first, "", i, normal) / (value * share);
                    conductance *= resistance >= 0 ? 1 / Math.max(NEAREST, distance + resistance) : 0;
                } else {
                    conductance /= resistance(first, rows.get(k + 1), i, normal, distance, share);
                    CutRegion other = region.cut.region(point.beyond());
                    int far = other.holds(next)
                            ? next
                            : other.anchor(point.at(), Canvas.moved(new double[3], -1, point.normal()));
                    if (far >= 0) {
                        links.add(offset + place, address(layout, point.beyond(), far), -conductance);
                    }
                }
                links.add(offset + place, own, conductance);
            }
        }
    }

    /** In the states, of a place of a material's region. */
    private long address(StateLayout layout, int of, int place) {
        StateLayout.Segment segment = walls.segments.get(of);
        return layout.address(segment, segment.geometry().places().address(place));
    }

    /** Between the nodes on the two sides of an interface, in cells of the own material. */
    private double resistance(
            WallRows first, WallRows second, int point, double[] normal, double distance, double share) {
        double lead = slope(first, "", point, normal);
        double own = lead != 0 ? lead : slope(second, "", point, normal);
        double far = Math.abs(slope(second, CutPoints.BEYOND, point, normal) / own);
        double contact = Math.abs(lead / (coefficient(first, Symbol.unknown(), point) * share));
        double near = Math.max(NEAREST / 2, Math.min(1 - NEAREST / 2, distance));
        return near + (1 - near) / far + contact;
    }
}
