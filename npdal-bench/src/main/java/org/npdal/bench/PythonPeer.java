package org.npdal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A peer that runs in Python, and times itself so that the interpreter's start is not counted. The variable PYTHON names
 * the interpreter.
 *
 * @param script a resource beside this class. With no arguments it must only test its imports.
 * @param packages what to install if those fail
 */
record PythonPeer(String script, String packages) {
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    /** Returns whether the peer is absent, and then says so. */
    boolean skips() throws IOException, InterruptedException {
        boolean absent = output(Redirect.DISCARD).isEmpty();
        if (absent) {
            System.out.println("Skipped: " + PYTHON + " cannot run " + script + ". Install " + packages
                    + ", or name another interpreter in PYTHON.");
        }
        return absent;
    }

    /** Returns what the script prints. */
    String run(Object... arguments) throws IOException, InterruptedException {
        return output(Redirect.INHERIT, arguments)
                .orElseThrow(() -> new IllegalStateException(script + " failed on " + Arrays.toString(arguments)));
    }

    private Optional<String> output(Redirect errors, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(PYTHON, "-c"));
        try (InputStream source = Objects.requireNonNull(PythonPeer.class.getResourceAsStream(script))) {
            command.add(new String(source.readAllBytes(), UTF_8));
        }
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        Process python;
        try {
            python = new ProcessBuilder(command).redirectError(errors).start();
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
        String output = new String(python.getInputStream().readAllBytes(), UTF_8).strip();
        return python.waitFor() == 0 ? Optional.of(output) : Optional.empty();
    }
}
