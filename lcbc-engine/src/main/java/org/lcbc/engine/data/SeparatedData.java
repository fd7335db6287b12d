package org.lcbc.engine.data;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Separation;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;

/** A source or a wall's data as the sum of shapes times amplitudes, and a remainder that does not separate. */
public record SeparatedData(
        List<SpreadField> shapes, List<Amplitude> amplitudes, SpreadField remainder, TimeSpreading remainderInTime) {
    /** The arguments are those of {@link SpreadField}. */
    static SeparatedData of(Field field, @Nullable Face face, NonFinite nonFinite, Roughness roughness) {
        MappedProblem problem = nonFinite.problem();
        Separation parts = Separation.of(field);
        return new SeparatedData(
                parts.shapes().stream()
                        .map(shape -> new SpreadField(shape, problem, face, roughness))
                        .toList(),
                parts.amplitudes().stream()
                        .map(factor -> new Amplitude(factor, nonFinite))
                        .toList(),
                new SpreadField(parts.remainder(), problem, face, roughness),
                new TimeSpreading(parts.remainder(), face, problem.geometry()));
    }

    boolean hasRemainder() {
        return !remainder.regular().isZero() || remainder.isRough();
    }

    public boolean dependsOnTime() {
        return hasRemainder() || amplitudes.stream().anyMatch(Amplitude::dependsOnTime);
    }

    /** Whether it is known to be the same at all of some times. */
    public boolean isConstantAt(double[] times) {
        if (hasRemainder()) {
            return false;
        }
        for (Amplitude amplitude : amplitudes) {
            double first = amplitude.at(Moment.at(times[0]), 0, Integer.MAX_VALUE);
            for (int k = 1; amplitude.dependsOnTime() && k < times.length; k++) {
                if (amplitude.at(Moment.at(times[k]), 0, Integer.MAX_VALUE) != first) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The shapes and the remainder. */
    public Stream<SpreadField> fields() {
        return Stream.concat(shapes.stream(), Stream.of(remainder));
    }
}
