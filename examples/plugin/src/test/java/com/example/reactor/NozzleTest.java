package com.example.reactor;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.Context;
import org.lcbc.api.MappingPlugin;
import org.lcbc.testkit.MappingContract;

class NozzleTest extends MappingContract {
    @Override
    protected MappingPlugin plugin() {
        return new Nozzle();
    }

    @Override
    protected Optional<List<String>> statement(Context setting) {
        return Optional.of(List.of("3*r", "(s - 0.5)*(0.8 + 0.2*cos(2*pi*r))"));
    }
}
