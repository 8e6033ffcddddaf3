package io.drl.akka.internal.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Applications compiled from text, because one use of paths on the test class path would count for every test. */
final class Fixtures {
    static final ClassLoader PARENT = Fixtures.class.getClassLoader();

    private static final String IMPORTS = """
            import akka.actor.typed.*;
            import akka.actor.typed.javadsl.*;
            import java.util.function.*;
            """;

    private Fixtures() {}

    static void compile(Path directory, String classes) {
        compile(directory, "app", classes);
    }

    static void compile(Path directory, String inPackage, String classes) {
        JavaFileObject source = new SimpleJavaFileObject(URI.create("string:///App.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return "package " + inPackage + ";" + IMPORTS + classes;
            }
        };
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-proc:none", "-d", directory.toString());
        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(errors, null, null, options, null, List.of(source))
                .call();
        assertThat(compiled).as(errors.toString()).isTrue();
    }

    static URLClassLoader loader(Path... roots) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path root : roots) {
            urls.add(root.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), PARENT);
    }

    static ClassScan unstarted(ClassLoader loader, String... ignored) {
        List<String> patterns =
                Stream.concat(Stream.of("io.drl.*"), Stream.of(ignored)).toList();
        return new ClassScan(loader, new ClassPatterns(patterns), "test-scan");
    }

    static ClassScan finished(ClassScan scan) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        scan.whenDone(done::countDown);
        scan.start();
        assertThat(done.await(60, TimeUnit.SECONDS)).isTrue();
        return scan;
    }

    static Class<?> load(ClassLoader loader, String simpleName) throws ClassNotFoundException {
        return Class.forName("app." + simpleName, false, loader);
    }

    static byte[] bytes(Path directory, String simpleName) throws IOException {
        return Files.readAllBytes(directory.resolve("app/" + simpleName + ".class"));
    }

    /** A finding as the tests' tables write it, such as {@code NAMED Parent getChild}. */
    static String text(Finding finding) {
        return finding == null
                ? "none"
                : finding.extent() + " " + finding.className().replaceFirst("^app\\.", "") + " " + finding.call();
    }
}
