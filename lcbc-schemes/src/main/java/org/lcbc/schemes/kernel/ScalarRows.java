package org.lcbc.schemes.kernel;

/** Plain loops, four points at a time: the fallback, and the oracle for the vector form. */
final class ScalarRows implements RowArithmetic {
    @Override
    public Rows bind(RowSum sum, long points) {
        return (from, count, out, to) -> evaluate(sum, from, count, out, to);
    }

    static void evaluate(RowSum sum, int from, int count, double[] out, int to) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            four(sum, from + i, out, to + i);
        }
        for (; i < count; i++) {
            out[to + i] = one(sum, from + i);
        }
    }

    private static double one(RowSum sum, int at) {
        double total = 0;
        for (RowSum.Group group : sum.groups) {
            double part = 0;
            for (int tap = 0; tap < group.offsets().length; tap++) {
                part += group.weights()[tap]
                        * group.source()[at + (group.buffered() ? sum.shift : 0) + group.offsets()[tap]];
            }
            total += part * factor(group, at);
        }
        return total;
    }

    private static void four(RowSum sum, int at, double[] out, int to) {
        double t0 = 0;
        double t1 = 0;
        double t2 = 0;
        double t3 = 0;
        for (RowSum.Group group : sum.groups) {
            double[] source = group.source();
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int tap = 0; tap < group.offsets().length; tap++) {
                int i = at + (group.buffered() ? sum.shift : 0) + group.offsets()[tap];
                double weight = group.weights()[tap];
                s0 += weight * source[i];
                s1 += weight * source[i + 1];
                s2 += weight * source[i + 2];
                s3 += weight * source[i + 3];
            }
            t0 += s0 * factor(group, at);
            t1 += s1 * factor(group, at + 1);
            t2 += s2 * factor(group, at + 2);
            t3 += s3 * factor(group, at + 3);
        }
        out[to] = t0;
        out[to + 1] = t1;
        out[to + 2] = t2;
        out[to + 3] = t3;
    }

    private static double factor(RowSum.Group group, int at) {
        double[] factor = group.factor();
        return factor == null ? 1 : group.root() ? Math.sqrt(factor[at]) : factor[at];
    }
}
