package org.lcbc.api.expression;

import static org.lcbc.api.expression.Trees.argumentsOf;
import static org.lcbc.api.expression.Trees.nodeOf;

import java.util.List;
import org.lcbc.api.field.Field;

/**
 * Takes large constants out of the arguments that depend on time. Rounding makes 1.7e9 + t a staircase, and adaptive steps would chase its
 * stairs in a table or a sine. So a table is moved instead, a sine loses its whole turns, and constants that cancel do so first.
 */
public final class Offsets {
    /** A constant is large if it is this many times what the time adds to it. */
    private static final double LARGE = 1e5;

    /** A field, which is also a constant plus a rest that time changes by up to {@code reach}. */
    private record Split(Field whole, double offset, Field rest, double reach) {
        static Split of(Field whole) {
            return whole.constantValue().isPresent()
                    ? new Split(whole, whole.constantValue().getAsDouble(), Field.ZERO, 0)
                    : new Split(whole, 0, whole, whole.dependsOnTime() ? Double.POSITIVE_INFINITY : 0);
        }

        boolean isLarge() {
            return reach > 0 && Math.abs(offset) > LARGE * reach;
        }

        Split times(Field product, double factor) {
            return new Split(product, factor * offset, rest.times(factor), Math.abs(factor) * reach);
        }
    }

    private Offsets() {}

    /** An equal field for the times from 0 to an end. It is the same object if no constant is large. */
    public static Field removed(Field field, double end) {
        return !field.dependsOnTime()
                ? field
                : Algebra.<Split>walk(field, new FieldTable<>(), (part, inner) -> split(part, inner, end)).whole;
    }

    private static Split split(Field part, List<Split> inner, double end) {
        Node node = nodeOf(part);
        if (inner.isEmpty() || !part.dependsOnTime()) {
            return node instanceof Node.Variable && part.dependsOnTime()
                    ? new Split(part, 0, part, end)
                    : Split.of(part);
        }
        Field[] arguments = inner.stream().map(Split::whole).toArray(Field[]::new);
        Field whole = List.of(arguments).equals(argumentsOf(part)) ? part : Algebra.make(node, arguments);
        Split a = inner.get(0);
        Split b = inner.get(inner.size() - 1);
        if (node == Node.Arithmetic.ADD) {
            Split sum = new Split(whole, a.offset + b.offset, a.rest.plus(b.rest), a.reach + b.reach);
            return a.isLarge() || b.isLarge()
                    ? new Split(sum.rest.plus(sum.offset), sum.offset, sum.rest, sum.reach)
                    : sum;
        }
        if (node == Node.Arithmetic.MULTIPLY && a.whole.constantValue().isPresent()) {
            return b.times(whole, a.offset);
        }
        if (node == Node.Arithmetic.DIVIDE && b.whole.constantValue().isPresent()) {
            return new Split(whole, a.offset / b.offset, a.rest.dividedBy(b.whole), a.reach / Math.abs(b.offset));
        }
        if (node == Node.Arithmetic.SELECT) {
            Split first = inner.get(1);
            double offset = first.reach > 0 ? first.offset : b.offset;
            return new Split(
                    whole,
                    offset,
                    a.whole.select(first.rest.plus(first.offset - offset), b.rest.plus(b.offset - offset)),
                    Math.max(first.reach, b.reach));
        }
        if (node instanceof Node.Table table && inner.size() == 1 && a.isLarge()) {
            return Split.of(Algebra.make(table.movedBy(-a.offset), a.rest));
        }
        if (node instanceof Node.Call call && a.isLarge()) {
            if (call.function() == Elementary.FLOOR) {
                double floor = Math.floor(a.offset);
                Field rest = a.rest.plus(a.offset - floor).floor();
                return new Split(rest.plus(floor), floor, rest, a.reach);
            }
            if (call.function() == Elementary.SIN || call.function() == Elementary.COS) {
                return Split.of(Algebra.make(node, a.rest.plus(Math.atan2(Math.sin(a.offset), Math.cos(a.offset)))));
            }
        }
        return Split.of(whole);
    }
}
