package com.example.reactor;

import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.testkit.BoundaryContract;

class EnclosureTest extends BoundaryContract {
    @Override
    protected BoundaryPlugin plugin() {
        return new Enclosure();
    }

    @Override
    protected Map<String, Object> arguments(Context setting) {
        return Map.of("conductivity", 20, "emissivity", 0.8);
    }

    @Override
    protected Optional<String> statement(Context setting) {
        return Optional.of("20*u_n = 0.8*(G - 5.670374419e-8*u^4)");
    }

    @Override
    protected Map<String, String> equations(Context setting) {
        return Map.of("G", "integral(G - 5.670374419e-8*u^4) = 0");
    }

    @Override
    protected double[] range(Context setting) {
        return new double[] {500, 700};
    }
}
