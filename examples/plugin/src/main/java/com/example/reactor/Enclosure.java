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
 * Grey walls around a cavity, which all receive one irradiation G. It is such that together they absorb what they emit.
 * That is exact inside a sphere.
 */
public final class Enclosure implements BoundaryPlugin {
    private static final double STEFAN_BOLTZMANN = 5.670374419e-8;
    private static final Parameter<Field> CONDUCTIVITY = Parameter.field("conductivity", "of the body");
    private static final Parameter<Field> EMISSIVITY = Parameter.field("emissivity", "of this wall");
    private static final Parameter<String> NAME = Parameter.text(
                    "name", "of the irradiation, which the walls of one cavity share")
            .orElse("irradiation");

    @Override
    public String name() {
        return "enclosure";
    }

    @Override
    public String description() {
        return "a wall of a radiating cavity; temperatures are in kelvin";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONDUCTIVITY, EMISSIVITY, NAME);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.STEADY, EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field emitted = Field.unknown().pow(4).times(STEFAN_BOLTZMANN);
        Field gained = context.get(EMISSIVITY).times(Field.variable("G").minus(emitted));
        return BoundaryCondition.of(Field.unknown().normalDerivative().times(context.get(CONDUCTIVITY)))
                .equalTo(gained)
                .with(Variable.number("G", gained.integral()).sharedAs(context.get(NAME)));
    }
}
