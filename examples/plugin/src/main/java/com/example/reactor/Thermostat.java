package com.example.reactor;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/**
 * A heater that a proportional-integral controller drives from a sensor inside the body. The bias follows the flux that
 * is really given, so it does not wind up while the heater is at a limit.
 */
public final class Thermostat implements BoundaryPlugin {
    private static final Parameter<Field> CONDUCTIVITY = Parameter.field("conductivity", "of the body");
    private static final Parameter<List<Double>> SENSOR = Parameter.numbers("sensor", "the position of the sensor");
    private static final Parameter<Field> TARGET = Parameter.field("target", "the set point, which may depend on t");
    private static final Parameter<Double> GAIN = Parameter.number("gain", "the flux for each degree of error");
    private static final Parameter<Double> RESET = Parameter.number("reset", "the integral time");
    private static final Parameter<Field> LIMIT = Parameter.field("limit", "the largest flux");

    @Override
    public String name() {
        return "thermostat";
    }

    @Override
    public String description() {
        return "a heater that holds the temperature at a sensor";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONDUCTIVITY, SENSOR, TARGET, GAIN, RESET, LIMIT);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.HEAT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        double[] sensor = context.get(SENSOR).stream().mapToDouble(x -> x).toArray();
        Field error = context.get(TARGET).minus(Field.unknownAt(sensor));
        Field bias = Field.variable("bias");
        Field demand = error.times(context.get(GAIN)).plus(bias);
        Field flux = demand.min(context.get(LIMIT)).max(Field.ZERO);
        return BoundaryCondition.of(Field.unknown().normalDerivative().times(context.get(CONDUCTIVITY)))
                .equalTo(flux)
                .withVariable("bias", 0, flux.minus(bias).times(1 / context.get(RESET)))
                .withVariable("energy", 0, flux.integral());
    }
}
