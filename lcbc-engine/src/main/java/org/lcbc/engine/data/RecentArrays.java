package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.model.Inputs;

/**
 * Arrays computed for a time and an order of derivative. The stages of a step ask for the same few again and again, so
 * the most recent are kept, and their memory is reused.
 */
public final class RecentArrays {
    /** Overwrites an array. */
    public interface Computation {
        void fill(double t, int order, double[] out);
    }

    private record Entry(double t, int order, long edits, double[] values) {}

    private final List<Entry> entries = new ArrayList<>();
    private final int length;
    private final Computation computation;
    private final Inputs inputs;
    private int capacity = 1;

    public RecentArrays(int length, Inputs inputs, Computation computation) {
        this.inputs = inputs;
        this.length = length;
        this.computation = computation;
    }

    /** The array of one term of a moment. It stays valid while the other terms are asked for. */
    public double[] get(Moment moment, int term) {
        capacity = Math.max(capacity, moment.terms());
        for (int k = 0; k < entries.size(); k++) {
            if (entries.get(k).t == moment.time(term)
                    && entries.get(k).order == moment.order(term)
                    && entries.get(k).edits == inputs.edits()) {
                entries.add(entries.remove(k));
                return entries.get(entries.size() - 1).values;
            }
        }
        double[] values = entries.size() < capacity ? new double[length] : entries.remove(0).values;
        computation.fill(moment.time(term), moment.order(term), values);
        entries.add(new Entry(moment.time(term), moment.order(term), inputs.edits(), values));
        return values;
    }
}
