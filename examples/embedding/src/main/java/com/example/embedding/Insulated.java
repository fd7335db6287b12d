package com.example.embedding;

import com.google.inject.Module;
import com.google.inject.name.Names;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;

/** Replaces one binding of the assembly: the plate's cold face is insulated, whatever the problem says. */
public final class Insulated {
    static Solution solve() {
        Module insulation = binder -> binder.bind(BoundaryCondition.class)
                .annotatedWith(Names.named("left"))
                .toInstance(BoundaryCondition.neumann(Field.ZERO));
        return Lcbc.create().withOverride(insulation).solve(Plate.problem());
    }

    public static void main(String[] args) {
        System.out.printf("insulated: u(0.5, 0.5) = %.4f%n", solve().at(0.5, 0.5));
    }
}
