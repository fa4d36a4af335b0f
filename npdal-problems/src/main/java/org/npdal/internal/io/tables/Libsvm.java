package org.npdal.internal.io.tables;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.npdal.family.Data;
import org.npdal.family.Samples;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.input.Source;
import org.npdal.matrix.SparseMatrix;

/** LIBSVM and SVMlight text: a label and then index:value pairs, a sample a line. */
public final class Libsvm {
    private final Rows rows;
    private final Labels labels;
    private int largestIndex = -1;
    private boolean hasIndexZero;

    private Libsvm(Source source, boolean twoClasses) {
        rows = new Rows(source);
        labels = new Labels(twoClasses);
    }

    public static FileData open(Reading given) {
        return new FileData(given, "a LIBSVM file", List.of(Data.Kind.SAMPLES)) {
            @Override
            protected Samples readSamples(boolean twoClasses) throws IOException {
                return read(reading, twoClasses);
            }
        };
    }

    private static Samples read(Reading reading, boolean twoClasses) throws IOException {
        Libsvm file = new Libsvm(reading.source(), twoClasses);
        SparseMatrix features = reading.parse(lines -> {
            while (lines.nextSkipping("#")) {
                file.readSample(lines);
            }
            if (file.largestIndex < 0) {
                throw new BadFile("the file ends without one index:value pair");
            }
            reading.warnIfCut(lines);
            if (file.hasIndexZero) {
                reading.notice("index 0 occurs, so the features are counted from 0");
            }
            int first = file.hasIndexZero ? 0 : 1;
            return file.rows.build(first, file.largestIndex + 1 - first);
        });
        return new Samples(features, file.labels.targets(reading));
    }

    public static void write(SparseMatrix features, double[] labels, Writer out) throws IOException {
        for (int i = 0; i < labels.length; i++) {
            out.write(labels[i] == 1 ? "+1" : Decimals.format(labels[i]));
            int last = -1;
            for (int k = features.rowStart(i); k < features.rowEnd(i); k++) {
                last = features.column(k);
                out.write(" " + (last + 1) + ":" + Decimals.format(features.value(k)));
            }
            // The format has no header: only an entry can tell how many features there are.
            if (i == 0 && last < features.columns() - 1) {
                out.write(" " + features.columns() + ":0");
            }
            out.write('\n');
        }
    }

    private void readSample(Lines lines) {
        byte[] text = lines.bytes();
        int from = lines.skipBlanks(lines.start());
        int to = endOfWord(text, from, lines.end());
        if (!labels.addKnown(Decimals.parse(text, from, to))) {
            addLabel(lines.text(from, to));
        }
        for (from = lines.skipBlanks(to); from < lines.end() && text[from] != '#'; from = lines.skipBlanks(to)) {
            to = endOfWord(text, from, lines.end());
            int colon = from;
            while (colon < to && text[colon] != ':') {
                colon++;
            }
            long index = colon < to ? Decimals.whole(text, from, colon) : -1;
            if (index >= 0) {
                double value = Decimals.parse(text, colon + 1, to);
                if (!Double.isFinite(value)) {
                    throw Decimals.notFinite(lines.text(colon + 1, to));
                }
                addFeature(index, value);
            } else if (colon == to || !lines.text(from, colon).equalsIgnoreCase("qid")) {
                throw new BadFile(BadFile.quote(lines.text(from, to)) + " is not index:value with an index from 0 up");
            }
        }
        rows.endRow();
    }

    private void addLabel(String word) {
        if (word.contains(":") || word.contains(",")) {
            throw new BadFile("the line must begin with one label, not " + BadFile.quote(word));
        }
        labels.add(word);
    }

    private void addFeature(long index, double value) {
        if (index > largestIndex) {
            largestIndex = Limits.dimension(index, "features");
        }
        hasIndexZero |= index == 0;
        rows.add((int) index, value);
    }

    private static int endOfWord(byte[] text, int from, int end) {
        int at = from;
        while (at < end && (text[at] > '#' || (text[at] != ' ' && text[at] != '\t' && text[at] != '#'))) {
            at++;
        }
        return at;
    }
}
