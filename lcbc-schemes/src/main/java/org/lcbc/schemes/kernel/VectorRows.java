package org.lcbc.schemes.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Rows on the Vector API. Four vectors at a time share each tap's offset and weight. */
final class VectorRows implements RowArithmetic.Rows {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private final RowSum sum;

    VectorRows(RowSum sum) {
        this.sum = sum;
    }

    @Override
    public void evaluate(int from, int count, double[] out, int to) {
        if (count < LANES) {
            ScalarRows.evaluate(sum, from, count, out, to);
            return;
        }
        // The last block takes whatever is left, by overlapping its vectors. It must hold at least one whole vector,
        // because an element that is already written cannot be computed again.
        int i = 0;
        while (count - i >= 5 * LANES) {
            block(sum, from + i, LANES, 2 * LANES, 3 * LANES, out, to + i);
            i += 4 * LANES;
        }
        if (count - i > 4 * LANES) {
            block(sum, from + i, LANES, 2 * LANES, 2 * LANES, out, to + i);
            i += 3 * LANES;
        }
        int last = count - i - LANES;
        block(sum, from + i, Math.min(LANES, last), Math.min(2 * LANES, last), last, out, to + i);
    }

    /** The vectors at the distances 0, b, c and d from {@code at}. All are computed before any is stored. */
    private static void block(RowSum sum, int at, int b, int c, int d, double[] out, int to) {
        DoubleVector t0 = DoubleVector.zero(SPECIES);
        DoubleVector t1 = t0;
        DoubleVector t2 = t0;
        DoubleVector t3 = t0;
        for (RowSum.Group group : sum.groups) {
            double[] source = group.source();
            int[] offsets = group.offsets();
            double[] weights = group.weights();
            int base = at + (group.buffered() ? sum.shift : 0);
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int tap = 0; tap < offsets.length; tap++) {
                int i = base + offsets[tap];
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[tap]);
                s0 = s0.add(DoubleVector.fromArray(SPECIES, source, i).mul(weight));
                s1 = s1.add(DoubleVector.fromArray(SPECIES, source, i + b).mul(weight));
                s2 = s2.add(DoubleVector.fromArray(SPECIES, source, i + c).mul(weight));
                s3 = s3.add(DoubleVector.fromArray(SPECIES, source, i + d).mul(weight));
            }
            double[] factor = group.factor();
            if (factor != null) {
                DoubleVector f0 = DoubleVector.fromArray(SPECIES, factor, at);
                DoubleVector f1 = DoubleVector.fromArray(SPECIES, factor, at + b);
                DoubleVector f2 = DoubleVector.fromArray(SPECIES, factor, at + c);
                DoubleVector f3 = DoubleVector.fromArray(SPECIES, factor, at + d);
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
        t0.intoArray(out, to);
        t1.intoArray(out, to + b);
        t2.intoArray(out, to + c);
        t3.intoArray(out, to + d);
    }
}
