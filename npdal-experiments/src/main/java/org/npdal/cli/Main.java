package org.npdal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.npdal.internal.console.Failures;
import org.npdal.internal.console.Text;
import org.npdal.internal.store.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code npdal} command. Exit codes: 0 converged or all checks held, 1 any other outcome, 2 bad input. */
@Command(
        name = "npdal",
        description = "First-order primal-dual methods, each step checked against its theorem.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100)
public final class Main {
    static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        // No option has one of these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Charset charset = Charset.defaultCharset();
        PrintWriter out = new PrintWriter(System.out, true, charset);
        // What a user's method prints must not end up in the JSON.
        System.setOut(System.err);
        System.exit(run(out, new PrintWriter(System.err, true, charset), arguments));
    }

    /** Runs a command, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commands(arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Long.class, Main::wholeNumber)
                .setParameterExceptionHandler((failure, given) -> misused(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
        line.getCommandSpec().version("npdal " + Version.current());
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return BAD_INPUT;
            }
            return line.execute(arguments);
        } catch (VirtualMachineError | LinkageError | AssertionError failure) {
            return failed(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's options takes picocli long, so the two quickest calls leave the other commands out. */
    static CommandLine commands(String... arguments) {
        CommandLine line = new CommandLine(new Main());
        if (arguments.length > 0 && arguments[0].equals("solve")) {
            line.addSubcommand(SolveCommand.class);
        } else if (!List.of(arguments).equals(List.of("--version"))) {
            List.<Class<?>>of(
                            SolveCommand.class,
                            VerifyCommand.class,
                            ProveCommand.class,
                            StudyCommand.class,
                            ReportCommand.class,
                            TuneCommand.class,
                            ExportCommand.class,
                            ListCommand.class)
                    .forEach(line::addSubcommand);
        }
        return line;
    }

    /** A limit is often written as 1e6. */
    private static long wholeNumber(String text) {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number below 2^63");
        }
    }

    private static int misused(ParameterException failure, PrintWriter err) {
        err.println("error: " + Text.printable(String.valueOf(failure.getMessage())));
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Throwable failure, PrintWriter err) {
        if (System.getenv("NPDAL_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        if (failure instanceof IllegalArgumentException || failure instanceof UncheckedIOException) {
            err.println("error: "
                    + Text.printable(Objects.toString(failure.getMessage(), failure + Failures.place(failure))));
            return BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError) {
            err.println("error: out of memory, with " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of heap. Give more with JAVA_OPTS=-Xmx...");
        } else {
            err.println("error: " + Text.printable(failure + Failures.place(failure))
                    + ". NPDAL_DEBUG=1 shows the stack trace");
        }
        return 1;
    }
}
