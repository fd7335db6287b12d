package org.lcbc.app.results.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.app.results.Drawn;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.grid.Geometry;

class ClippingTest {
    /** The last material is measured. Flat walls are exact: with corners, through nodes, and round a strip thinner than a cell. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | type = 'formula', inside = 'abs(x - 0.5) < 0.13', remove = 'inside'                              | 0.74      | 1e-9
            2 | type = 'circle', center = [0.5, 0.52], radius = 0.3                                              | 0.2827433 | 1e-3
            2 | type = 'polygon', points = [[0.11, 0.13], [0.91, 0.23], [0.41, 0.83]], remove = 'outside'        | 0.265     | 1e-5
            2 | type = 'rectangle', x = [0, 0.5], y = [0.25, 0.75], remove = 'inside'                            | 0.75      | 1e-5
            2 | type = 'polygon', points = [[0, 0.2], [1, 0.7], [1, 0.73], [0, 0.23]], remove = 'outside'        | 0.03      | 1e-5
            3 | type = 'sphere', center = [0.5, 0.52, 0.49], radius = 0.3, remove = 'inside'                     | 0.8869027 | 1e-3
            3 | type = 'box', x = [0.12, 0.92], y = [0.2, 0.7], z = [0.17, 0.77], remove = 'outside'             | 0.24      | 1e-5
            3 | type = 'formula', inside = 'abs(z - 0.3 - 0.2*x - 0.1*y) < 0.02', remove = 'outside'             | 0.04      | 1e-5
            """)
    void uprightCellsFillTheMaterial(int dimension, String shape, double size, double tolerance) {
        List<Geometry> blocks = Drawn.blocks(dimension, 16, shape);
        Clipping clipping = Clipping.of(
                blocks.get(blocks.size() - 1).region().orElseThrow(),
                blocks.get(0).partition().own());
        DoubleSummaryStatistics sizes =
                clipping.cells().mapToDouble(cell -> size(clipping, cell)).summaryStatistics();
        assertThat(sizes.getSum()).isCloseTo(size, within(tolerance));
        assertThat(sizes.getMin()).isGreaterThan(-1e-8);
    }

    @Test
    void valuesAreContinuedToTheWallFromInsideAlone() {
        Geometry geometry = Drawn.blocks(
                        3, 20, "type = 'sphere', center = [0.5, 0.52, 0.49], radius = 0.3, remove = 'inside'")
                .get(0);
        ToDoubleFunction<double[]> cubic = x -> x[0] * x[0] * x[1] - x[2] * x[2] * x[2] + x[1];
        Clipping clipping = Clipping.of(
                geometry.region().orElseThrow(), geometry.partition().own());
        Vertices vertices = clipping.vertices();
        double[] array = Drawn.array(geometry, cubic);
        assertThat(vertices.read(place -> array[place]))
                .containsExactly(
                        IntStream.range(0, vertices.count())
                                .mapToDouble(k -> cubic.applyAsDouble(vertices.position(k)))
                                .toArray(),
                        within(1e-6));
        assertThat(clipping.walls().stream()
                        .flatMapToInt(wall -> Arrays.stream(wall.vertices()))
                        .mapToDouble(k ->
                                Math.sqrt(Apex.squaredDistance(vertices.position(k), new double[] {0.5, 0.52, 0.49}))))
                .isNotEmpty()
                .allMatch(radius -> Math.abs(radius - 0.3) < 2e-3);
    }

    /** With its sign. */
    private static double size(Clipping clipping, int[] cell) {
        double[] origin = clipping.vertices().position(cell[0]);
        double[][] x = Arrays.stream(cell)
                .mapToObj(k -> Canvas.moved(clipping.vertices().position(k), -1, origin))
                .toArray(double[][]::new);
        return switch (clipping.region.canvas.dimension) {
            case 1 -> x[1][0];
            case 2 -> (x[1][0] * x[2][1] - x[1][1] * x[2][0]) / (cell.length == 3 ? 2 : 1);
            default -> {
                double[] base = {
                    x[1][1] * x[2][2] - x[1][2] * x[2][1],
                    x[1][2] * x[2][0] - x[1][0] * x[2][2],
                    x[1][0] * x[2][1] - x[1][1] * x[2][0]
                };
                yield Canvas.dot(base, x[cell.length - 1]) / (cell.length == 4 ? 6 : cell.length == 5 ? 3 : 1);
            }
        };
    }
}
