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
        Measure.table(
                "Run", "Seconds on one thread", "Speed-up on two threads", "On two ranks of MPICH", "Of Open MPI");
        speedUp(
                "wave, 256³, order 4",
                Workloads.WAVE,
                Workloads.with(Workloads.variant("box"), "domain.cells=256", "time.end=1.2"));
        speedUp(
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

    /** Each figure is the best of three runs. They are taken in turn, since the speed of shared cores drifts. */
    private static void speedUp(String what, Path file, List<String> overrides) {
        List<Launcher> launchers = List.of(
                Launcher.CURRENT,
                Launcher.CURRENT,
                Launcher.CURRENT.under(launch("MPICH", 2)),
                Launcher.CURRENT.under(launch("Open MPI", 2)));
        double[] best = new double[launchers.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int run = 0; run < 3; run++) {
            Arrays.setAll(
                    best,
                    k -> Math.min(
                            best[k],
                            launchers
                                    .get(k)
                                    .solve(file, k == 1 ? 2 : 1, overrides)
                                    .get("solve")));
        }
        Measure.row(what, best[0], best[0] / best[1], best[0] / best[2], best[0] / best[3]);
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
