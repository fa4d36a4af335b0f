package org.npdal.internal.io.tables;

import static org.npdal.internal.io.input.BadFile.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Reading;

/** The targets of samples: real numbers, or two classes of which the larger number or the later word becomes +1. */
public final class Labels {
    private final List<String> words = new ArrayList<>();
    private final double[] numbers = new double[2];
    private final BitSet isSecond = new BitSet();
    private final DoubleStream.Builder reals = DoubleStream.builder();
    private final boolean twoClasses;
    private int count;

    /** Words are always classes; numbers only if asked. */
    public Labels(boolean twoClasses) {
        this.twoClasses = twoClasses;
    }

    /** Returns whether the text stands for a missing value, or is a spreadsheet's error. */
    static boolean isMissing(String text) {
        return text.matches("(?i)|[+-]?nan|#?n/?a|null|\\?|#[a-z/0]+[!?]");
    }

    /** Adds a sample if its label is a number that needs no test, and returns whether it was. */
    public boolean addKnown(double number) {
        if (!twoClasses && words.isEmpty() && Double.isFinite(number)) {
            reals.add(number);
            count++;
            return true;
        }
        for (int label = 0; label < words.size(); label++) {
            if (numbers[label] == number) {
                isSecond.set(count++, label == 1);
                return true;
            }
        }
        return false;
    }

    public void add(String word) {
        double number = Decimals.parse(word);
        if (addKnown(number)) {
            return;
        }
        int label = 0;
        while (label < words.size() && !words.get(label).equalsIgnoreCase(word)) {
            label++;
        }
        if (label == words.size()) {
            admit(word, number);
        }
        isSecond.set(count++, label == 1);
    }

    /** Returns the targets, and of classes says which became which. */
    public double[] targets(Reading reading) {
        if (words.isEmpty()) {
            return reals.build().toArray();
        }
        boolean numeric = !Double.isNaN(numbers[0]);
        boolean firstIsPlus;
        if (words.size() == 1) {
            firstIsPlus = !numeric || numbers[0] > 0;
            reading.notice("every sample has the label " + quote(words.get(0)) + ", which became "
                    + (firstIsPlus ? "+1" : "-1"));
        } else {
            firstIsPlus = numeric ? numbers[0] > numbers[1] : words.get(0).compareToIgnoreCase(words.get(1)) > 0;
            if (Math.abs(numbers[0]) != 1 || numbers[0] != -numbers[1]) {
                reading.notice("label " + quote(words.get(firstIsPlus ? 0 : 1)) + " became +1, and "
                        + quote(words.get(firstIsPlus ? 1 : 0)) + " became -1");
            }
        }
        double[] signs = new double[count];
        for (int i = 0; i < count; i++) {
            signs[i] = isSecond.get(i) == firstIsPlus ? -1 : 1;
        }
        return signs;
    }

    private void admit(String word, double number) {
        if (Double.isInfinite(number) || isMissing(word)) {
            throw new BadFile("the label is " + quote(word) + ", which stands for a missing value");
        } else if (words.isEmpty() && count > 0) {
            throw new BadFile("the target " + quote(word) + " is not a number, as those before it are");
        } else if (words.size() == 2) {
            throw new BadFile("a third label, " + quote(word) + ", after " + quote(words.get(0)) + " and "
                    + quote(words.get(1)) + ": "
                    + (twoClasses ? "this problem takes two classes" : "words can name only two classes")
                    + (twoClasses && !Double.isNaN(number) ? "; for real targets, give the read option family" : ""));
        } else if (words.size() == 1 && Double.isNaN(number) != Double.isNaN(numbers[0])) {
            throw new BadFile("of the labels " + quote(words.get(0)) + " and " + quote(word) + " only one is a number");
        }
        numbers[words.size()] = number;
        words.add(word);
    }
}
