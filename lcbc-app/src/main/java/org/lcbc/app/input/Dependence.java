package org.lcbc.app.input;

import org.lcbc.api.EquationKind;
import org.lcbc.api.field.Field;

/** Refuses fields that depend on what they may not, whether a formula, a plugin or a program made them. */
final class Dependence {
    private Dependence() {}

    static void checkCoefficient(Field coefficient, String term, Entry entry) {
        if (coefficient.dependsOnTime()) {
            throw entry.refuse("The coefficient of " + term
                    + " depends on t, which is not supported. Only forcing and boundary data may vary in time.");
        }
    }

    static void checkSteady(Field data, EquationKind kind, Entry entry) {
        if (kind == EquationKind.STEADY && data.dependsOnTime()) {
            throw entry.refuse("This depends on t, but the equation is steady. Remove t, or add u_t or u_tt.");
        }
    }

    static Field interior(Field field, Entry entry) {
        if (field.dependsOnNormal()) {
            throw entry.refuse("This depends on the normal, which exists only on a face. Use it under [boundary].");
        }
        return field;
    }
}
