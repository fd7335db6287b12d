package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.grid.Fields.X;
import static org.lcbc.engine.grid.Fields.Y;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.Cut;

class LatticeTest {
    /** The rows are no multiple of a batch, so batches begin within them. */
    @Test
    void valuesAreNumberedWithTheFirstAxisFastest() {
        Field z = Field.coordinate(2);
        Geometry cube = Fields.geometry(Mapping.of(X, Y, z), 2, 10, 6, 4);
        Field number =
                X.times(10).plus(Y.times(6 * 11)).plus(z.times(4 * 11 * 7)).plus(Field.time());
        double[] expected = new double[11 * 7 * 5];
        Arrays.setAll(expected, k -> k + 0.5);
        assertThat(cube.sampler(List.of(number)).values(cube.nodes(), 0.5)[0]).containsExactly(expected, within(1e-12));
        assertThat(cube.nodes().point(5 + 11 * (3 + 7), 2)).containsExactly(0.5, 0.5, 0.25, 2);
    }

    @Test
    void thinningKeepsBothEndsAndAvoidsTheMiddle() {
        assertThat(Fields.geometry(Mapping.of(X), 2, 100)
                        .nodes()
                        .thinned(4)
                        .ticks()
                        .get(0))
                .containsExactly(0, 0.2, 0.4, 0.6, 0.8, 1);
    }

    /** The least value is taken along a whole row, and the field is not finite on the last one. */
    @Test
    void aSurveySharedAmongRanksFindsTheFirstOfEachExtreme() {
        Cut cut = new Cut(List.of(160, 128), List.of(3, 1), List.of());
        Field field = Y.minus(0.75)
                .pow(2)
                .times(X.plus(1))
                .dividedBy(Field.constant(0.999).minus(Y).step());
        cut.onEachRank(partition -> {
            Geometry geometry = Geometry.of(cut.mapping(), partition, 2, 1, Fields.ONE_WORKER);
            Extent shared =
                    geometry.sampler(List.of(field)).survey(geometry.nodes(), 0).get(0);
            Extent ofPieces =
                    NodalValues.of(geometry, Fields.values(geometry, field)).extent();
            for (Extent extent : List.of(shared, ofPieces)) {
                assertThat(new double[] {extent.min, extent.max}).containsExactly(0, 1.125);
                assertThat(new long[] {extent.minAt, extent.maxAt, extent.nonFiniteAt})
                        .containsExactly(96 * 161, 160, 128 * 161);
            }
        });
    }

    @Test
    void aNodeSetIsASortedSetInABoxTooLargeForAnArray() {
        Box box = Box.cube(3, -5, 4000);
        SplittableRandom random = new SplittableRandom(1);
        long[] numbers = LongStream.concat(random.longs(50, 0, Boxes.size(box)), random.longs(150, 16_350, 16_420))
                .map(n -> n & ~1)
                .toArray();
        NodeSet set = new NodeSet(box);
        NodeSet other = new NodeSet(box);
        for (long number : numbers) {
            (random.nextBoolean() ? set : other).add(Boxes.point(box, number));
        }
        set.addAll(other);
        assertThat(set.numbers().toArray())
                .isEqualTo(Arrays.stream(numbers).sorted().distinct().toArray());
        assertThat(set.points()).allMatch(set::contains);
        assertThat(Arrays.stream(numbers)).noneMatch(number -> set.contains(Boxes.point(box, number + 1)));
        set.clear();
        set.add(Boxes.point(box, 16_400));
        assertThat(set.numbers()).containsExactly(16_400L);
    }
}
