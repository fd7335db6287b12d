package org.lcbc.engine.ranks;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** See {@link Ranks#reader}. Each rank is told once which of its entries the others want. */
public final class RemoteReader implements UnaryOperator<double[]> {
    private final Group group;

    /** By peer: the places that it reads here, and where its answers go in the result. */
    private final int[][] asked;

    private final int[][] positions;

    public RemoteReader(Group group, long[] addresses) {
        this.group = group;
        List<IntStream.Builder> byPeer =
                Stream.generate(IntStream::builder).limit(group.size()).toList();
        IntStream.range(0, addresses.length)
                .forEach(k -> byPeer.get((int) (addresses[k] >> Integer.SIZE)).add(k));
        positions = byPeer.stream().map(each -> each.build().toArray()).toArray(int[][]::new);
        double[][] questions = Arrays.stream(positions)
                .map(some ->
                        Arrays.stream(some).mapToDouble(k -> (int) addresses[k]).toArray())
                .toArray(double[][]::new);
        int[] lengths = Arrays.stream(group.gather(Arrays.stream(positions)
                        .mapToDouble(some -> some.length)
                        .toArray()))
                .mapToInt(counts -> (int) counts[group.rank()])
                .toArray();
        asked = Arrays.stream(group.deliver(questions, lengths))
                .map(places ->
                        Arrays.stream(places).mapToInt(place -> (int) place).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public double[] apply(double[] array) {
        return read(array, 0);
    }

    /** The same where the places count from some start, which may differ from rank to rank. */
    public double[] read(double[] array, int start) {
        double[][] answers = new double[asked.length][];
        int[] lengths = new int[asked.length];
        int size = 0;
        for (int peer = 0; peer < asked.length; peer++) {
            answers[peer] = new double[asked[peer].length];
            for (int k = 0; k < answers[peer].length; k++) {
                answers[peer][k] = array[start + asked[peer][k]];
            }
            lengths[peer] = positions[peer].length;
            size += lengths[peer];
        }
        double[][] arrived = group.deliver(answers, lengths);
        double[] values = new double[size];
        for (int peer = 0; peer < asked.length; peer++) {
            for (int k = 0; k < lengths[peer]; k++) {
                values[positions[peer][k]] = arrived[peer][k];
            }
        }
        return values;
    }
}
