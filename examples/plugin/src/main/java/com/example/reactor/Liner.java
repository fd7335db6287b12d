package com.example.reactor;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Parameter;
import org.lcbc.api.Variable;
import org.lcbc.api.field.Field;

/**
 * An acoustic impedance with memory, for a velocity potential u. Each point of the wall is a damped oscillator, which the
 * pressure -u_t moves outward by w.
 */
public final class Liner implements BoundaryPlugin {
    private static final Parameter<Field> MASS = Parameter.field("mass", "for each area, over the fluid's density");
    private static final Parameter<Field> RESISTANCE = Parameter.field("resistance", "in the same units");
    private static final Parameter<Field> STIFFNESS = Parameter.field("stiffness", "in the same units");

    @Override
    public String name() {
        return "liner";
    }

    @Override
    public String description() {
        return "u_n = w_t, where mass*w_tt + resistance*w_t + stiffness*w = -u_t";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MASS, RESISTANCE, STIFFNESS);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.WAVE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field w = Field.wallField("w");
        Field speed = w.timeDerivative();
        Field force = context.get(MASS)
                .times(speed.timeDerivative())
                .plus(context.get(RESISTANCE).times(speed))
                .plus(context.get(STIFFNESS).times(w));
        return BoundaryCondition.of(Field.unknown().normalDerivative())
                .equalTo(speed)
                .with(Variable.field("w", force.plus(Field.unknown().timeDerivative()))
                        .startingAt(Field.ZERO));
    }
}
