package io.drl.pekko.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.pekko.internal.lookup.Linkage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The compiler checks no name inside a string, and the renaming tells a class from a setting only by its look. A wrong
 * guess would hide a use of a reference from the collector.
 */
class RenamedNamesTest {
    private static final Pattern CLASS = Pattern.compile("\"L?(org[./]apache[./]pekko[./][\\w./$]*)");
    private static final Pattern SETTING = Pattern.compile("\"(pekko[./][\\w.-]*)");

    /** What only Pekko HTTP has. */
    private static final String ELSEWHERE = "org.apache.pekko.http.";

    @Test
    void everyClassAndPackageExists() throws IOException {
        NavigableSet<String> classes = new TreeSet<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar") && entry.contains("pekko-")) {
                try (JarFile jar = new JarFile(entry)) {
                    jar.stream().forEach(file -> classes.add(file.getName().replace('/', '.')));
                }
            }
        }
        assertThat(named(CLASS))
                .hasSizeGreaterThan(50)
                .map(name -> name.replace('/', '.').replace("ActorSystem.Settings", "ActorSystem$Settings"))
                .filteredOn(name -> !name.startsWith(ELSEWHERE))
                .filteredOn(name -> !String.valueOf(classes.ceiling(name)).startsWith(name))
                .isEmpty();
    }

    @Test
    void everySettingExists() throws IOException {
        Config defaults = ConfigFactory.defaultReference();
        assertThat(named(SETTING)).isNotEmpty().allMatch(defaults::hasPath);
    }

    @Test
    void bothModulesFitThisRelease() {
        List<String> entrances =
                List.of("io.drl.pekko.DRL", "io.drl.pekko.cluster.internal.assembly.ClusterNode$Service");
        assertThat(Linkage.breaks(getClass().getClassLoader(), entrances)).isEmpty();
    }

    private static Set<String> named(Pattern kind) throws IOException {
        Set<String> names = new TreeSet<>();
        for (String module : List.of("drl-akka", "drl-akka-cluster")) {
            try (Stream<Path> files = Files.walk(Path.of("../../pekko/target/renamed", module, "main"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    kind.matcher(Files.readString(file)).results().forEach(found -> names.add(found.group(1)));
                }
            }
        }
        return names;
    }
}
