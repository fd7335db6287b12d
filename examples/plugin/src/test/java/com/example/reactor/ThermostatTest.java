package com.example.reactor;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.testkit.BoundaryContract;

class ThermostatTest extends BoundaryContract {
    @Override
    protected BoundaryPlugin plugin() {
        return new Thermostat();
    }

    /** The heater starts below its limit and reaches it, so that every parameter matters. */
    @Override
    protected Map<String, Object> arguments(Context setting) {
        List<Double> sensor = Collections.nCopies(setting.dimension(), 0.5);
        return Map.of("conductivity", 2, "sensor", sensor, "target", 4, "gain", 0.5, "reset", 0.1, "limit", 2);
    }

    private static String flux(Context setting) {
        String sensor = String.join(", ", Collections.nCopies(setting.dimension(), "0.5"));
        return "max(0, min(2, 0.5*(4 - u_at(" + sensor + ")) + bias))";
    }

    @Override
    protected Optional<String> statement(Context setting) {
        return Optional.of("2*u_n = " + flux(setting));
    }

    @Override
    protected Map<String, String> rates(Context setting) {
        return Map.of("bias", "(" + flux(setting) + " - bias)/0.1", "energy", "integral(" + flux(setting) + ")");
    }
}
