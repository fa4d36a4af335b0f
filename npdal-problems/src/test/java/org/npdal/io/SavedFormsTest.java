package org.npdal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.internal.io.input.Source;

/** What holds for every format: encodings, compression, damage and limits. */
class SavedFormsTest extends FileTest {
    private static final String MPS = MpsTest.START + "RANGES\n r cap 2\nBOUNDS\n UP b x 3\nQUADOBJ\n x x 2\nENDATA\n";
    private static final String QPLIB = "QPLIB_9999\n" + QplibTest.BODY;
    private static final String MTX = "%%MatrixMarket matrix coordinate real general\n2 3 2\n1 1 1.5e1\n2 3 -2\n";

    static List<String> texts() {
        return List.of(
                MPS,
                QPLIB,
                MTX,
                "+1 1:2 3:-5e-1\n-1 qid:1 2:4\n",
                "a, b, label\n1.5, -2, yes\n3, 4e0, no\n",
                "1 2\n3 -4\n");
    }

    @ParameterizedTest
    @MethodSource("texts")
    void textReadsTheSameHoweverItIsSaved(String text) {
        String clean = read(text).fingerprint();
        List<byte[]> forms = new ArrayList<>(List.of(
                ("\ufeff" + text).getBytes(UTF_16LE), ("\ufeff" + text).getBytes(UTF_16BE), text.getBytes(UTF_16LE)));
        for (String form : List.of(
                "\ufeff" + text,
                text.replace("\n", "\r\n"),
                text.replace('\n', '\r'),
                text.replace(' ', '\t'),
                text.replace(' ', '\u00a0').replace('-', '\u2212'),
                text.toUpperCase(Locale.ROOT),
                text.toLowerCase(Locale.ROOT),
                "\n" + text.replace("\n", "  \n \t\n"),
                text.strip())) {
            forms.add(form.getBytes(UTF_8));
        }
        assertThat(forms)
                .allSatisfy(form -> assertThat(read(form).fingerprint()).isEqualTo(clean));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip"})
    void compressionIsRecognisedAndItsDamageIsRefused(String kind) throws IOException {
        for (byte[] plain : List.of("1 1:2\n-1 2:4\n".getBytes(UTF_8), sample("qcqp.npz"), sample("qcqp.mat"))) {
            byte[] packed = pack(kind, plain);
            assertThat(read(packed).fingerprint()).isEqualTo(read(plain).fingerprint());
            assertRefused(Arrays.copyOf(packed, packed.length - 5), "truncated");
        }
        assertSameOrRefused(pack(kind, MPS.getBytes(UTF_8)), 15);
    }

    @Test
    void checksumsKeepDamagedArraysFromBeingRead() {
        assertSameOrRefused(sample("qcqp-types.npz"), 150);
        assertSameOrRefused(sample("qcqp-struct.mat"), 150);
    }

    @Test
    void aFormatThatKnowsItsEndIsNeverReadInPart() {
        List<byte[]> files = new ArrayList<>(List.of(sample("game.npy"), sample("qcqp.mat"), sample("qcqp.npz")));
        files.addAll(List.of(MPS.strip().getBytes(UTF_8), QPLIB.strip().getBytes(UTF_8)));
        for (byte[] whole : files) {
            for (int length = whole.length - 1; length >= 0; length -= 1 + whole.length / 60) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatIllegalArgumentException().as("%d bytes", length).isThrownBy(() -> read(cut));
            }
        }
    }

    @Test
    void noMutationEndsInAnythingButAProblemOrARefusal() {
        List<byte[]> files = new ArrayList<>(List.of(sample("game.npy"), sample("qcqp.mat"), sample("game.mat")));
        texts().forEach(text -> files.add(text.getBytes(UTF_8)));
        SplittableRandom random = new SplittableRandom(1);
        int rounds = 100;
        int refused = 0;
        for (byte[] file : files) {
            for (int round = 0; round < rounds; round++) {
                byte[] mutant = mutate(file, random);
                try {
                    read(mutant).close();
                } catch (IllegalArgumentException refusal) {
                    assertThat(refusal)
                            .hasMessageStartingWith(folder.toString())
                            .message()
                            .doesNotContain("\n", "null", "its data may need");
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(files.size() * rounds / 4, files.size() * rounds - 1);
    }

    @Test
    void aClaimAboveTheLimitsIsRefusedWithTheSizeItNeeds() throws IOException {
        assertRefused(MTX.replace("2 3 2", "2 3 9000000000"), "line 2", "above the limit", "GiB");
        assertRefused(MTX.replace("2 3 2", "2 900000000 2"), "line 2", "above the limit", "GiB");
        assertRefused(QPLIB.replace("minimize\n2", "minimize\n3000000000"), "line 4", "above the limit", "GiB");
        byte[] zip = pack("zip", MPS.getBytes(UTF_8));
        ByteBuffer fields = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        int directory = fields.getInt(zip.length - 6);
        fields.putInt(directory + 24, Integer.MAX_VALUE);
        assertRefused(zip, "expands to 2.0 GiB", "limit of 1.0 GiB");
    }

    @Test
    void aStreamStopsAtItsLimitOfExpansion() throws IOException {
        byte[] member = pack("gz", new byte[1 << 16]);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (int copy = 0; copy < 70; copy++) {
            file.write(member);
        }
        try (Source source = new Source(done -> {})) {
            source.unwrap(folder.resolve(save(file.toByteArray())), size -> 1 << 20);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> source.open().transferTo(OutputStream.nullOutputStream()))
                    .withMessageContainingAll("expands to about", "limit of 1 MiB");
        }
    }

    @Test
    void otherFilesAreNamedForWhatTheyAre() {
        assertRefused("", "empty");
        assertRefused("Dear reader\nhello\n", "not recognised");
        assertRefused("<!DOCTYPE html>\n", "web page");
        assertRefused(new byte[] {1, 2, 3, 4, 5}, "not text");
    }

    private void assertSameOrRefused(byte[] file, int rounds) {
        String clean = read(file).fingerprint();
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < rounds; round++) {
            byte[] damaged = file.clone();
            int at = random.nextInt(file.length);
            damaged[at] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(read(damaged).fingerprint()).as("byte %d", at).isEqualTo(clean);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).hasMessageStartingWith(folder.toString());
            }
        }
    }

    /** Changes a byte, drops a stretch, or repeats one. */
    private static byte[] mutate(byte[] file, SplittableRandom random) {
        int from = random.nextInt(file.length);
        int to = Math.min(file.length, from + 1 + random.nextInt(8));
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        mutant.write(file, 0, from);
        switch (random.nextInt(4)) {
            case 0 -> mutant.write(random.nextInt(256));
            case 1 -> mutant.write("09-.e:,;\"# \n\t*$".charAt(random.nextInt(15)));
            case 2 -> mutant.write(file, from, to - from);
            default -> from = to;
        }
        int resume = Math.min(file.length, from + (mutant.size() == from + 1 ? 1 : 0));
        mutant.write(file, resume, file.length - resume);
        return mutant.toByteArray();
    }

    private static byte[] pack(String kind, byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = kind.equals("zip")
                ? new ZipOutputStream(bytes)
                : new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            if (out instanceof ZipOutputStream zip) {
                zip.putNextEntry(new ZipEntry("problem"));
            }
            out.write(plain);
        }
        return bytes.toByteArray();
    }
}
