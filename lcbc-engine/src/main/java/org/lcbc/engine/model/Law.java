package org.lcbc.engine.model;

import java.util.function.UnaryOperator;
import org.lcbc.api.field.Field;

/**
 * An equation as it is stated: a mass times the highest time derivative of the unknown equals a right side. Its balances are in the
 * user's units. Both are physical fields that may hold the unknowns; a steady equation has the mass 1.
 */
public record Law(Field mass, Field right) {
    public Law with(UnaryOperator<Field> change) {
        return new Law(change.apply(mass), change.apply(right));
    }
}
