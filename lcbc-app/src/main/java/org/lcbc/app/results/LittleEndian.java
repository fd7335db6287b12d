package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;

/** Writes numbers to a stream, least significant byte first. Call {@link #flush} before writing to the stream again. */
public final class LittleEndian {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    public LittleEndian(OutputStream out) {
        this.out = out;
    }

    public void putLong(long value) throws IOException {
        makeRoom();
        buffer.putLong(value);
    }

    public void putDoubles(double[] values, int from, int count) throws IOException {
        for (int i = from; i < from + count; i++) {
            makeRoom();
            buffer.putDouble(values[i]);
        }
    }

    /** The values of a grid array at the nodes, with axis 0 fastest. */
    void putNodes(Grid grid, double[] values) throws IOException {
        Box nodes = Box.nodes(grid);
        for (int row = 0; row < nodes.rows(); row++) {
            putDoubles(values, nodes.rowStart(row, grid), nodes.length(0));
        }
    }

    /** The same with so many components at each node, of which those without an array are zero. */
    void putVectors(Grid grid, List<double[]> components, int count) throws IOException {
        Box nodes = Box.nodes(grid);
        for (int row = 0; row < nodes.rows(); row++) {
            for (int i = nodes.rowStart(row, grid), end = i + nodes.length(0); i < end; i++) {
                for (int k = 0; k < count; k++) {
                    makeRoom();
                    buffer.putDouble(k < components.size() ? components.get(k)[i] : 0);
                }
            }
        }
    }

    public void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }

    private void makeRoom() throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
    }
}
