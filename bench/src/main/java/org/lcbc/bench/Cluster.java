package org.lcbc.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Runs on several ranks of this machine, under each MPI that is installed. */
final class Cluster {
    private static final Map<String, List<String>> LAUNCHERS = new TreeMap<>(Map.of(
            "Open MPI",
                    List.of(
                            "mpirun.openmpi --bind-to none --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
                                    .split(" ", -1)),
            "MPICH", List.of("mpirun.mpich -hosts 127.0.0.1 -iface lo -genv UCX_TLS self,sm".split(" ", -1))));

    private Cluster() {}

    static void report() {
        Measure.table("Run, one thread a rank", "MPI", "Seconds on one rank", "Speed-up on two");
        LAUNCHERS
                .keySet()
                .forEach(mpi -> speedUp(
                        mpi,
                        "wave, 320³, order 4",
                        Workloads.WAVE,
                        Workloads.with(Workloads.variant("box"), "domain.cells=320", "time.end=0.2")));
        speedUp(
                "MPICH",
                "wave, 256³, order 8",
                Workloads.WAVE,
                Workloads.with(Workloads.variant("box"), "domain.cells=256", "time.end=0.15", "method.order=8"));
        speedUp(
                "MPICH",
                "multigrid, steady 160³",
                Path.of("examples/paper/test1-elliptic.toml"),
                List.of("domain=box", "boundary.all=dirichlet", "domain.cells=160"));
        Measure.table("Wave, 400³, order 4, on ranks", "Megabytes of heap on the fullest", "Share of one rank's");
        double one = Double.parseDouble(probe("MPICH", 1, "memory"));
        for (int ranks : new int[] {1, 2, 4, 8}) {
            double bytes = ranks == 1 ? one : Double.parseDouble(probe("MPICH", ranks, "memory"));
            Measure.row(ranks, bytes / 1e6, bytes / one);
        }
        Measure.table(
                "Two ranks", "Microseconds to exchange one value", "To merge one", "GB/s each way, in halos of 8 MB");
        LAUNCHERS.keySet().forEach(mpi -> System.out.println("| " + mpi + " " + probe(mpi, 2, "messages")));
    }

    private static void speedUp(String mpi, String what, Path file, List<String> overrides) {
        double[][] seconds = new double[2][3];
        for (int run = 0; run < seconds[0].length; run++) {
            for (int ranks = 1; ranks <= 2; ranks++) {
                seconds[ranks - 1][run] = Launcher.CURRENT
                        .under(launch(mpi, ranks))
                        .solve(file, 1, overrides)
                        .get("solve");
            }
        }
        Arrays.stream(seconds).forEach(Arrays::sort);
        Measure.row(what, mpi, seconds[0][1], seconds[0][1] / seconds[1][1]);
    }

    private static List<String> launch(String mpi, int ranks) {
        return Workloads.with(Objects.requireNonNull(LAUNCHERS.get(mpi)), "-n", Integer.toString(ranks));
    }

    /** The last line that the ranks of {@link RankProbe} print. */
    private static String probe(String mpi, int ranks, String what) {
        return Measure.output(Workloads.with(
                                launch(mpi, ranks),
                                System.getProperty("java.home") + "/bin/java",
                                "-XX:+UseParallelGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                RankProbe.class.getName(),
                                what)
                        .toArray(String[]::new))
                .lines()
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }
}
