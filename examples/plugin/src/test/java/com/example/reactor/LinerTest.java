package com.example.reactor;

import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.testkit.BoundaryContract;

class LinerTest extends BoundaryContract {
    @Override
    protected BoundaryPlugin plugin() {
        return new Liner();
    }

    @Override
    protected Map<String, Object> arguments(Context setting) {
        return Map.of("mass", 0.5, "resistance", "1 + x", "stiffness", 4);
    }

    @Override
    protected Optional<String> statement(Context setting) {
        return Optional.of("u_n = w_t");
    }

    @Override
    protected Map<String, String> equations(Context setting) {
        return Map.of("w", "0.5*w_tt + (1 + x)*w_t + 4*w = -u_t");
    }
}
