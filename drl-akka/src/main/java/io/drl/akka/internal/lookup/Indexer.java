package io.drl.akka.internal.lookup;

import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Reads every application class in directories and jars into an index. It passes over what it cannot read, since the
 * JVM could not run that either; a query that does lead to such a class reports it.
 */
final class Indexer {
    private static final int MAX_JAR_DEPTH = 3;
    private static final Pattern CLASS_ROOT = Pattern.compile("^(?:(?:BOOT|WEB)-INF/classes|META-INF/versions/\\d+)/");

    private final Index index;
    private final BooleanSupplier cancelled;
    private final Deque<File> roots = new ArrayDeque<>();

    private Indexer(Index index, BooleanSupplier cancelled) {
        this.index = index;
        this.cancelled = cancelled;
    }

    /** @throws CancellationException soon after it is cancelled */
    static Index scan(List<File> roots, ClassPatterns ignored, BooleanSupplier cancelled) {
        Indexer indexer = new Indexer(new Index(ignored), cancelled);
        indexer.roots.addAll(roots);
        Set<Path> visited = new HashSet<>();
        while (!indexer.roots.isEmpty()) {
            indexer.root(indexer.roots.remove(), visited);
        }
        return indexer.index.complete();
    }

    private void root(File root, Set<Path> visited) {
        try {
            Path path = root.toPath().toRealPath();
            if (!visited.add(path)) {
                return;
            }
            if (Files.isDirectory(path)) {
                directory(path);
            } else if (Files.isRegularFile(path)) {
                jar(path, root.toPath().toAbsolutePath());
            }
        } catch (IOException | InvalidPathException e) {
            // Class paths often list what does not exist.
        }
    }

    private void directory(Path root) throws IOException {
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                String name = name(directory);
                // No package has a dot in a directory's name.
                return name.contains(".") || Names.isInLibraryPackage(name + "/")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (isWanted(name(file)) && attributes.isRegularFile()) {
                    try (InputStream in = Files.newInputStream(file)) {
                        add(in);
                    } catch (IOException e) {
                        // Deleted since it was listed, or not ours to read.
                    }
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                return FileVisitResult.CONTINUE;
            }

            private String name(Path path) {
                return root.relativize(path).toString().replace(File.separatorChar, '/');
            }
        });
    }

    private void jar(Path path, Path asListed) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (isWanted(entry.getName()) || isJar(entry)) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        entry(entry, in, 1);
                    } catch (IOException | IllegalArgumentException e) {
                        // The other entries may be sound.
                    }
                }
            }
            Manifest manifest = jar.getManifest();
            String listed =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            if (listed != null) {
                // The JVM's own loader resolves a link to the jar first, and a URLClassLoader does not.
                roots.addAll(ClassPath.listedBy(path, listed));
                roots.addAll(ClassPath.listedBy(asListed, listed));
            }
        }
    }

    private void entry(ZipEntry entry, InputStream in, int depth) throws IOException {
        if (isWanted(entry.getName())) {
            add(in);
        } else if (isJar(entry) && depth < MAX_JAR_DEPTH) {
            try (ZipInputStream nested = new ZipInputStream(new KeptOpen(in))) {
                for (ZipEntry inner = nested.getNextEntry(); inner != null; inner = nested.getNextEntry()) {
                    entry(inner, nested, depth + 1);
                }
            }
        }
    }

    private void add(InputStream in) throws IOException {
        byte[] bytes = in.readAllBytes();
        try {
            ClassFile file = new ClassFile(bytes);
            if (Names.isApplication(file.name)) {
                boolean mentionsAkka = file.pool.mentions("akka/");
                Uses uses = mentionsAkka ? Uses.of(file) : Uses.NONE;
                index.add(file.name, file.supertypes, file.pool.lambdaTypes(), mentionsAkka, uses);
            }
        } catch (RuntimeException e) {
            // Malformed.
        }
    }

    private boolean isWanted(String entry) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        return entry.endsWith(".class")
                && !entry.endsWith("module-info.class")
                && Names.isApplication(CLASS_ROOT
                        .matcher(entry.substring(0, entry.length() - ".class".length()))
                        .replaceFirst(""));
    }

    private static boolean isJar(ZipEntry entry) {
        return entry.getName().endsWith(".jar");
    }

    /** Closing a nested jar must not close the one around it. */
    private static final class KeptOpen extends FilterInputStream {
        KeptOpen(InputStream in) {
            super(in);
        }

        @Override
        public void close() {}
    }
}
