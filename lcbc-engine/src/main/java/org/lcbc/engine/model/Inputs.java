package org.lcbc.engine.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Taylor;

/**
 * The numbers that a program sets while a run waits. Each is a step function of time that grows with the run, so the solves of an error
 * estimate meet the same data. At the instant of a change it still has the old value, unless it is {@link #centre centred}. All times count from the start.
 */
public final class Inputs {
    /** Of the run: times that differ by no more than this are the same. It is less than a switch is located to. */
    private static final double SAME = 1e-14;

    private final Map<String, NavigableMap<Double, Double>> histories = new LinkedHashMap<>();
    private final NavigableSet<Double> changes = new TreeSet<>();
    private double start;
    private double slack;
    private boolean centred;
    private long edits;

    /** The time beyond which none is known yet. */
    private double horizon = Double.POSITIVE_INFINITY;

    public Inputs(Collection<String> names) {
        names.forEach(name -> histories.put(name, new TreeMap<>()));
    }

    public Set<String> names() {
        return histories.keySet();
    }

    /** One of them as a field of the problem's own time, given its first value. */
    public Field field(String name, double first) {
        NavigableMap<Double, Double> history = Objects.requireNonNull(histories.get(name));
        history.put(Double.NEGATIVE_INFINITY, first);
        return Field.ofSeries(
                arguments -> {
                    Taylor time = arguments.get(0);
                    double t = time.value() - start;
                    double before = valueAt(history, t - slack);
                    return Taylor.constant(
                            time.variables(),
                            time.degree(),
                            centred ? (before + valueAt(history, t + slack)) / 2 : before);
                },
                Field.time());
    }

    private static double valueAt(NavigableMap<Double, Double> history, double time) {
        return Objects.requireNonNullElse(history.lowerEntry(time), history.firstEntry())
                .getValue();
    }

    /** From now on, each has the mean of its two values at a change. With that, a step that is centred there keeps its order. */
    public void centre() {
        centred = true;
    }

    /** A count that grows whenever one is set, so that values that were kept can be dropped. */
    public long edits() {
        return edits;
    }

    /** Whether a formula has asked for one. */
    public boolean isUsed(String name) {
        return !Objects.requireNonNull(histories.get(name)).isEmpty();
    }

    /** Takes note of the run that they serve. */
    public void serve(Model.Time time) {
        start = time.start();
        slack = SAME * time.end() + 2 * Math.ulp(start);
    }

    /** Gives one a value from a time on. */
    public void set(String name, double time, double value) {
        NavigableMap<Double, Double> history = Objects.requireNonNull(histories.get(name));
        if (history.lastEntry().getValue() != value) {
            history.put(time == 0 ? Double.NEGATIVE_INFINITY : time, value);
            changes.add(time);
            edits++;
        }
    }

    /** Says up to when they stay as they are. */
    public void holdUntil(double time) {
        horizon = histories.isEmpty() ? Double.POSITIVE_INFINITY : time;
    }

    /** The first time after a given one at which any changes, or may; infinite if there is none. */
    public double nextChange(double time) {
        return Math.min(
                Objects.requireNonNullElse(changes.higher(time), Double.POSITIVE_INFINITY),
                horizon > time ? horizon : Double.POSITIVE_INFINITY);
    }

    public boolean changeBetween(double from, double to) {
        return !changes.subSet(from, true, to, true).isEmpty();
    }
}
