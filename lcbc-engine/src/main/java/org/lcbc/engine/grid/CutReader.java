package org.lcbc.engine.grid;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.PointReader;

/** A {@link PointReader} on the arrays of the ranks. All of them read together. Used by one thread at a time. */
public final class CutReader {
    private final RegionPlaces places;
    private final PointReader all;

    /** That of the points which this rank works out. */
    private final PointReader own;

    private final boolean shared;
    private @Nullable Fetch fetch;

    /** Either each rank has points of its own, or all have the same and the work is {@code shared}. */
    public CutReader(RegionPlaces places, PointReader points, boolean shared) {
        this.places = places;
        this.shared = shared;
        all = points;
        own = shared ? points.ofTiles(places::hasTile) : points;
    }

    /** A new array of a derivative by the index, of the grid array that starts at some place. */
    double[] read(Symbol derivative, double[] array, int start) {
        if (fetch == null) {
            fetch = places.fetch(own::places);
        }
        double[] values = own.read(derivative, fetch.values(array, start));
        if (shared) {
            places.partition.merge(values);
        }
        return values;
    }

    /** The same for one point as weights, times a factor. Those of other ranks' nodes are left out. */
    void visit(int point, Symbol derivative, double factor, int start, Kernel.Entries entries) {
        all.visit(point, derivative, factor, (place, weight) -> {
            int index = places.own(place);
            if (index >= 0) {
                entries.add(start + index, weight);
            }
        });
    }
}
