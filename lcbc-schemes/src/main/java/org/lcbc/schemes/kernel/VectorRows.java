package org.lcbc.schemes.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Any sum on the Vector API. Four vectors at a time share each tap's offset and weight. */
final class VectorRows extends Rows {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    VectorRows(RowSum sum, Operands operands) {
        super(sum, operands);
    }

    @Override
    void pass(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int from, int count, double[] out, int to) {
        if (count < LANES) {
            ScalarRows.evaluate(groups, x, buffer, shift, from, count, out, to);
            return;
        }
        // The last block takes whatever is left, by overlapping its vectors. It must hold at least one whole vector,
        // because an element that is already written cannot be computed again.
        for (int i = 0, length; i < count; i += length) {
            length = count - i <= 4 * LANES ? count - i : count - i < 5 * LANES ? 3 * LANES : 4 * LANES;
            block(groups, x, buffer, shift - x.input(), x.input() + from + i, length - LANES, out, to + i);
        }
    }

    /**
     * Four vectors, of which the last is at the distance d from {@code at}. All are computed before any is stored. Places are numbered as
     * in u, which keeps its start out of the loops over the taps.
     */
    private static void block(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int at, int d, double[] out, int to) {
        int b = Math.min(LANES, d);
        int c = Math.min(2 * LANES, d);
        DoubleVector t0 = DoubleVector.zero(SPECIES);
        DoubleVector t1 = t0;
        DoubleVector t2 = t0;
        DoubleVector t3 = t0;
        for (RowSum.Group group : groups) {
            double[] u = group.buffered() ? buffer : x.u();
            int base = at + (group.buffered() ? shift : 0);
            int[] offsets = group.offsets();
            double[] signs = group.signs();
            double[] weights = group.weights();
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            int[] ends = group.ends();
            for (int run = 0, k = 0; run < ends.length; run++) {
                DoubleVector r0 = DoubleVector.zero(SPECIES);
                DoubleVector r1 = r0;
                DoubleVector r2 = r0;
                DoubleVector r3 = r0;
                do {
                    int i = base + offsets[2 * k];
                    int j = base + offsets[2 * k + 1];
                    DoubleVector sign = DoubleVector.broadcast(SPECIES, signs[k]);
                    r0 = r0.add(
                            DoubleVector.fromArray(SPECIES, u, j).mul(sign).add(DoubleVector.fromArray(SPECIES, u, i)));
                    r1 = r1.add(DoubleVector.fromArray(SPECIES, u, j + b)
                            .mul(sign)
                            .add(DoubleVector.fromArray(SPECIES, u, i + b)));
                    r2 = r2.add(DoubleVector.fromArray(SPECIES, u, j + c)
                            .mul(sign)
                            .add(DoubleVector.fromArray(SPECIES, u, i + c)));
                    r3 = r3.add(DoubleVector.fromArray(SPECIES, u, j + d)
                            .mul(sign)
                            .add(DoubleVector.fromArray(SPECIES, u, i + d)));

                } while (++k < ends[run]);
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k - 1]);
                s0 = s0.add(r0.mul(weight));
                s1 = s1.add(r1.mul(weight));
                s2 = s2.add(r2.mul(weight));
                s3 = s3.add(r3.mul(weight));
            }
            for (int k = signs.length; k < weights.length; k++) {
                int i = base + offsets[signs.length + k];
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k]);
                s0 = s0.add(DoubleVector.fromArray(SPECIES, u, i).mul(weight));
                s1 = s1.add(DoubleVector.fromArray(SPECIES, u, i + b).mul(weight));
                s2 = s2.add(DoubleVector.fromArray(SPECIES, u, i + c).mul(weight));
                s3 = s3.add(DoubleVector.fromArray(SPECIES, u, i + d).mul(weight));
            }
            double[] factor = group.factor();
            if (factor != null) {
                int i = at - x.input();
                DoubleVector f0 = DoubleVector.fromArray(SPECIES, factor, i);
                DoubleVector f1 = DoubleVector.fromArray(SPECIES, factor, i + b);
                DoubleVector f2 = DoubleVector.fromArray(SPECIES, factor, i + c);
                DoubleVector f3 = DoubleVector.fromArray(SPECIES, factor, i + d);
                if (group.root()) {
                    f0 = f0.sqrt();
                    f1 = f1.sqrt();
                    f2 = f2.sqrt();
                    f3 = f3.sqrt();
                }
                s0 = s0.mul(f0);
                s1 = s1.mul(f1);
                s2 = s2.mul(f2);
                s3 = s3.mul(f3);
            }
            t0 = t0.add(s0);
            t1 = t1.add(s1);
            t2 = t2.add(s2);
            t3 = t3.add(s3);
        }
        DoubleVector scale = DoubleVector.broadcast(SPECIES, x.scale());
        DoubleVector zero = DoubleVector.zero(SPECIES);
        t0 = t0.mul(scale).add(zero);
        t1 = t1.mul(scale).add(zero);
        t2 = t2.mul(scale).add(zero);
        t3 = t3.mul(scale).add(zero);
        for (int k = 0; k < x.weights().length; k++) {
            double[] array = x.arrays()[k];
            int i = at - x.input() + x.starts()[k];
            DoubleVector weight = DoubleVector.broadcast(SPECIES, x.weights()[k]);
            t0 = t0.add(DoubleVector.fromArray(SPECIES, array, i).mul(weight));
            t1 = t1.add(DoubleVector.fromArray(SPECIES, array, i + b).mul(weight));
            t2 = t2.add(DoubleVector.fromArray(SPECIES, array, i + c).mul(weight));
            t3 = t3.add(DoubleVector.fromArray(SPECIES, array, i + d).mul(weight));
        }
        t0.intoArray(out, to);
        t1.intoArray(out, to + b);
        t2.intoArray(out, to + c);
        t3.intoArray(out, to + d);
    }
}
