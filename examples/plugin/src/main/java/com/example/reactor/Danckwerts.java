package com.example.reactor;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** An inlet at which the total flux is that of the feed: (v . n) u - D u_n = (v . n) feed. */
public final class Danckwerts implements BoundaryPlugin {
    private static final Parameter<List<Field>> VELOCITY = Parameter.fields("velocity", "v, one component per axis");
    private static final Parameter<Field> DIFFUSIVITY = Parameter.field("diffusivity", "D");
    private static final Parameter<Field> FEED = Parameter.field("feed", "the value of u upstream");

    @Override
    public String name() {
        return "danckwerts";
    }

    @Override
    public String description() {
        return "An inlet: (v . n)*u - D*u_n = (v . n)*feed";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(VELOCITY, DIFFUSIVITY, FEED);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.STEADY, EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        List<Field> velocity = context.get(VELOCITY);
        if (velocity.size() != context.dimension()) {
            throw new InputException("Give 'velocity' " + context.dimension() + " components, one per axis.");
        }
        Field outflow = Field.ZERO;
        for (int axis = 0; axis < context.dimension(); axis++) {
            outflow = outflow.plus(velocity.get(axis).times(Field.normal(axis)));
        }
        return BoundaryCondition.zero()
                .plusValue(outflow)
                .plusNormalDerivative(context.get(DIFFUSIVITY).negate())
                .equalTo(outflow.times(context.get(FEED)));
    }
}
