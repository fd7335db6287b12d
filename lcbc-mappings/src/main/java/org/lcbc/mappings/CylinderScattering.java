package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.FieldPlugin;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/**
 * The field Re(S exp(-i k c t)) that a cylinder about the origin scatters from the plane wave cos(k (x - c t)). The two
 * cancel on the cylinder. It solves u_tt = c^2 laplacian(u) outside it.
 */
public final class CylinderScattering implements FieldPlugin {
    private static final double LEAST_SIZE = 1e-4;
    private static final double GREATEST_SIZE = 1e4;

    private static final Parameter<Double> K =
            Parameter.number("k", "wave number of the incident wave").orElse(30.0);
    private static final Parameter<Double> C =
            Parameter.number("c", "wave speed").orElse(1.0);
    private static final Parameter<Double> RADIUS =
            Parameter.number("radius", "radius of the cylinder").orElse(1.0);

    @Override
    public String name() {
        return "cylinder-scattering";
    }

    @Override
    public String description() {
        return "The wave scattered by a cylinder on which u = -cos(k*(x - c*t))";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(K, C, RADIUS);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyDimensions(2, 3);
    }

    @Override
    public Field create(Context context) {
        double k = context.get(K);
        double radius = context.get(RADIUS);
        if (!(k > 0 && k * radius >= LEAST_SIZE && k * radius <= GREATEST_SIZE)) {
            throw new InputException("k is " + k + " and radius is " + radius
                    + ". Give positive numbers whose product is between 1e-4 and 1e4.");
        }
        OutgoingWave wave = new OutgoingWave(k, radius);
        Field phase = Field.time().times(k * context.get(C));
        return phase.cos().times(shape(wave, 0)).plus(phase.sin().times(shape(wave, 1)));
    }

    private static Field shape(OutgoingWave wave, int part) {
        return Field.ofSeries(x -> wave.part(part, x.get(0), x.get(1)), Field.coordinate(0), Field.coordinate(1));
    }
}
