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
 * estimate meet the same data. At the instant of a change it still has the old value. All times count from the start.
 */
public final class Inputs {
    /** Of the run: times that differ by no more than this are the same. It is less than a switch is located to. */
    private static final double SAME = 1e-14;

    private final Map<String, NavigableMap<Double, Double>> histories = new LinkedHashMap<>();
    private final NavigableSet<Double> changes = new TreeSet<>();
    private double start;
    private double slack;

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
                    Map.Entry<Double, Double> last = history.lowerEntry(time.value() - start - slack);
                    return Taylor.constant(time.variables(), time.degree(), last == null ? first : last.getValue());
                },
                Field.time());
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
            history.put(time, value);
            changes.add(time);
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
