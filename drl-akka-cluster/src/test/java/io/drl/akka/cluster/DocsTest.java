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
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
    private static final Path MANUAL = Path.of("../src-docs");
    private static final Path ENTRANCE = MANUAL.resolve("README.md");
    private static final Pattern JAVA = Pattern.compile("(?ms)^```java\\R(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)[^)]*\\)");
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.+)$");
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    /** Shared, so that the class path is opened once. */
    private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);

    static List<Path> pages() throws IOException {
        try (Stream<Path> manual = Files.walk(MANUAL)) {
            return Stream.concat(
                            Stream.of(README),
                            manual.filter(page -> page.toString().endsWith(".md")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesCompile(Path page, @TempDir Path classes) throws IOException {
        for (String example : examples(page)) {
            compile(example, classes);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(brokenLinks(page)).as("broken links in %s", page).isEmpty();
    }

    @Test
    void aLinkNeedsItsFileAndItsHeading(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Why `DRL.spawn`?
                ## Twice
                ## Twice
                ```sh
                # A comment
                echo '[code](no-link.md)'
                ```
                [a](#why-drlspawn) [b](page.md#twice-1) [c](#twice-2) [d](page.md#a-comment) [e](gone.md#twice)
                """);

        assertThat(brokenLinks(page)).containsExactly("#twice-2", "page.md#a-comment", "gone.md#twice");
    }

    @Test
    void theEntranceListsEveryPage() throws IOException {
        List<Path> unlisted = new ArrayList<>(pages());
        unlisted.removeAll(List.of(README, ENTRANCE));
        unlisted.removeAll(linkedFiles(ENTRANCE));

        assertThat(unlisted).as("pages that %s does not list", ENTRANCE).isEmpty();
    }

    @Test
    void theReadmeLeadsToTheEntrance() throws IOException {
        assertThat(linkedFiles(README)).contains(ENTRANCE);
    }

    @Test
    void theReadmesExampleSeesItsActorsGo(@TempDir Path classes) throws IOException, InterruptedException {
        assertThat(outputOfFirstExample(README, classes)).containsExactly("500 forgotten actors were collected");
    }

    @Test
    void theExampleOfRefobsSeesItsActorsStop(@TempDir Path classes) throws IOException, InterruptedException {
        assertThat(outputOfFirstExample(MANUAL.resolve("refobs.md"), classes))
                .containsExactlyInAnyOrder("HELLO", "WORLD", "a worker was collected", "a worker was collected");
    }

    private static List<String> outputOfFirstExample(Path page, Path classes) throws IOException, InterruptedException {
        compile(examples(page).get(0), classes);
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

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : matches(LINK, prose(page))) {
            Path file = fileOf(link, page);
            int hash = link.indexOf('#');
            if (!Files.exists(file) || (hash >= 0 && !anchors(file).contains(link.substring(hash + 1)))) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static List<Path> linkedFiles(Path page) throws IOException {
        List<String> links = matches(LINK, prose(page));
        return links.stream().map(link -> fileOf(link, page)).toList();
    }

    private static Path fileOf(String link, Path page) {
        String file = link.replaceFirst("#.*", "");
        return file.isEmpty() ? page : page.resolveSibling(file).normalize();
    }

    // As GitHub makes them: lower case, no punctuation, a hyphen for each space, and a number after a repeated one.
    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        for (String heading : matches(HEADING, prose(page))) {
            String words = heading.strip().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "");
            String first = words.replace(' ', '-');
            String anchor = first;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = first + "-" + repeat;
            }
        }
        return anchors;
    }

    private static List<String> examples(Path page) throws IOException {
        return matches(JAVA, Files.readString(page));
    }

    private static String prose(Path page) throws IOException {
        return FENCED.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
