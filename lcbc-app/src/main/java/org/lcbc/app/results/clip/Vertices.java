package org.lcbc.app.results.clip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Fetch;
import org.lcbc.engine.grid.RegionPlaces;

/** Points of one material, numbered as they are added. Each has an anchor: the place of a node nearby on its side of any wall, or -1. */
public final class Vertices {
    private final CutRegion region;
    private double[] coordinates = new double[3 * 64];
    private int[] anchors = new int[64];
    private int count;

    Vertices(CutRegion region) {
        this.region = region;
    }

    int add(double[] at, int anchor) {
        if (count == anchors.length) {
            anchors = Arrays.copyOf(anchors, count + count / 2);
            coordinates = Arrays.copyOf(coordinates, 3 * anchors.length);
        }
        System.arraycopy(at, 0, coordinates, 3 * count, 3);
        anchors[count] = anchor;
        return count++;
    }

    public int count() {
        return count;
    }

    int anchor(int vertex) {
        return anchors[vertex];
    }

    /** Whether it is the node that it is anchored at. */
    public boolean isNode(int vertex) {
        return anchors[vertex] >= 0 && Arrays.equals(at(vertex), Canvas.point(region.canvas.node(anchors[vertex])));
    }

    /** Its three index coordinates. */
    public double[] at(int vertex) {
        return Arrays.copyOfRange(coordinates, 3 * vertex, 3 * vertex + 3);
    }

    /** Its three physical ones. */
    public double[] position(int vertex) {
        return region.canvas.position(at(vertex));
    }

    /** Prepares to {@link #read} the arrays of the ranks. All call it together, even one that does not {@code want} the values. */
    public Fetch fetch(RegionPlaces places, boolean want) {
        return places.fetch(() -> want ? places() : IntStream.empty());
    }

    private IntStream places() {
        BitSet read = new BitSet();
        Continuation continuation = new Continuation(region, place -> {
            read.set(place);
            return 0;
        });
        IntStream.range(0, count).filter(k -> anchors[k] >= 0).forEach(k -> continuation.value(anchors[k], at(k)));
        return read.stream();
    }

    /** The values of a grid array at all of them. At a node it is the node's own, and without an anchor it is NaN. */
    public double[] read(IntToDoubleFunction array) {
        double[] values = new double[count];
        region.workers.forEach(count, 200, (worker, from, to) -> {
            Continuation continuation = new Continuation(region, array);
            for (int k = from; k < to; k++) {
                values[k] = anchors[k] < 0 ? Double.NaN : continuation.value(anchors[k], at(k));
            }
        });
        return values;
    }
}
