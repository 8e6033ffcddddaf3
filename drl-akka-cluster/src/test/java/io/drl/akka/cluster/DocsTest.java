package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the README and the manual true. It lives in this module because that sees the whole public API. */
class DocsTest {
    private static final Path README = Path.of("../README.md");
    private static final Pattern JAVA = Pattern.compile("(?ms)^```java\\R(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    /** Shared, so that the class path is opened once. */
    private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);

    static List<Path> pages() throws IOException {
        try (Stream<Path> manual = Files.list(Path.of("../src-docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            manual.filter(page -> page.toString().endsWith(".md")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesCompileAndLinksLeadSomewhere(Path page, @TempDir Path classes) throws IOException {
        for (String example : matches(JAVA, page)) {
            compile(example, classes);
        }
        assertThat(matches(LINK, page).stream().map(page::resolveSibling)).allMatch(Files::exists);
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(matches(LINK, README).stream().map(README::resolveSibling))
                .containsAll(
                        pages().stream().filter(page -> !page.equals(README)).toList());
    }

    @Test
    void theReadmesExampleSeesItsActorsGo(@TempDir Path classes) throws IOException, InterruptedException {
        assertThat(outputOfFirstExample(README, classes)).containsExactly("500 forgotten actors were collected");
    }

    @Test
    void theExampleOfRefobsSeesItsActorsStop(@TempDir Path classes) throws IOException, InterruptedException {
        assertThat(outputOfFirstExample(Path.of("../src-docs/refobs.md"), classes))
                .containsExactlyInAnyOrder("HELLO", "WORLD", "a worker was collected", "a worker was collected");
    }

    private static List<String> outputOfFirstExample(Path page, Path classes) throws IOException, InterruptedException {
        compile(matches(JAVA, page).get(0), classes);
        Path output = classes.resolve("output");
        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        // Our tests are on the class path, and use actorSelection.
                        "-Ddrl.setup-all.ignore-look-ups-in.0=io.drl.*",
                        "-cp",
                        classes + File.pathSeparator + CLASS_PATH,
                        "Example")
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(example.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            example.destroyForcibly();
        }
        return Files.readAllLines(output, StandardCharsets.UTF_8);
    }

    // The examples of one page may use the ones above them.
    private static void compile(String example, Path classes) {
        JavaFileObject source =
                new SimpleJavaFileObject(URI.create("string:///Example.java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                        return example;
                    }

                    @Override
                    public boolean isNameCompatible(String simpleName, Kind kind) {
                        return !simpleName.endsWith("-info");
                    }
                };
        StringWriter errors = new StringWriter();
        List<String> options =
                List.of("-proc:none", "-d", classes.toString(), "-cp", classes + File.pathSeparator + CLASS_PATH);
        boolean compiled = JAVAC.getTask(errors, FILES, null, options, null, List.of(source))
                .call();
        assertThat(compiled).withFailMessage("%s%nin%n%s", errors, example).isTrue();
    }

    private static List<String> matches(Pattern pattern, Path page) throws IOException {
        List<String> found = new ArrayList<>();
        pattern.matcher(Files.readString(page)).results().forEach(match -> found.add(match.group(1)));
        return found;
    }
}
