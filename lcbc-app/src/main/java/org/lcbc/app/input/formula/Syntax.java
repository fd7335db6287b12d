package org.lcbc.app.input.formula;

import java.util.List;

/** A parsed expression. Sums and products are flat, so only nesting makes a tree deep. */
sealed interface Syntax {
    /** The offset in the formula that a message points to. */
    int start();

    record Literal(double value, int start) implements Syntax {}

    record Name(String name, int start) implements Syntax {}

    record Call(String function, List<Syntax> arguments, int start) implements Syntax {}

    record Power(Syntax base, Syntax exponent, int start) implements Syntax {}

    record Sum(List<Operand> terms, int start) implements Syntax {}

    record Product(List<Operand> factors, int start) implements Syntax {}

    /** A term, subtracted if inverse; or a factor, divided by if inverse. */
    record Operand(Syntax value, boolean inverse) {}
}
