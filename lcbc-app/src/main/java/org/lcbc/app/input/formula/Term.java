package org.lcbc.app.input.formula;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/** What a coefficient of a {@link LinearForm} multiplies: one, the unknown, or a derivative of the unknown. */
public enum Term {
    /** The part that is free of the unknown. */
    KNOWN("1"),
    U("u"),
    U_X("u_x"),
    U_Y("u_y"),
    U_Z("u_z"),
    U_XX("u_xx"),
    U_XY("u_xy"),
    U_XZ("u_xz"),
    U_YY("u_yy"),
    U_YZ("u_yz"),
    U_ZZ("u_zz"),
    U_N("u_n"),
    U_T("u_t"),
    U_TT("u_tt");

    private final String spelling;

    Term(String spelling) {
        this.spelling = spelling;
    }

    /** Whether a name is u or reads as a derivative of u, supported or not. */
    static boolean isUnknown(String name) {
        boolean derivative = name.length() > 2 && name.startsWith("u_");
        for (int i = 2; derivative && i < name.length(); i++) {
            derivative = "xyztn".indexOf(name.charAt(i)) >= 0;
        }
        return derivative || name.equals("u");
    }

    /** The term that a name spells, with its subscripts in any order. */
    static @Nullable Term named(String name) {
        if (!isUnknown(name)) {
            return null;
        }
        char[] letters = name.toCharArray();
        Arrays.sort(letters, Math.min(2, letters.length), letters.length);
        String sorted = new String(letters);
        for (Term term : values()) {
            if (term.spelling.equals(sorted)) {
                return term;
            }
        }
        return null;
    }

    /** The derivative along an axis, if that is a term too. */
    @Nullable
    Term derivative(int axis) {
        return named((this == U ? "u_" : spelling) + "xyz".charAt(axis));
    }

    /** The term as a field of symbols. */
    Field field() {
        return this == KNOWN ? Field.ONE : field("", spelling);
    }

    /** The derivative of an unknown that a name spells for u. */
    static Field field(String unknown, String name) {
        return derivative(Field.unknown(unknown), name);
    }

    /** The same of any field. */
    static Field derivative(Field of, String name) {
        Field field = of;
        for (char letter : name.substring(Math.min(2, name.length())).toCharArray()) {
            field = letter == 't'
                    ? field.timeDerivative()
                    : letter == 'n' ? field.normalDerivative() : field.derivative(letter - 'x');
        }
        return field;
    }

    /** The least dimension in which it exists. */
    int dimension() {
        return spelling.contains("z") ? 3 : spelling.contains("y") ? 2 : 1;
    }

    /** The number of derivatives along the axes or the normal. */
    int spaceOrder() {
        return spelling.contains("t") ? 0 : Math.max(0, spelling.length() - 2);
    }

    /** The name as a formula spells it. */
    @Override
    public String toString() {
        return spelling;
    }
}
