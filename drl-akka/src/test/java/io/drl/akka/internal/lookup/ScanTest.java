package io.drl.akka.internal.lookup;

import static io.drl.akka.internal.lookup.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uses of paths, the places where the scan finds them, and what becomes of classes that it cannot see. */
class ScanTest {
    private static final String APPLICATION = """
            class Selects { void f(akka.actor.ActorSystem s) { s.actorSelection("/user/a"); System.out.println("2 * 3"); } }
            class ByPath { void f(akka.actor.ActorSystem s, akka.actor.ActorPath p) { s.actorSelection(p); } }
            class ByText { void f(akka.actor.ActorSystem s, ActorRef<?> r) { s.actorSelection("" + r.path()); } }
            class ByGivenText { void f(akka.actor.ActorSystem s, String t) { s.actorSelection(t + "/a"); } }
            class ByParsing { void f(akka.actor.ActorSystem s, String t) { s.actorSelection(akka.actor.ActorPaths.fromString(t)); } }
            class ByGroup { void f(java.util.List<String> paths) { new akka.routing.RoundRobinGroup(paths); } }
            class ByGroupOfReferences {
                void f(ActorRef<?> r) { new akka.routing.RandomGroup(java.util.List.of("/user/a", "" + r.path())); }
            }
            class ByStoredText { String f(ActorRef<?> r) { return r.path().toSerializationFormat(); } }
            class ByResolving { void f(ActorRefResolver s, ActorRef<?> r) { s.resolveActorRef("" + r.path()); } }
            abstract class ByDelivery extends akka.persistence.AbstractPersistentActorWithAtLeastOnceDelivery {
                void f(akka.actor.ActorPath p) { deliver(p, (akka.japi.Function<Long, Object>) id -> id); }
            }
            class Joins { Object f(ActorRefResolver s, String t) { return s.resolveActorRef(t).path().address(); } }
            class Wildcard { void f(akka.actor.ActorContext c, String a) { c.actorSelection("/user/" + a + "/*"); } }
            class Extends { void f(ActorRef<?> r) { r.path().child("a"); } }
            class Parses { void f() { akka.actor.ActorPaths.fromString("akka://a/user/b"); } }
            class Roots { void f() { new akka.actor.RootActorPath(null, "/"); } }
            class Groups { void f() { new akka.routing.RoundRobinGroup(java.util.List.of("../a")); } }
            class Configured { void f() { akka.routing.FromConfig.getInstance(); } }
            class Resolves { void f(ActorRefResolver r, String s) { r.resolveActorRef("akka://a/user/a"); } }
            class Deserializes { void f(ActorRefResolver r, String s) { r.resolveActorRef(s); } }
            class Serializes {
                Object f(ActorRefResolver r, ActorRef<?> a) { return r.resolveActorRef(r.toSerializationFormat(a)); }
            }
            class ByEither { void f(akka.actor.ActorSystem s, String t) { s.actorSelection(t != null ? t : "/user/a"); } }
            class ByFunction {
                Function<String, ?> f(akka.actor.ActorSystem s) { s.actorSelection("/user/a"); return s::actorSelection; }
            }
            class ByOneLetter { void f(akka.actor.ActorSystem s) { s.actorSelection("/user/a/??"); } }
            class Logs { void f(ActorRef<?> r) { System.out.println(r.path().name() + "*"); } }
            class Pools { void f() { new akka.routing.RoundRobinPool(2); } }
            class Calls { void f(ActorContext<?> c) { new Selects().f(null); } }
            class Script {
                interface Finder { void find(ActorContext<?> c); }
                static class Parent { void f(Finder f, ActorContext<?> c) { f.find(c); } }
                static class Impl implements Finder { public void find(ActorContext<?> c) { c.getChild("a"); } }
            }
            """;
    private static final String SELECTS = "NAMED Selects actorSelection";

    @TempDir
    static Path compiled;

    @TempDir
    Path directory;

    private static ClassScan withoutTheApplication;

    @BeforeAll
    static void compile() throws Exception {
        Fixtures.compile(compiled, APPLICATION);
        withoutTheApplication = Fixtures.finished(Fixtures.unstarted(Fixtures.PARENT));
    }

    @Test
    void anErrorInOneWhoWaitsForTheScanSparesTheOthers() throws Exception {
        ClassScan scan = Fixtures.unstarted(Fixtures.PARENT);
        scan.whenDone(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {});
            throw new LinkageError("on purpose");
        });
        assertThat(Fixtures.finished(scan).isDone()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Selects, NAMED Selects actorSelection",
        "Wildcard, ALL Wildcard actorSelection",
        "ByStoredText, ALL ByStoredText toSerializationFormat",
        "ByResolving, ALL ByResolving resolveActorRef",
        "ByDelivery, ALL ByDelivery deliver",
        "Joins, none",
        "ByPath, ALL ByPath actorSelection",
        "ByText, ALL ByText actorSelection",
        "ByGivenText, ALL ByGivenText actorSelection",
        "ByParsing, ALL ByParsing ActorPaths.fromString",
        "ByGroup, ALL ByGroup RoundRobinGroup",
        "ByGroupOfReferences, ALL ByGroupOfReferences RandomGroup",
        "Extends, NAMED Extends ActorPath.child",
        "Parses, NAMED Parses ActorPaths.fromString",
        "Roots, NAMED Roots new RootActorPath",
        "Groups, ALL Groups RoundRobinGroup",
        "Configured, ALL Configured FromConfig",
        "Resolves, NAMED Resolves resolveActorRef",
        "Deserializes, ALL Deserializes resolveActorRef",
        "Serializes, none",
        "ByEither, ALL ByEither actorSelection",
        "ByFunction, ALL ByFunction actorSelection",
        "ByOneLetter, ALL ByOneLetter actorSelection",
        "Logs, none",
        "Pools, none",
    })
    void recognisesAUseOfPaths(String name, String expected) throws Exception {
        assertThat(text(Uses.of(new ClassFile(Fixtures.bytes(compiled, name))).path()))
                .isEqualTo(expected);
    }

    @Test
    void reportsTheWidestUseInALoadersDirectory() throws Exception {
        try (URLClassLoader loader = Fixtures.loader(compiled)) {
            assertThat(text(Fixtures.finished(Fixtures.unstarted(loader)).pathUse()))
                    .matches("ALL [a-zA-Z]+ [a-zA-Z.]+");
        }
    }

    @Test
    void leavesOutIgnoredClasses() {
        assertThat(pathUse(
                        List.of(
                                "app.Wildcard",
                                "app.Groups",
                                "app.Configured",
                                "app.Deserializes",
                                "app.ByEither",
                                "app.ByFunction",
                                "app.ByOneLetter",
                                "app.ByPath",
                                "app.ByText",
                                "app.ByGivenText",
                                "app.ByParsing",
                                "app.ByGroup",
                                "app.ByGroupOfReferences",
                                "app.ByStoredText",
                                "app.ByResolving",
                                "app.ByDelivery"),
                        compiled))
                .startsWith("NAMED");
        assertThat(pathUse(List.of("app.*"), compiled)).isEqualTo("none");
    }

    @Test
    void readsFatJars() throws Exception {
        byte[] library = jar(Map.of("app/Selects.class", selects()));

        assertThat(pathUse(write("lib.jar", jar(Map.of("BOOT-INF/lib/a.jar", library)))))
                .isEqualTo(SELECTS);
        assertThat(pathUse(write("own.jar", jar(Map.of("BOOT-INF/classes/app/Selects.class", selects())))))
                .isEqualTo(SELECTS);
    }

    @Test
    void findsTheFatJarThatALauncherPointsInto() throws Exception {
        Path fat = directory.resolve("fat one+.jar");
        URL inside = URI.create("jar:" + fat.toUri() + "!/BOOT-INF/classes!/").toURL();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {inside}, null)) {
            assertThat(ClassPath.roots(loader)).contains(fat.toFile());
        }
    }

    @Test
    void followsManifestsEvenInACircle() throws Exception {
        write("a b.jar", jar(Map.of("app/Selects.class", selects())));
        byte[] manifest = "Class-Path: main.jar missing.jar a%20b.jar\n".getBytes(StandardCharsets.UTF_8);

        assertThat(pathUse(write("main.jar", jar(Map.of("META-INF/MANIFEST.MF", manifest)))))
                .isEqualTo(SELECTS);
    }

    @Test
    void goesOnAfterWhatItCannotRead() throws Exception {
        byte[] cut = Arrays.copyOf(selects(), 100);
        byte[] fromTheFuture = selects();
        fromTheFuture[7] = 127;
        Path mixed = write(
                "mixed.jar", jar(Map.of("app/Cut.class", cut, "app/Cut.jar", cut, "app/Selects.class", fromTheFuture)));

        assertThat(pathUse(write("broken.jar", cut), directory.resolve("missing"), mixed))
                .isEqualTo(SELECTS);
    }

    @Test
    void aFailedScanIsDoneAndAssumesTheWorst() throws Exception {
        try (URLClassLoader failing = new URLClassLoader(new URL[0]) {
            @Override
            public URL[] getURLs() {
                throw new IllegalStateException("closed");
            }
        }) {
            assertThat(text(Fixtures.finished(Fixtures.unstarted(failing)).pathUse()))
                    .startsWith("ALL")
                    .endsWith(Finding.UNREADABLE);
        }
    }

    @Test
    void readsAnUnseenClassOnDemand() throws Exception {
        try (URLClassLoader other = Fixtures.loader(compiled)) {
            assertThat(withoutTheApplication.pathUse()).isNull();
            assertThat(withoutTheApplication.lookUp(Fixtures.load(other, "Logs")))
                    .isNull();
            assertThat(text(withoutTheApplication.lookUp(Fixtures.load(other, "Calls"))))
                    .isEqualTo(SELECTS);
            assertThat(text(withoutTheApplication.lookUp(Fixtures.load(other, "Script$Parent"))))
                    .isEqualTo("NAMED Script$Impl getChild");
        }
    }

    @Test
    void aClassWithoutAFileMayDoAnything() throws Exception {
        byte[] bytes = Fixtures.bytes(compiled, "Logs");
        Class<?> generated = new ClassLoader(Fixtures.PARENT) {
            Class<?> define() {
                return defineClass("app.Logs", bytes, 0, bytes.length);
            }
        }.define();

        assertThat(withoutTheApplication.lookUp(generated))
                .isEqualTo(new Finding(Finding.Extent.ALL, "app.Logs", Finding.UNREADABLE));
        assertThat(withoutTheApplication.mayHandlePostStop(generated)).isTrue();
        assertThat(withoutTheApplication.classicContext(generated)).isNull();
    }

    @Test
    void keepsNoLoaderAlive() throws Exception {
        WeakReference<ClassLoader> loader = askAboutAnotherLoader();

        await().untilAsserted(() -> {
            System.gc();
            assertThat(loader.get()).isNull();
        });
    }

    @Test
    void answersOnlyOnceDone() {
        AtomicInteger ran = new AtomicInteger();
        ClassScan abandoned = Fixtures.unstarted(Fixtures.PARENT);
        abandoned.whenDone(ran::incrementAndGet);
        abandoned.shutDown();
        abandoned.start();
        assertThat(abandoned.isDone()).isFalse();
        assertThatIllegalStateException().isThrownBy(abandoned::pathUse);
        assertThatIllegalStateException().isThrownBy(() -> abandoned.lookUp(ScanTest.class));

        withoutTheApplication.whenDone(ran::incrementAndGet);
        assertThat(ran).hasValue(1);
    }

    private static WeakReference<ClassLoader> askAboutAnotherLoader() throws Exception {
        try (URLClassLoader other = Fixtures.loader(compiled)) {
            assertThat(withoutTheApplication.lookUp(Fixtures.load(other, "Calls")))
                    .isNotNull();
            return new WeakReference<>(other);
        }
    }

    private static String pathUse(Path... roots) {
        return pathUse(List.of(), roots);
    }

    private static String pathUse(List<String> ignored, Path... roots) {
        List<File> files = Arrays.stream(roots).map(Path::toFile).toList();
        return text(Indexer.scan(files, new ClassPatterns(ignored), () -> false)
                .uses()
                .path());
    }

    private static byte[] selects() throws IOException {
        return Fixtures.bytes(compiled, "Selects");
    }

    private Path write(String name, byte[] content) throws IOException {
        return Files.write(directory.resolve(name), content);
    }

    private static byte[] jar(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
