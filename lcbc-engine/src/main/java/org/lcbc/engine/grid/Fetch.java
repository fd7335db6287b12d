package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lcbc.engine.ranks.RemoteReader;

/** Reads grid arrays at some places of a region, whichever ranks hold them. All ranks read together. */
public final class Fetch {
    private final RegionPlaces places;

    /** The rising places that other ranks hold. */
    private final int[] far;

    private final RemoteReader reader;

    Fetch(RegionPlaces places, int[] far) {
        this.places = places;
        this.far = far;
        reader = new RemoteReader(
                places.partition.group(),
                Arrays.stream(far).mapToLong(places::address).toArray());
    }

    /** Where one of them is found: at a place of this rank's grid array, or at the complement of a number among the {@link #far} values. */
    public int slot(int place) {
        int own = places.own(place);
        return own >= 0 ? own : ~Arrays.binarySearch(far, place);
    }

    /** A new array of what other ranks have in the grid array that starts at some place. */
    public double[] far(double[] array, int start) {
        return reader.read(array, start);
    }

    /** The value at each of its places. */
    public IntToDoubleFunction values(double[] array, int start) {
        double[] others = far(array, start);
        return place -> {
            int slot = slot(place);
            return slot >= 0 ? array[start + slot] : others[~slot];
        };
    }
}
