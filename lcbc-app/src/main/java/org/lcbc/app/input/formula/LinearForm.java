package org.lcbc.app.input.formula;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.lcbc.api.field.Field;

/** A sum of terms, each times a field. Immutable. */
public final class LinearForm {
    static final LinearForm ZERO = new LinearForm(new EnumMap<>(Term.class));

    /** No coefficient here is the constant zero. */
    private final Map<Term, Field> coefficients;

    private LinearForm(Map<Term, Field> coefficients) {
        this.coefficients = coefficients;
    }

    static LinearForm of(Term term, Field coefficient) {
        return ZERO.plus(term, coefficient);
    }

    /** The coefficient of a term; zero if the term is absent. */
    public Field coefficient(Term term) {
        return coefficients.getOrDefault(term, Field.ZERO);
    }

    /** The terms that are present. */
    public Set<Term> terms() {
        return Collections.unmodifiableSet(coefficients.keySet());
    }

    /** The whole sum as one field, in which the terms are symbols. */
    public Field field() {
        return terms().stream()
                .map(term -> coefficient(term).times(term.field()))
                .reduce(Field.ZERO, Field::plus);
    }

    /** Whether it is B u - g for a B of first order in space, whose coefficients depend on position alone. */
    public boolean isPlainCondition() {
        return terms().stream()
                .allMatch(term -> coefficient(term).isKnown()
                        && (term == Term.KNOWN
                                || ((term == Term.U || term.spaceOrder() == 1)
                                        && !coefficient(term).dependsOnTime())));
    }

    /** Whether it is linear with at most one time derivative, and its coefficients depend on position alone. */
    public boolean isPlainEquation() {
        return !(coefficients.containsKey(Term.U_T) && coefficients.containsKey(Term.U_TT))
                && terms().stream()
                        .allMatch(term -> coefficient(term).isKnown()
                                && (term == Term.KNOWN || !coefficient(term).dependsOnTime()));
    }

    /** Whether it has no term but {@link Term#KNOWN}, which also takes all that is nonlinear. */
    boolean isKnown() {
        return coefficients.size() == (coefficients.containsKey(Term.KNOWN) ? 1 : 0);
    }

    /** The highest order of a derivative in space; -1 if it is free of the unknown. */
    int spaceOrder() {
        int order = -1;
        for (Term term : coefficients.keySet()) {
            order = term == Term.KNOWN ? order : Math.max(order, term.spaceOrder());
        }
        return order;
    }

    LinearForm plus(Term term, Field coefficient) {
        Map<Term, Field> sum = new EnumMap<>(Term.class);
        sum.putAll(coefficients);
        Field total = coefficient(term).plus(coefficient);
        if (total.isZero()) {
            sum.remove(term);
        } else {
            sum.put(term, total);
        }
        return new LinearForm(sum);
    }

    LinearForm plus(LinearForm other) {
        LinearForm sum = this;
        for (Term term : other.terms()) {
            sum = sum.plus(term, other.coefficient(term));
        }
        return sum;
    }

    LinearForm negate() {
        return scaled(Field.constant(-1), false);
    }

    /** This times a field, or divided by it. */
    LinearForm scaled(Field factor, boolean divide) {
        LinearForm result = ZERO;
        for (Term term : terms()) {
            Field c = coefficient(term);
            result = result.plus(term, divide ? c.dividedBy(factor) : c.times(factor));
        }
        return result;
    }
}
