package org.lcbc.app.results.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A picture as a PNG file: 8-bit RGB, without a filter, which suits the long runs of one colour in a plot. */
record Png(int width, int height, byte[] bytes) {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int COMPRESSION = 3;

    static Png of(Raster raster) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(raster.width()).putInt(raster.height());
        chunk(file, "IHDR", header.put((byte) 8).put((byte) 2).array());
        chunk(file, "IDAT", deflate(scanlines(raster)));
        chunk(file, "IEND", new byte[0]);
        return new Png(raster.width(), raster.height(), file.toByteArray());
    }

    private static byte[] scanlines(Raster raster) {
        int width = raster.width();
        byte[] lines = new byte[(3 * width + 1) * raster.height()];
        for (int row = 0; row < raster.height(); row++) {
            scanline(raster.pixels(), row * width, width, lines, row * (3 * width + 1) + 1);
        }
        return lines;
    }

    private static void scanline(int[] pixels, int from, int width, byte[] lines, int start) {
        for (int i = from, at = start; i < from + width; i++) {
            lines[at++] = (byte) (pixels[i] >> 16);
            lines[at++] = (byte) (pixels[i] >> 8);
            lines[at++] = (byte) pixels[i];
        }
    }

    private static byte[] deflate(byte[] data) {
        Deflater deflater = new Deflater(COMPRESSION);
        try {
            deflater.setInput(data);
            deflater.finish();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            while (!deflater.finished()) {
                packed.write(block, 0, deflater.deflate(block));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
        chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
