package org.lcbc.bench;

import java.util.concurrent.TimeUnit;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One step of a real run, and one ghost fill, under JMH. */
@State(Scope.Benchmark)
public class WaveStep {
    @Param("cartesian")
    public String variant = "";

    @Param("256")
    public int cells;

    @Param("1")
    public int threads;

    private Runnable step = () -> {};
    private Runnable fill = () -> {};
    private long fills;

    @Setup
    public void start() {
        Simulation simulation = Workloads.setUp(Workloads.wave(variant, cells), threads);
        Run run = simulation.start(frame -> {});
        run.advance();
        step = run::advance;
        fill = () -> simulation.system().fillGhosts(run.frame().values(), Moment.at(1e-6 * (double) fills++));
    }

    @Benchmark
    public void step() {
        step.run();
    }

    @Benchmark
    public void fill() {
        fill.run();
    }

    /** The median seconds per call of one of the benchmarks, in a fresh JVM. */
    static double seconds(String benchmark, String variant, int cells, int threads) {
        try {
            return new Runner(new OptionsBuilder()
                            .include(WaveStep.class.getName() + "." + benchmark)
                            .param("variant", variant)
                            .param("cells", Integer.toString(cells))
                            .param("threads", Integer.toString(threads))
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(1)
                            .warmupIterations(3)
                            .warmupTime(TimeValue.seconds(1))
                            .measurementIterations(7)
                            .measurementTime(TimeValue.milliseconds(400))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
