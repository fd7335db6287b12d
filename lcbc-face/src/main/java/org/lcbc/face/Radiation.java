package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A grey wall that exchanges heat with its surroundings. It takes u |u|^3 for u^4, so that no root lies below absolute zero. */
public final class Radiation implements BoundaryPlugin {
    private static final Parameter<Field> CONDUCTIVITY =
            Parameter.field("conductivity", "of the body, in W/(m K)").within(0, Double.POSITIVE_INFINITY);
    private static final Parameter<Field> EMISSIVITY =
            Parameter.field("emissivity", "of the wall").within(0, 1);
    private static final Parameter<Field> AMBIENT = Parameter.field("ambient", "the temperature of the surroundings");
    private static final Parameter<Field> H = Parameter.field("h", "the coefficient of convection, in W/(m^2 K)")
            .within(0, Double.POSITIVE_INFINITY)
            .orElse(Field.ZERO);
    private static final Parameter<Field> FLUX = Parameter.field(
                    "flux", "the heat that the wall absorbs besides, in W/m^2")
            .orElse(Field.ZERO);
    private static final Parameter<Double> ZERO = Parameter.number(
                    "absolute_zero", "on the scale of u; -273.15 for Celsius")
            .orElse(0.0);
    private static final Parameter<Double> SIGMA = Parameter.number("sigma", "the constant of Stefan and Boltzmann")
            .within(0, Double.POSITIVE_INFINITY)
            .orElse(5.670374419e-8);

    @Override
    public String name() {
        return "radiation";
    }

    @Override
    public String description() {
        return "conductivity*u_n + emissivity*sigma*(u^4 - ambient^4) + h*(u - ambient) = flux";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONDUCTIVITY, EMISSIVITY, AMBIENT, H, FLUX, ZERO, SIGMA);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.STEADY, EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field u = Field.unknown();
        Field own = u.minus(context.get(ZERO));
        Field ambient = context.get(AMBIENT).minus(context.get(ZERO));
        if (ambient.constantValue().orElse(0) < 0) {
            throw new InputException(
                    "'ambient' is below absolute zero. Give it in kelvin, or set absolute_zero = -273.15.");
        }
        Field radiated = own.select(own.pow(4), own.pow(4).negate())
                .minus(ambient.pow(4))
                .times(context.get(EMISSIVITY))
                .times(context.get(SIGMA));
        Field convected = context.get(H).times(u.minus(context.get(AMBIENT)));
        return BoundaryCondition.of(context.get(CONDUCTIVITY)
                        .times(u.normalDerivative())
                        .plus(radiated)
                        .plus(convected))
                .equalTo(context.get(FLUX));
    }
}
