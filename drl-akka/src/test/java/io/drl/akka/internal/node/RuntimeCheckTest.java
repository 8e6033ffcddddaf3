package io.drl.akka.internal.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Version;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.internal.bridge.Dialect;
import io.drl.akka.internal.lookup.Linkage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other releases are imitated by changing names in class files. */
class RuntimeCheckTest {
    @TempDir
    Path changed;

    @Test
    void theReleaseOnTheClassPathFits() {
        assertThat(Linkage.breaks(getClass().getClassLoader(), RuntimeCheck.ENTRANCES))
                .isEmpty();
        assertThat(Dialect.isKnown(Version.current())).isTrue();
    }

    @Test
    void aLostMethodALostFieldAndANewAbstractMethodAreFound() throws IOException {
        change("akka.dispatch.Mailbox", "setAsScheduled", "setAsSomething");
        change("akka.actor.typed.internal.TimerSchedulerImpl", "\6timers", "\6clocks");
        change("akka.dispatch.MessageQueue", "cleanUp", "sweepUp");

        try (URLClassLoader loader = loader()) {
            assertThat(Linkage.breaks(loader, RuntimeCheck.ENTRANCES))
                    .contains(
                            "akka.dispatch.Mailbox has no such setAsScheduled",
                            "akka.dispatch.MessageQueue has a new sweepUp")
                    .anyMatch(text -> text.contains("TimerSchedulerImpl.timers"));
        }
    }

    @Test
    void aReleaseThatDoesNotFitFailsTheStartWithOneMessage() throws Exception {
        String version = Version.current().replaceFirst("\\d", "9");
        change("akka.Version$", Version.current(), version);
        change("akka.actor.typed.internal.TimerSchedulerImpl", "\6timers", "\6clocks");

        // Left open, since the system that failed goes on loading classes until it has terminated.
        ClassLoader loader = loader();
        Runnable start = (Runnable)
                loader.loadClass(Start.class.getName()).getConstructor().newInstance();
        assertThatThrownBy(start::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageStartingWith("DRL: this is Akka " + version + " for Scala ")
                .hasMessageContaining("supports " + Dialect.SUPPORTED);
    }

    public static final class Start implements Runnable {
        @Override
        public void run() {
            ActorSystem.create(
                    DRL.setupAll(Behaviors.empty()),
                    "other",
                    akka.actor.BootstrapSetup.create()
                            .withClassloader(getClass().getClassLoader())
                            .withConfig(ConfigFactory.parseString("akka.version = " + Version.current())));
        }
    }

    private void change(String type, String name, String other) throws IOException {
        String file = type.replace('.', '/') + ".class";
        try (InputStream in = getClass().getResourceAsStream("/" + file)) {
            String bytes = new String(in.readAllBytes(), ISO_8859_1);
            assertThat(bytes.contains(name)).as("%s in %s", name, type).isTrue();
            Files.createDirectories(changed.resolve(file).getParent());
            Files.writeString(changed.resolve(file), bytes.replace(name, other), ISO_8859_1);
        }
    }

    private URLClassLoader loader() throws IOException {
        List<URL> urls = new ArrayList<>(List.of(changed.toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(new File(entry).toURI().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
}
