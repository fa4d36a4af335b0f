package org.npdal.internal.study;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.npdal.auto.Auto;
import org.npdal.family.Families;
import org.npdal.method.Method;
import org.npdal.method.Methods;

/**
 * Hashes compiled classes with all that they call, so that editing a helper repeats the runs that used it. It follows
 * the classes that a class file names, and the providers of the services that it loads.
 */
final class Code {
    /** The back end is no part of a key, and nor is the JDK. */
    private static final Pattern LEFT_OUT = Pattern.compile("(java|jdk|org\\.nd4j|org\\.bytedeco)\\..*");

    private static final ClassValue<ClassFile> FILES = new ClassValue<>() {
        @Override
        protected ClassFile computeValue(Class<?> type) {
            return ClassFile.of(type);
        }
    };

    private Code() {}

    /** Returns a key of the method's code, and of those that it wraps or may choose. */
    static String of(Method method) {
        List<Class<?>> roots = new ArrayList<>();
        addParts(method, roots);
        return key(reached(roots));
    }

    /** Returns a key of these classes and what they call, short of services and methods, which have keys of their own. */
    static String around(List<Class<?>> roots) {
        return key(follow(
                roots,
                file -> file.calls().stream()
                        .filter(type -> type.isInterface() || !Method.class.isAssignableFrom(type))));
    }

    static Set<Class<?>> reached(List<Class<?>> roots) {
        return follow(roots, file -> Stream.concat(file.calls().stream(), file.providers().stream()));
    }

    private static Set<Class<?>> follow(List<Class<?>> roots, Function<ClassFile, Stream<Class<?>>> next) {
        Set<Class<?>> seen = new HashSet<>(roots);
        Deque<Class<?>> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            next.apply(FILES.get(open.pop())).filter(seen::add).forEach(open::add);
        }
        return seen;
    }

    private static String key(Set<Class<?>> classes) {
        return Keys.of(
                classes.stream().map(type -> FILES.get(type).digest()).sorted().toArray());
    }

    private static void addParts(Method method, List<Class<?>> roots) {
        roots.add(method.getClass().getNestHost());
        if (method.getClass().isRecord()) {
            for (RecordComponent component : method.getClass().getRecordComponents()) {
                var accessor = component.getAccessor();
                accessor.setAccessible(true);
                try {
                    if (accessor.invoke(method) instanceof Method inner) {
                        addParts(inner, roots);
                    }
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("cannot read the parts of " + method.name(), e);
                }
            }
        }
    }

    private record ClassFile(String digest, List<Class<?>> calls, List<Class<?>> providers) {
        static ClassFile of(Class<?> type) {
            try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                if (in == null) {
                    return new ClassFile("", List.of(), List.of());
                }
                byte[] bytes = in.readAllBytes();
                // A file that was compiled in memory counts by its source, which is the same under every JDK.
                boolean inMemory = type.getProtectionDomain().getCodeSource().getLocation() == null;
                return of(
                        type,
                        inMemory ? "" : Keys.of(new String(bytes, StandardCharsets.ISO_8859_1)),
                        classNames(bytes));
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read the code of " + type.getName(), e);
            }
        }

        private static ClassFile of(Class<?> type, String digest, List<String> names) {
            List<Class<?>> named = new ArrayList<>();
            names.forEach(name -> load(name, type.getClassLoader()).ifPresent(named::add));
            List<Class<?>> providers = new ArrayList<>();
            if (names.contains(ServiceLoader.class.getName())) {
                named.stream()
                        .filter(service -> service.getResource("/META-INF/services/" + service.getName()) != null)
                        .forEach(service ->
                                ServiceLoader.load(service).stream().forEach(one -> providers.add(one.type())));
            }
            if (type == Auto.class) {
                // A family has a say in what auto runs.
                providers.addAll(List.of(Families.class, Methods.class));
            }
            return new ClassFile(digest, named, providers);
        }

        private static Optional<Class<?>> load(String name, ClassLoader loader) {
            try {
                return LEFT_OUT.matcher(name).matches()
                        ? Optional.empty()
                        : Optional.<Class<?>>of(Class.forName(name, false, loader))
                                .filter(type ->
                                        !type.isArray() && !type.getModule().isNamed());
            } catch (ClassNotFoundException | LinkageError absent) {
                // A library may name an optional one, which then cannot run either.
                return Optional.empty();
            }
        }

        /** Reads the constant pool, whose tags are those of section 4.4 of the JVM's specification. */
        private static List<String> classNames(byte[] bytes) throws IOException {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            in.skipNBytes(8);
            String[] texts = new String[in.readUnsignedShort()];
            List<Integer> classes = new ArrayList<>();
            int index = 1;
            while (index < texts.length) {
                int tag = in.readUnsignedByte();
                switch (tag) {
                    case 1 -> texts[index] = in.readUTF();
                    case 7 -> classes.add(in.readUnsignedShort());
                    case 8, 16, 19, 20 -> in.skipNBytes(2);
                    case 15 -> in.skipNBytes(3);
                    case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
                    case 5, 6 -> in.skipNBytes(8);
                    default -> throw new IOException("unknown constant of kind " + tag);
                }
                index += tag == 5 || tag == 6 ? 2 : 1;
            }
            return classes.stream().map(at -> texts[at].replace('/', '.')).toList();
        }
    }
}
