package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.engine.ranks.ThreadRanks;

/** What one command line did, in this process. */
record Invocation(int code, String out, String err) {
    /** u = exp(-t) sin(x + 1) on [0, 2], in 40 steps. */
    static final String ROD = """
            title = "Rod"
            equation = "u_t = u_xx"
            exact = "exp(-t)*sin(x + 1)"
            domain = { type = "interval", x = [0, 2], cells = 16 }
            boundary = { left = "dirichlet", right = "neumann" }
            time = { end = 0.2, step = 0.005 }
            output = { probes = [[0.3], [1.7]], times = [0, 0.0525, 0.15], formats = ["csv", "vts", "npy"] }
            """;

    /** u = exp(x) sin(y) on [0, 2] x [0, 1]. */
    static final String PLATE = """
            equation = "laplacian(u) = 0"
            exact = "exp(x)*sin(y)"
            domain = { type = "rectangle", x = [0, 2], cells = [16, 10] }
            boundary = { top = "neumann", all = "dirichlet" }
            output = { probes = [[0.5, 0.25]] }
            """;

    static Invocation of(Path folder, String... args) {
        return stoppedAfter(Long.MAX_VALUE, folder, args);
    }

    /** Runs a command on a problem, which is saved as problem.toml. */
    static Invocation on(String problem, Path folder, String command, String... options) throws IOException {
        Files.writeString(folder.resolve("problem.toml"), problem);
        return of(
                folder,
                Stream.concat(Stream.of(command, "problem.toml"), Stream.of(options))
                        .toArray(String[]::new));
    }

    /** As if Ctrl-C were pressed after so many looks for it. A run looks after each step, or after those that it fuses. */
    static Invocation stoppedAfter(long steps, Path folder, String... args) {
        return in(Job.alone(), steps, folder, args);
    }

    /** What so many ranks print between them. They must end with one code. */
    static Invocation onRanks(int ranks, Path folder, String... args) {
        return onRanks(ranks, Long.MAX_VALUE, folder, args);
    }

    /** The signal reaches the last rank alone. */
    static Invocation onRanks(int ranks, long steps, Path folder, String... args) {
        List<Invocation> each = ThreadRanks.run(
                ranks,
                world -> in(
                        new Job(world.rank(), () -> world),
                        world.rank() == ranks - 1 ? steps : Long.MAX_VALUE,
                        folder,
                        args));
        assertThat(each).extracting(Invocation::code).containsOnly(each.get(0).code);
        return new Invocation(
                each.get(0).code,
                each.stream().map(Invocation::out).collect(Collectors.joining()),
                each.stream().map(Invocation::err).collect(Collectors.joining()));
    }

    private static Invocation in(Job job, long steps, Path folder, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        AtomicInteger asked = new AtomicInteger();
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
        int code = new RootCommand(console, folder, () -> asked.incrementAndGet() >= steps, job).execute(args);
        return new Invocation(code, out.toString(), err.toString());
    }

    /** The rows of a file of numbers, without its headings. */
    static List<double[]> csv(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    Invocation succeeds() {
        assertThat(code).as(err).isZero();
        return this;
    }

    void fails(int expected, String... mentions) {
        assertThat(code).as(err).isEqualTo(expected);
        assertThat(err).contains(mentions).doesNotContain("\tat ");
    }

    JsonValue json() {
        return JsonValue.parse(succeeds().out());
    }
}
