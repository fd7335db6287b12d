package org.lcbc.engine.mapped;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.engine.grid.RoughCells;
import org.lcbc.engine.model.Journal;

/** The source, the walls' data and the initial data of a problem, each searched for what samples would miss. */
public record ProblemData(
        SeparatedData source, Map<Face, SeparatedData> walls, List<SpreadField> initial, Timeline timeline) {
    /** Without criteria, all data are sampled. */
    public static ProblemData of(MappedProblem problem, Optional<RoughCells.Criteria> criteria, Journal journal) {
        Timeline timeline = new Timeline(problem);
        double[] times = DoubleStream.concat(Arrays.stream(problem.sampleTimes(12)), Arrays.stream(timeline.peaks()))
                .toArray();
        Map<Face, SeparatedData> walls = new LinkedHashMap<>();
        problem.walls()
                .forEach((face, wall) -> walls.put(
                        face,
                        SeparatedData.of(
                                wall.data(),
                                face,
                                new NonFinite(problem, wall.key(), "the value", journal),
                                criteria,
                                times)));
        return new ProblemData(
                SeparatedData.of(problem.terms().source(), null, NonFinite.ofSource(problem, journal), criteria, times),
                walls,
                IntStream.range(0, problem.timeDerivatives())
                        .mapToObj(k -> new SpreadField(problem.initial(k), problem, null, criteria, new double[1]))
                        .toList(),
                timeline);
    }

    /** Each amplitude and remainder of the source and of the walls. */
    public Stream<TimeSpreading> inTime() {
        return Stream.concat(Stream.of(source), walls.values().stream())
                .flatMap(data -> Stream.concat(
                        data.amplitudes().stream().map(Amplitude::spreading), Stream.of(data.remainderInTime())));
    }
}
