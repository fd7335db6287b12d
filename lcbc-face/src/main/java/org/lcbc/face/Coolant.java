package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Parameter;
import org.lcbc.api.Variable;
import org.lcbc.api.field.Field;

/** A stirred fluid that flows past the face. It leaves at its one temperature T, which can be the inlet of the next. */
public final class Coolant implements BoundaryPlugin {
    private static final Parameter<Field> CONDUCTIVITY =
            Parameter.field("conductivity", "of the body").within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Field> H =
            Parameter.field("h", "the coefficient of heat transfer").within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Field> FLOW = Parameter.field(
                    "flow", "the mass flow times the specific heat; in 2D for each unit of depth, in 1D of area")
            .within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Field> INLET =
            Parameter.field("inlet", "the temperature at which it enters; it may hold the name of another coolant");
    private static final Parameter<Double> CAPACITY = Parameter.number(
                    "capacity", "the heat capacity of the fluid at the face, in the same measure")
            .within(0, Double.POSITIVE_INFINITY)
            .orElse(0.0);
    private static final Parameter<Double> INITIAL = Parameter.number(
                    "initial", "T at the start; only a capacity needs it")
            .optional();
    private static final Parameter<String> NAME = Parameter.text(
                    "name", "makes T a variable of the problem; faces of one name share the fluid")
            .optional();

    @Override
    public String name() {
        return "coolant";
    }

    @Override
    public String description() {
        return "conductivity*u_n = h*(T - u), where capacity*T_t = flow*(inlet - T) + integral of h*(u - T)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONDUCTIVITY, H, FLOW, INLET, CAPACITY, INITIAL, NAME);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.STEADY, EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field fluid = Field.variable("T");
        Field gained = context.get(H).times(Field.unknown().minus(fluid));
        Variable balance = Variable.number(
                "T",
                fluid.timeDerivative()
                        .times(context.get(CAPACITY))
                        .minus(context.get(FLOW).times(context.get(INLET).minus(fluid)))
                        .minus(gained.integral()));
        boolean stores = context.get(CAPACITY) > 0 && context.kind() == EquationKind.HEAT;
        Variable started = balance.startingAt(Field.constant(
                stores ? context.get(INITIAL) : context.find(INITIAL).orElse(0.0)));
        return BoundaryCondition.of(context.get(CONDUCTIVITY)
                        .times(Field.unknown().normalDerivative())
                        .plus(gained))
                .equalTo(Field.ZERO)
                .with(context.find(NAME).map(started::sharedAs).orElse(started));
    }
}
