package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.Variable;
import org.lcbc.api.field.Field;

/** A stirred fluid that wets the face, and has one temperature. */
public final class Tank implements BoundaryPlugin {
    private static final Parameter<Double> CAPACITY = Parameter.number(
                    "capacity", "the heat capacity of the tank; in 2D for each unit of depth, in 1D of area")
            .within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Field> CONDUCTIVITY =
            Parameter.field("conductivity", "of the body").within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Double> INITIAL = Parameter.number(
                    "initial", "T at the start; a steady problem needs none")
            .optional();
    private static final Parameter<Field> POWER = Parameter.field(
                    "power", "the heat put into the tank, which may depend on t")
            .orElse(Field.ZERO);
    private static final Parameter<String> NAME = Parameter.text(
                    "name", "makes T a variable of the problem; faces of one name share the tank")
            .optional();

    @Override
    public String name() {
        return "tank";
    }

    @Override
    public String description() {
        return "u = T, where capacity*T_t = power - integral of conductivity*u_n";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CAPACITY, CONDUCTIVITY, INITIAL, POWER, NAME);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.STEADY, EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        if (context.get(CAPACITY) == 0) {
            throw new InputException("'capacity' is zero. Give the tank one above zero.");
        }
        Field loss = context.get(CONDUCTIVITY)
                .times(Field.unknown().normalDerivative())
                .integral();
        double initial =
                context.kind() == EquationKind.STEADY ? context.find(INITIAL).orElse(0.0) : context.get(INITIAL);
        Field fluid = Field.variable("T");
        Field rate = context.get(POWER).minus(loss).times(1 / context.get(CAPACITY));
        Variable balance =
                Variable.number("T", fluid.timeDerivative().minus(rate)).startingAt(Field.constant(initial));
        return BoundaryCondition.dirichlet(fluid)
                .with(context.find(NAME).map(balance::sharedAs).orElse(balance));
    }
}
