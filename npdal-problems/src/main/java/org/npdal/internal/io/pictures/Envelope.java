package org.npdal.internal.io.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.zip.CRC32;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.input.Source;

/**
 * What ImageIO leaves undone: it tests no checksum, applies a JPEG's colour profile, ignores which way is up, and
 * allocates whatever size a header claims.
 *
 * @param content the file with only the parts that decide its pixels
 * @param orientation Exif's, from 1 to 8
 */
record Envelope(byte[] content, int orientation) {
    private static final Set<String> PIXEL_CHUNKS = Set.of("IHDR", "PLTE", "tRNS", "IDAT", "IEND");

    /** Deflate expands 1032 times at most, and a PNG's pixel has at least a bit. */
    private static final long MOST_PIXELS_A_BYTE = 8 * 1032;

    private static final int START_OF_SCAN = 0xDA;
    private static final int EXIF = 0xE1;
    private static final int ADOBE = 0xEE;
    private static final int ORIENTATION_TAG = 0x112;

    static Envelope ofPng(InputStream stream, Reading reading) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(kept);
        out.writeLong(in.readLong());
        long pixels = 0;
        int orientation = 1;
        for (String type = ""; !type.equals("IEND"); ) {
            int length = in.readInt();
            if (length < 0 || length > Integer.MAX_VALUE - 16) {
                throw new BadFile("the picture is damaged: a chunk has an impossible length");
            }
            byte[] chunk = Source.exactly(in, 4 + length);
            type = new String(chunk, 0, 4, ISO_8859_1);
            CRC32 checksum = new CRC32();
            checksum.update(chunk);
            if (in.readInt() != (int) checksum.getValue()) {
                throw new BadFile("the picture is damaged: the chunk " + BadFile.quote(type) + " has a wrong checksum");
            }
            ByteBuffer body = ByteBuffer.wrap(chunk, 4, length).slice();
            if (type.equals("IHDR") && length >= 8) {
                long width = Integer.toUnsignedLong(body.getInt());
                long height = Integer.toUnsignedLong(body.getInt());
                PictureData.requireSize(width, height);
                pixels = width * height;
            } else if (type.equals("acTL")) {
                reading.notice("it is an animation, of which only the still picture is read");
            } else if (type.equals("eXIf")) {
                orientation = orientation(body);
            }
            if (PIXEL_CHUNKS.contains(type)) {
                out.writeInt(length);
                out.write(chunk);
                out.writeInt((int) checksum.getValue());
            }
        }
        if (pixels > MOST_PIXELS_A_BYTE * kept.size()) {
            throw new BadFile("the picture claims " + pixels + " pixels, which " + kept.size() + " bytes cannot hold");
        }
        return new Envelope(kept.toByteArray(), orientation);
    }

    static Envelope ofJpeg(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(kept);
        out.writeShort(in.readShort());
        long pixels = 0;
        int orientation = 1;
        for (int marker = 0; marker != START_OF_SCAN; ) {
            boolean marked = in.readUnsignedByte() == 0xFF;
            do {
                marker = in.readUnsignedByte();
            } while (marker == 0xFF);
            int length = in.readUnsignedShort();
            if (!marked || length < 2) {
                throw new BadFile("the picture is damaged before its pixels begin");
            }
            byte[] segment = Source.exactly(in, length - 2);
            if (marker == EXIF && new String(segment, ISO_8859_1).startsWith("Exif\0\0")) {
                orientation = orientation(
                        ByteBuffer.wrap(segment, 6, segment.length - 6).slice());
            } else if (marker >> 4 == 0xC && marker != 0xC4 && marker != 0xCC && segment.length >= 6) {
                pixels = framePixels(ByteBuffer.wrap(segment));
            }
            if (marker < EXIF || marker == ADOBE) {
                out.writeShort(0xFF00 | marker);
                out.writeShort(length);
                out.write(segment);
            }
        }
        // A block of 64 pixels takes at least a bit.
        if (pixels > 8 * 64 * in.transferTo(out)) {
            throw new BadFile("the picture claims " + pixels + " pixels, which " + kept.size() + " bytes cannot hold");
        }
        return new Envelope(kept.toByteArray(), orientation);
    }

    private static long framePixels(ByteBuffer frame) {
        if (frame.get(0) != 8) {
            throw new BadFile("it is a JPEG of " + frame.get(0) + " bits, and only 8 can be read; save it as PNG");
        } else if (frame.get(5) != 1 && frame.get(5) != 3) {
            throw new BadFile("it is a JPEG of " + frame.get(5) + " channels, such as CMYK; save it as grey or RGB");
        }
        PictureData.requireSize(frame.getChar(3), frame.getChar(1));
        return (long) frame.getChar(3) * frame.getChar(1);
    }

    /** As viewers do, takes Exif data that cannot be read to say nothing. */
    private static int orientation(ByteBuffer exif) {
        if (exif.limit() < 8) {
            return 1;
        }
        exif.order(exif.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = exif.getInt(4);
        int entries = directory < 0 || directory > exif.limit() - 2 ? 0 : exif.getChar(directory);
        for (int at = directory + 2; entries-- > 0 && at <= exif.limit() - 12; at += 12) {
            if (exif.getChar(at) == ORIENTATION_TAG && exif.getChar(at + 8) <= 8) {
                return exif.getChar(at + 8);
            }
        }
        return 1;
    }
}
