package org.lcbc.corner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HouseholderTest {
    @ParameterizedTest
    @CsvSource({"1,1", "5,5", "6,3", "7,4", "8,7", "9,2", "42,25"})
    void anAdjointIsARowOfThePseudoInverse(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(rows);
        double[] matrix = random.doubles((long) rows * columns, -1, 1).toArray();
        double[] e = random.doubles(columns, -1, 1).toArray();

        double[] adjoint = new Householder(rows, columns, matrix).adjoints(new double[][] {e})[0];

        DMatrixRMaj inverse = new DMatrixRMaj(columns, rows);
        CommonOps_DDRM.pinv(new DMatrixRMaj(rows, columns, true, matrix), inverse);
        assertThat(adjoint)
                .containsExactly(
                        CommonOps_DDRM.mult(new DMatrixRMaj(1, columns, true, e), inverse, null).data, within(1e-11));
    }
}
