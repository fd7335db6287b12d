package org.lcbc.mappings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lcbc.api.Context;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/**
 * Crowds the cells of a built-in domain toward faces, by a smooth map g of each unit coordinate onto itself.
 *
 * <p>Toward one face the cells grow geometrically: g = (q^r - 1) / (q - 1). Toward both ends of an axis,
 * g = (1 + tanh(b (2r - 1)) / tanh(b)) / 2 with cosh(b)^2 = q. Either way the largest g' is q times the smallest.
 */
final class Stretching {
    private static final Parameter<List<String>> TOWARD =
            Parameter.words("toward", "faces toward which the cells shrink").optional();
    private static final Parameter<Double> STRETCH = Parameter.number(
                    "stretch", "ratio of the largest to the smallest cell along an axis named by toward; 4 if left out")
            .optional()
            .within(1, 1e6);

    private Stretching() {}

    /** A domain's own parameters, followed by those of stretching. */
    static List<Parameter<?>> after(Parameter<?>... own) {
        List<Parameter<?>> all = new ArrayList<>(List.of(own));
        all.add(TOWARD);
        all.add(STRETCH);
        return List.copyOf(all);
    }

    /** The mapping with its cells crowded as the context asks; the same mapping if it does not. */
    static Mapping apply(Mapping mapping, Context context) {
        Set<Face> faces = new HashSet<>();
        for (String name : context.find(TOWARD).orElse(List.of())) {
            faces.add(face(name, mapping));
        }
        double ratio = context.find(STRETCH).orElse(faces.isEmpty() ? 1.0 : 4.0);
        if (faces.isEmpty() && ratio != 1) {
            throw new InputException("'stretch' has no effect without 'toward'. Name a face, as in toward = \"left\".");
        }
        if (faces.isEmpty() || ratio - 1 < 1e-6) {
            return mapping;
        }
        List<Field> unit = new ArrayList<>();
        for (int axis = 0; axis < mapping.dimension(); axis++) {
            boolean low = faces.contains(Face.of(axis, false));
            boolean high = faces.contains(Face.of(axis, true));
            Field r = Field.coordinate(axis);
            unit.add(low && high ? bothEnds(r, ratio) : low || high ? geometric(r, low ? ratio : 1 / ratio) : r);
        }
        Mapping stretched =
                Mapping.of(mapping.coordinates().stream().map(x -> x.at(unit)).toArray(Field[]::new));
        for (int axis = 0; axis < mapping.dimension(); axis++) {
            stretched = mapping.isPeriodic(axis) ? stretched.withPeriodic(axis) : stretched;
        }
        return stretched;
    }

    private static Face face(String name, Mapping mapping) {
        Face face = Face.named(name.strip().toLowerCase(Locale.ROOT));
        if (face.axis() >= mapping.dimension()) {
            throw new InputException("This domain has no face " + face + " to stretch toward. Its faces are "
                    + Face.all(mapping.dimension()) + ".");
        }
        if (mapping.isPeriodic(face.axis())) {
            throw new InputException("The face " + face + " is on a periodic axis. Remove it from 'toward'.");
        }
        return face;
    }

    private static Field geometric(Field r, double ratio) {
        double rate = Math.log(ratio);
        return r.times(rate).exp().minus(1).dividedBy(Field.constant(Math.exp(rate) - 1));
    }

    private static Field bothEnds(Field r, double ratio) {
        double b = Math.log(Math.sqrt(ratio) + Math.sqrt(ratio - 1));
        return r.times(2 * b)
                .minus(b)
                .tanh()
                .dividedBy(Field.constant(2 * Math.tanh(b)))
                .plus(0.5);
    }
}
