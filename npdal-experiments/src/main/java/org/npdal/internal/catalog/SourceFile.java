package org.npdal.internal.catalog;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Fingerprint;
import org.npdal.internal.console.Failures;

/** Compiles a user's single Java file in memory, against all that is on the class path. */
public final class SourceFile {
    private SourceFile() {}

    /** Returns a new object of the file's class of this type. Compiler errors are the message of the exception. */
    public static <T> T load(Path file, Class<T> type) {
        Class<? extends T> found = find(file, type);
        try {
            Constructor<? extends T> constructor = found.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(
                    file + ": " + found.getSimpleName()
                            + " needs a constructor without arguments, which gives its defaults",
                    e);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw new IllegalArgumentException(
                    file + ": making a " + found.getSimpleName() + " failed: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns a hash of the file's text. */
    public static String fingerprint(Path file) {
        try {
            return new Fingerprint().add(new Source(file).text).hex();
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
    }

    /** Returns whether the file has a class of this type. */
    public static boolean declares(Path file, Class<?> type) {
        return !candidates(file, type).isEmpty();
    }

    private static <T> Class<? extends T> find(Path file, Class<T> type) {
        List<Class<? extends T>> found = candidates(file, type);
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException(file + " has no class that implements " + type.getName());
        }
        return found.stream()
                .filter(candidate -> file.endsWith(candidate.getSimpleName() + ".java"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(file + " has several classes that implement "
                        + type.getSimpleName() + " ("
                        + found.stream().map(Class::getSimpleName).collect(Collectors.joining(", "))
                        + "): name the file after the one to use"));
    }

    private static <T> List<Class<? extends T>> candidates(Path file, Class<T> type) {
        Loader loader = compile(file);
        List<Class<? extends T>> found = new ArrayList<>();
        for (String name : loader.classes.keySet()) {
            Class<?> compiled = loader.loadOwn(name);
            boolean named = compiled.getCanonicalName() != null;
            if (named && type.isAssignableFrom(compiled) && !Modifier.isAbstract(compiled.getModifiers())) {
                found.add(compiled.asSubclass(type));
            }
        }
        return found;
    }

    private static Loader compile(Path file) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new IllegalArgumentException("compiling " + file + " needs a JDK, and this Java has no compiler");
        }
        Loader loader = new Loader();
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-proc:none", "-g", "-implicit:none", "-cp", classPath());
        try (JavaFileManager files = loader.collecting(compiler.getStandardFileManager(null, null, null))) {
            if (!compiler.getTask(errors, files, null, options, null, List.of(new Source(file)))
                    .call()) {
                throw new IllegalArgumentException(
                        file + " does not compile\n" + errors.toString().stripTrailing());
            }
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
        return loader;
    }

    /** On a Spark executor our jars are not on Java's class path, but in a loader of their own. */
    private static String classPath() {
        StringBuilder path = new StringBuilder(System.getProperty("java.class.path"));
        for (ClassLoader loader = SourceFile.class.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader instanceof URLClassLoader jars) {
                for (File jar : FileUtils.toFiles(jars.getURLs())) {
                    path.append(File.pathSeparator).append(jar);
                }
            }
        }
        return path.toString();
    }

    private static final class Source extends SimpleJavaFileObject {
        private final Path file;
        private final String text;

        Source(Path file) throws IOException {
            super(file.toUri(), Kind.SOURCE);
            if (!Files.isRegularFile(file)) {
                throw new IOException("no such file");
            }
            this.file = file;
            try (BOMInputStream in = BOMInputStream.builder()
                    .setPath(file)
                    .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                    .get()) {
                String charset = in.hasBOM() ? in.getBOMCharsetName() : StandardCharsets.UTF_8.name();
                text = new String(in.readAllBytes(), charset);
            }
        }

        @Override
        public String getName() {
            return file.toString();
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** As with {@code java File.java}, a copy of an example works before its class is renamed. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    /** Prefers the file's classes, so that an edited copy of one of ours runs in place of the original. */
    private static final class Loader extends ClassLoader {
        private final Map<String, ByteArrayOutputStream> classes = new LinkedHashMap<>();

        Loader() {
            super(SourceFile.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return classes.containsKey(name) ? loadOwn(name) : super.loadClass(name, resolve);
        }

        /** A study reads the classes, to find the code that they call. */
        @Override
        public @Nullable InputStream getResourceAsStream(String name) {
            ByteArrayOutputStream code =
                    classes.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
            return code == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(code.toByteArray());
        }

        synchronized Class<?> loadOwn(String name) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            byte[] code =
                    classes.getOrDefault(name, new ByteArrayOutputStream()).toByteArray();
            return defineClass(name, code, 0, code.length);
        }

        JavaFileManager collecting(JavaFileManager standard) {
            return new ForwardingJavaFileManager<>(standard) {
                @Override
                public JavaFileObject getJavaFileForOutput(
                        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                    return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
                        @Override
                        public OutputStream openOutputStream() {
                            return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                        }
                    };
                }
            };
        }
    }
}
