package org.lcbc.app.results.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Box;
import org.lcbc.app.results.History;
import org.lcbc.app.results.LittleEndian;
import org.lcbc.app.results.OutputException;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.DistributedBox;

/** The bytes of a checkpoint, as docs/file-formats.md lays them out. Every integer has 64 bits and is little-endian. It is the same file on any number of ranks: the first writes it, and each reads its own part. */
final class CheckpointFile {
    private static final byte[] MAGIC = "LCBCCKPT".getBytes(StandardCharsets.US_ASCII);
    /** The layout is the same in both. A run of format 1 sampled its data, and took BDF for its default. */
    static final long FIRST_VERSION = 1;

    static final long VERSION = 3;

    private static final int BLOCK = 1 << 13;

    /** All that is saved besides the arrays. */
    record Header(long version, String fingerprint, long step, History.Mark history, List<String> warnings) {}

    /** This rank's array, and the boxes that it is saved as. */
    record Array(double[] values, List<DistributedBox> boxes) {
        long length() {
            return boxes.stream().mapToLong(DistributedBox::size).sum();
        }
    }

    private final SharedFolder folder;
    private final Path file;

    CheckpointFile(SharedFolder folder) {
        this.folder = folder;
        file = folder.path().resolve(Checkpoints.NAME);
    }

    void write(Header header, List<Array> arrays) {
        folder.write(Checkpoints.NAME, target -> {
            CheckedOutputStream out = new CheckedOutputStream(target, new CRC32C());
            LittleEndian data = new LittleEndian(out);
            out.write(MAGIC);
            data.putLong(header.version());
            putText(data, out, header.fingerprint());
            data.putLong(header.step());
            data.putLong(header.history().length());
            data.putLong(header.history().checksum());
            data.putLong(header.warnings().size());
            for (String warning : header.warnings()) {
                putText(data, out, warning);
            }
            data.putLong(arrays.size());
            for (Array array : arrays) {
                data.putLong(array.length());
                for (DistributedBox box : array.boxes) {
                    data.put(box, array.values);
                }
            }
            data.flush();
            data.putLong(out.getChecksum().getValue());
            data.flush();
        });
    }

    /** Overwrites the arrays with the saved ones, if the file is sound and has one of the expected fingerprints. */
    Header read(Set<String> fingerprints, List<Array> arrays) {
        long version = version();
        return folder.ranks().makeTogether(() -> read(version, fingerprints, arrays));
    }

    private Header read(long version, Set<String> fingerprints, List<Array> arrays) {
        try (DataInputStream in = open()) {
            in.skipNBytes(MAGIC.length + Long.BYTES);
            String fingerprint = text(in);
            if (!fingerprints.contains(fingerprint)) {
                throw refuse(
                        "The checkpoint belongs to another problem, grid or time step, or a file that the problem reads has changed. Resume with the same files and --set options; resolved.toml beside it holds them.");
            }
            long step = integer(in);
            History.Mark history = new History.Mark(integer(in), integer(in));
            List<String> warnings = new ArrayList<>();
            for (long count = integer(in); count > 0; count--) {
                warnings.add(text(in));
            }
            expect(integer(in) == arrays.size());
            for (Array array : arrays) {
                expect(integer(in) == array.length());
                for (DistributedBox box : array.boxes) {
                    fill(in, box, array.values);
                }
            }
            return new Header(version, fingerprint, step, history, warnings);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The format of a sound file. */
    long version() {
        double[] version = {0};
        folder.ranks().together(() -> {
            try {
                version[0] = folder.own().isPresent() ? (double) verify() : 0;
            } catch (IOException e) {
                throw unreadable(e);
            }
        });
        folder.ranks().merge(version);
        return (long) version[0];
    }

    private InputException unreadable(IOException e) {
        return refuse("The checkpoint cannot be read: " + OutputException.reason(e)
                + ". Check the file and its permissions.");
    }

    /** The checksum comes before the version, so that damage to the version is not taken for a newer format. */
    private long verify() throws IOException {
        long size = Files.size(file);
        expect(size >= MAGIC.length + 2 * Long.BYTES);
        try (DataInputStream in = open()) {
            CRC32C checksum = new CRC32C();
            byte[] block = new byte[BLOCK];
            for (long left = size - Long.BYTES; left > 0; left -= BLOCK) {
                int count = (int) Math.min(BLOCK, left);
                in.readFully(block, 0, count);
                checksum.update(block, 0, count);
            }
            expect(integer(in) == checksum.getValue());
        }
        try (DataInputStream in = open()) {
            expect(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC));
            long version = integer(in);
            if (version < FIRST_VERSION || version > VERSION) {
                throw refuse(
                        "The checkpoint is in format " + version + ", and this version of LCBC reads formats up to "
                                + VERSION + ". Resume with the version that wrote it.");
            }
            return version;
        }
    }

    private DataInputStream open() throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
    }

    private static void putText(LittleEndian data, OutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        data.putLong(bytes.length);
        data.flush();
        out.write(bytes);
    }

    private String text(DataInputStream in) throws IOException {
        long length = integer(in);
        expect(length >= 0 && length < Integer.MAX_VALUE);
        return new String(in.readNBytes((int) length), StandardCharsets.UTF_8);
    }

    private static long integer(DataInputStream in) throws IOException {
        return Long.reverseBytes(in.readLong());
    }

    /** Reads past a box, and keeps what this rank stores of it. */
    private static void fill(DataInputStream in, DistributedBox box, double[] array) throws IOException {
        Box kept = box.whole().intersection(box.stored());
        byte[] block = new byte[BLOCK * Double.BYTES];
        long read = 0;
        for (int first = 0; first < kept.size(); first += kept.length(0)) {
            int[] start = kept.point(first);
            in.skipNBytes(Double.BYTES * (Boxes.number(box.whole(), start) - read));
            read = Boxes.number(box.whole(), start) + kept.length(0);
            for (int from = 0; from < kept.length(0); from += BLOCK) {
                int count = Math.min(BLOCK, kept.length(0) - from);
                in.readFully(block, 0, count * Double.BYTES);
                ByteBuffer.wrap(block)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asDoubleBuffer()
                        .get(array, box.offset() + box.stored().number(start) + from, count);
            }
        }
        in.skipNBytes(Double.BYTES * (box.size() - read));
    }

    private void expect(boolean sound) {
        if (!sound) {
            throw refuse(
                    "The checkpoint is damaged. Restore it from a copy, or start again with --force in place of --resume.");
        }
    }

    private InputException refuse(String message) {
        return new InputException(file + ": " + message);
    }
}
