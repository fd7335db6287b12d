package org.lcbc.app.assembly;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.lcbc.engine.ranks.Group;

/** What a solver runs on: some ranks, and so many threads in each. */
public record Processors(Group ranks, int threads) {
    private static final int MOST_THREADS = 1024;

    public static Processors alone(int threads) {
        return new Processors(Group.ALONE, threads);
    }

    /** With a thread for each core. Ranks that may run on the same cores of one machine share those out. */
    public static Processors of(Group ranks) {
        List<String> seats = ranks.size() == 1 ? List.of("") : ranks.gather(seat());
        return new Processors(
                ranks,
                Math.max(
                        1,
                        Math.min(
                                MOST_THREADS,
                                Runtime.getRuntime().availableProcessors()
                                        / Collections.frequency(seats, seats.get(ranks.rank())))));
    }

    /** The machine and the cores that this process is bound to. Where the system does not tell, all ranks count as neighbours. */
    private static String seat() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                    + Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
                            .filter(line -> line.startsWith("Cpus_allowed_list"))
                            .toList();
        } catch (IOException notLinux) {
            return "";
        }
    }
}
