package com.example;

import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.testkit.BoundaryContract;

class ConvectionTest extends BoundaryContract {
    @Override
    protected BoundaryPlugin plugin() {
        return new Convection();
    }

    @Override
    protected Map<String, Object> arguments(Context setting) {
        return Map.of("h", "2 + x", "ambient", 20);
    }

    @Override
    protected Optional<String> statement(Context setting) {
        return Optional.of("u_n = -(2 + x)*(u - 20)");
    }
}
