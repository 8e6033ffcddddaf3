package io.drl.akka.internal.lookup;

import java.io.File;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the local directories and jars that the application's classes come from. */
final class ClassPath {
    /** The outermost file of a URL, also of those with which launchers point into a fat jar. */
    private static final Pattern LOCAL_URL = Pattern.compile("(?:jar:)*(?:file|nested):(.*?)(?:(?:!/|/!).*)?");

    private ClassPath() {}

    static List<File> roots(ClassLoader loader) {
        List<File> roots = new ArrayList<>();
        String classPath = System.getProperty("java.class.path", "");
        // An empty class path is the working directory, unless the JVM was started with a module.
        if (!classPath.isEmpty() || System.getProperty("jdk.module.main") == null) {
            entries(classPath).forEach(roots::add);
        }
        String modulePath = System.getProperty("jdk.module.path");
        if (modulePath != null) {
            entries(modulePath).flatMap(ClassPath::modules).forEach(roots::add);
        }
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (each instanceof URLClassLoader withUrls) {
                for (URL url : withUrls.getURLs()) {
                    File file = localFile(url.toString());
                    if (file != null) {
                        roots.add(file);
                    }
                }
            }
        }
        return roots;
    }

    /** The files in the Class-Path attribute of a jar's manifest. */
    static List<File> listedBy(Path jar, String attribute) {
        List<File> files = new ArrayList<>();
        for (String entry : attribute.trim().split("\\s+", -1)) {
            File file = entry.indexOf(':') > 0 || entry.startsWith("/")
                    ? localFile(entry.startsWith("/") ? "file:" + entry : entry)
                    : new File(jar.toFile().getParentFile(), decode(entry));
            if (file != null && !entry.isEmpty()) {
                files.add(file);
            }
        }
        return files;
    }

    private static Stream<File> entries(String path) {
        return Arrays.stream(path.split(File.pathSeparator, -1)).map(entry -> new File(entry).getAbsoluteFile());
    }

    /** An entry of the module path is a module, or a directory of them. */
    private static Stream<File> modules(File entry) {
        File[] children = entry.listFiles();
        return children == null || new File(entry, "module-info.class").exists()
                ? Stream.of(entry)
                : Arrays.stream(children).sorted();
    }

    private static @Nullable File localFile(String url) {
        Matcher matcher = LOCAL_URL.matcher(url);
        return matcher.matches() ? new File(decode(matcher.group(1).replaceFirst("^//localhost/", "/"))) : null;
    }

    /** More lenient than {@link URI}, as class loaders are: a URL may have been made from a path without escaping. */
    private static String decode(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return path;
        }
    }
}
