package org.lcbc.api.discrete;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.lcbc.api.Grid;
import org.lcbc.api.status.Experimental;

/**
 * The processes that each hold a piece of one grid. All of them must make the same calls in the same order, from one thread. The
 * framework implements this, and may add methods.
 */
@Experimental
public interface Ranks {
    /** A process that holds the whole grid. */
    Ranks ONE = new Ranks() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public int rank() {
            return 0;
        }

        @Override
        public void merge(double[] values) {}

        @Override
        public void exchange(Grid grid, double[] array) {}

        @Override
        public UnaryOperator<double[]> reader(long[] addresses) {
            return array -> {
                double[] values = new double[addresses.length];
                for (int k = 0; k < values.length; k++) {
                    values[k] = array[(int) addresses[k]];
                }
                return values;
            };
        }
    };

    /** How many there are. */
    int count();

    /** The number of this one, from 0. */
    int rank();

    /** Gives every rank all entries of an array, to the bit. Each entry is set on one rank at most, and is zero on the others. */
    void merge(double[] values);

    /** Fills the halo of an array along the axes that are cut, periodic ones included. The grid may be a coarser one that is cut alike. */
    void exchange(Grid grid, double[] array);

    /** Prepares to read entries of arrays that any rank may hold. The reader takes this rank's array, and gives a new one with the entries at the addresses. */
    UnaryOperator<double[]> reader(long[] addresses);

    /** The address of a place in an array of a rank. */
    static long address(int rank, int place) {
        return ((long) rank << Integer.SIZE) + place;
    }

    /** The value of each rank. */
    default double[] gather(double own) {
        double[] all = new double[count()];
        all[rank()] = own;
        merge(all);
        return all;
    }

    /** The sum over the ranks, with the same bits on each. */
    default double sum(double own) {
        return count() == 1 ? own : Arrays.stream(gather(own)).sum();
    }

    /** The largest value of any rank; NaN if one is. */
    default double max(double own) {
        return count() == 1 ? own : Arrays.stream(gather(own)).max().orElseThrow();
    }

    /** Whether something is so on any rank. */
    default boolean any(boolean own) {
        return max(own ? 1 : 0) > 0;
    }
}
