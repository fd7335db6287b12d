package org.lcbc.app.results.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Errors against seconds, on logarithmic axes. It stands in the package of the reports to draw as they do. */
public final class CostPlot {
    private final LinePlot plot = new LinePlot();
    private Span seconds = Span.EMPTY;
    private int curves;

    /** Each point is seconds and an error. */
    public void add(String label, List<double[]> points) {
        double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
        seconds = seconds.with(x);
        plot.add(label, x, points.stream().mapToDouble(point -> point[1]).toArray(), curves++, LinePlot.Style.MARKED);
    }

    public void write(Path file) {
        try {
            Files.write(
                    file,
                    Png.of(plot.draw(
                                    Axis.decades("seconds, one thread", seconds),
                                    Axis.decades("largest error", plot.values())))
                            .bytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
