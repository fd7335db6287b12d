package org.lcbc.app.results.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.WriteFailures;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.ThreadWorkers;

class DomainPlotTest {
    private static final Field R = Field.coordinate(0);
    private static final Field S = Field.coordinate(1);

    /** Linear interpolation is exact for x, so each pixel must have the colour of its own position. */
    @Test
    void paintsARingAtItsTrueAspect() {
        Field angle = S.times(2 * Math.PI);
        Field radius = R.plus(Field.ONE);
        Geometry ring = geometry(
                Mapping.of(radius.times(angle.cos()), radius.times(angle.sin())).withPeriodic(1), 8, 1200);
        View view = new View(List.of(ring), 200);
        Raster raster = new DomainPlot(view)
                .values("x", view.sample(ring.coordinates().subList(0, 1)), new Span(-2, 2), ColourMap.SEQUENTIAL);
        Scene scene = Scene.flat(view, 0);
        assertThat(scene.projection()[0][0]).isEqualTo(-scene.projection()[1][1]);
        assertThat(pixel(raster, scene.project(0, 0))).isEqualTo(0xffffff);
        for (double theta = 0; theta < 6.3; theta += 0.01) {
            double x = 1.6 * Math.cos(theta);
            assertThat(pixel(raster, scene.project(x, 1.6 * Math.sin(theta))))
                    .isIn(DoubleStream.of(-0.003, 0, 0.003)
                            .mapToObj(slack -> ColourMap.SEQUENTIAL.at((x + 2) / 4 + slack))
                            .toList());
        }
    }

    @Test
    void theNearerSliceHidesTheFarther() {
        View view = new View(List.of(geometry(Mapping.of(R, S, Field.coordinate(2)), 4, 4, 4)), 32);
        double[] bySheet = IntStream.range(0, 75)
                .mapToDouble(node -> Math.floorDiv(node, 25))
                .toArray();
        Raster raster = new DomainPlot(view).values("u", bySheet, new Span(0, 2), ColourMap.SEQUENTIAL);
        Scene scene = ObliqueScene.of(view, 0);
        assertThat(pixel(raster, scene.project(0.5, 0.4, 0.6))).isEqualTo(ColourMap.SEQUENTIAL.at(0));
        assertThat(pixel(raster, scene.project(0.6, 0.5, 0.6))).isEqualTo(ColourMap.SEQUENTIAL.at(0.5));
        assertThat(pixel(raster, scene.project(0.6, 0.4, 0.5))).isEqualTo(ColourMap.SEQUENTIAL.at(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "300, 300.00000000000006", "300, 300.000001", "-1e-200, 1e-200", "1e200, 3e200"})
    void anyRangeGetsDistinctTicks(double low, double high) {
        Axis axis = Axis.linear("u", new Span(low, high).padded(0), 10);
        assertThat(axis.ticks().stream().map(axis::text)).hasSizeBetween(3, 11).doesNotHaveDuplicates();
    }

    @Test
    void theSequentialColoursRiseEvenlyInLightness() {
        double whole = lightness(ColourMap.SEQUENTIAL.at(1)) - lightness(ColourMap.SEQUENTIAL.at(0));
        for (int k = 0; k < 8; k++) {
            double rise =
                    lightness(ColourMap.SEQUENTIAL.at((k + 1) / 8.0)) - lightness(ColourMap.SEQUENTIAL.at(k / 8.0));
            assertThat(rise).isCloseTo(whole / 8, withinPercentage(20));
        }
    }

    @Test
    void aPictureThatFailsCostsOnlyAWarning(@TempDir Path folder) {
        List<String> warnings = new ArrayList<>();
        WriteFailures failures = new WriteFailures();
        try (ResultsFolder results = ResultsFolder.at(folder, false)) {
            Gallery gallery = new Gallery(results, List.of("png", "html"), failures, warnings::add);
            Page page = new Page("Title");
            gallery.figure(page, "bad.png", "Bad", "", () -> new Raster(-1, 1));
            gallery.figure(page, "good.png", "Good", "", () -> new Raster(1, 1));
            gallery.publish(page);
        }
        assertThat(warnings).singleElement().asString().contains("bad.png");
        assertThat(failures.first()).isEmpty();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("good.png", "report.html", ".lcbc-files");
    }

    private static Geometry geometry(Mapping mapping, Integer... cells) {
        return Geometry.of(mapping, List.of(cells), 2, 1, new ThreadWorkers(1));
    }

    private static int pixel(Raster raster, double[] point) {
        return raster.pixels()[raster.index(point[0], point[1])];
    }

    /** CIE L*, which is not the measure that the map was laid out in. */
    private static double lightness(int rgb) {
        DoubleUnaryOperator linear = value -> Math.pow((value / 255 + 0.055) / 1.055, 2.4);
        double luminance = 0.2126 * linear.applyAsDouble(rgb >> 16)
                + 0.7152 * linear.applyAsDouble((rgb >> 8) & 255)
                + 0.0722 * linear.applyAsDouble(rgb & 255);
        return 116 * Math.cbrt(luminance) - 16;
    }
}
