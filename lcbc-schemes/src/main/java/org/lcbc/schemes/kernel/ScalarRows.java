package org.lcbc.schemes.kernel;

/** Plain loops, four points at a time: the fallback, and the oracle for the vector forms. */
class ScalarRows extends Rows {
    ScalarRows(RowSum sum, Operands operands) {
        super(sum, operands);
    }

    @Override
    void pass(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int from, int count, double[] out, int to) {
        evaluate(groups, x, buffer, shift, from, count, out, to);
    }

    /** The last points are taken with the very last in the place of those that are lacking. */
    static void evaluate(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int from, int count, double[] out, int to) {
        for (int i = 0; i < count; i += 4) {
            four(groups, x, buffer, shift, from + i, Math.min(3, count - i - 1), out, to + i);
        }
    }

    private static void four(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int at, int d, double[] out, int to) {
        int b = Math.min(1, d);
        int c = Math.min(2, d);
        double t0 = 0;
        double t1 = 0;
        double t2 = 0;
        double t3 = 0;
        for (RowSum.Group group : groups) {
            double[] u = group.buffered() ? buffer : x.u();
            int base = at + (group.buffered() ? shift : x.input());
            int[] offsets = group.offsets();
            double[] signs = group.signs();
            double[] weights = group.weights();
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int[] ends = group.ends();
            for (int run = 0, k = 0; run < ends.length; run++) {
                double r0 = 0;
                double r1 = 0;
                double r2 = 0;
                double r3 = 0;
                do {
                    int i = base + offsets[2 * k];
                    int j = base + offsets[2 * k + 1];
                    r0 += u[i] + signs[k] * u[j];
                    r1 += u[i + b] + signs[k] * u[j + b];
                    r2 += u[i + c] + signs[k] * u[j + c];
                    r3 += u[i + d] + signs[k] * u[j + d];
                } while (++k < ends[run]);
                s0 += weights[k - 1] * r0;
                s1 += weights[k - 1] * r1;
                s2 += weights[k - 1] * r2;
                s3 += weights[k - 1] * r3;
            }
            for (int k = signs.length; k < weights.length; k++) {
                int i = base + offsets[signs.length + k];
                s0 += weights[k] * u[i];
                s1 += weights[k] * u[i + b];
                s2 += weights[k] * u[i + c];
                s3 += weights[k] * u[i + d];
            }
            t0 += s0 * factor(group, at);
            t1 += s1 * factor(group, at + b);
            t2 += s2 * factor(group, at + c);
            t3 += s3 * factor(group, at + d);
        }
        t0 *= x.scale();
        t1 *= x.scale();
        t2 *= x.scale();
        t3 *= x.scale();
        for (int k = 0; k < x.weights().length; k++) {
            double[] array = x.arrays()[k];
            double weight = x.weights()[k];
            int i = at + x.starts()[k];
            t0 += weight * array[i];
            t1 += weight * array[i + b];
            t2 += weight * array[i + c];
            t3 += weight * array[i + d];
        }
        out[to] = t0 + 0.0;
        out[to + b] = t1 + 0.0;
        out[to + c] = t2 + 0.0;
        out[to + d] = t3 + 0.0;
    }

    private static double factor(RowSum.Group group, int at) {
        double[] factor = group.factor();
        return factor == null ? 1 : group.root() ? Math.sqrt(factor[at]) : factor[at];
    }
}
