package org.lcbc.testkit;

import java.util.Locale;
import java.util.Map;
import org.lcbc.api.EquationKind;

/** The built-in boundary types, with arguments. Their data come from the exact solution. */
enum BuiltInType {
    DIRICHLET,
    NEUMANN,
    ROBIN,
    GENERAL;

    /** The table that picks it. The general type is oblique, unless that would make a wave problem ill-posed. */
    Map<String, Object> choice(EquationKind kind) {
        return switch (this) {
            case DIRICHLET, NEUMANN -> Map.of("type", toString());
            case ROBIN -> Map.of("type", toString(), "a", 2);
            case GENERAL -> Map.of("type", toString(), "a", 1, "b", 2, "bx", kind == EquationKind.WAVE ? 0 : 0.4);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
