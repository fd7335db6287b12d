package org.lcbc.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Box;

class BoxesTest {
    /** 5000 by 4000 by 3000 points. */
    private static final Box HUGE = new Box(new int[] {-2, 0, 7}, new int[] {4997, 3999, 3006});

    @Test
    void numbersRunBeyondAnIntWithTheFirstAxisFastest() {
        assertThat(Boxes.size(HUGE)).isEqualTo(60_000_000_000L);
        assertThat(Boxes.number(HUGE, new int[] {-2, 0, 7})).isZero();
        assertThat(Boxes.number(HUGE, new int[] {1, 2, 1007})).isEqualTo(3 + 2 * 5000 + 1000 * 20_000_000L);
        assertThat(Boxes.number(HUGE, new int[] {4997, 3999, 3006})).isEqualTo(59_999_999_999L);
    }

    @Test
    void pointInvertsNumber() {
        new SplittableRandom(1).longs(200, 0, Boxes.size(HUGE)).forEach(number -> {
            int[] point = Boxes.point(HUGE, number);
            assertThat(Boxes.isIn(HUGE, point)).isTrue();
            assertThat(Boxes.number(HUGE, point)).isEqualTo(number);
        });
    }

    @Test
    void aBoxHoldsBothItsEndsAndNothingBeyond() {
        Box box = new Box(new int[] {-1, 2}, new int[] {1, 3});
        assertThat(Box.cube(2, -3, 5).points().stream().filter(point -> Boxes.isIn(box, point)))
                .containsExactlyElementsOf(box.points());
    }
}
