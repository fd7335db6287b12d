package com.example.reactor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.testkit.BoundaryContract;

class DanckwertsTest extends BoundaryContract {
    @Override
    protected BoundaryPlugin plugin() {
        return new Danckwerts();
    }

    /** The suite puts the condition on the left, top and back faces, so the flow enters through those. */
    @Override
    protected Map<String, Object> arguments(Context setting) {
        List<Integer> velocity = List.of(1, -2, 3).subList(0, setting.dimension());
        return Map.of("velocity", velocity, "diffusivity", 0.5, "feed", "1 + x");
    }

    @Override
    protected Optional<String> statement(Context setting) {
        String outflow = String.join(" ", List.of("n_x", "- 2*n_y", "+ 3*n_z").subList(0, setting.dimension()));
        return Optional.of("0.5*u_n = (" + outflow + ")*(u - 1 - x)");
    }
}
