import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the sources for Akka into those for Pekko. The arguments are the folder to write, and the modules. A file in a
 * module's {@code pekko/src} takes the place of the renamed one with its path.
 */
public final class Rename {
    private static final Pattern AKKA = Pattern.compile("(drl[./-])?akka((?:\\.[\\w-]*)*)(\\$(?=\\w)|/|\\\\+[.\"])?");

    /** A class, or a package with its final dot. A key of the configuration has no capital, and ends with a word. */
    private static final Pattern CODE = Pattern.compile("(\\.\\w+)*\\.([A-Z].*|package)?");

    /** These have addresses inside recorded bytes. To the wire format, an address is any text. */
    private static final Set<String> CHECKSUMMED = Set.of("FrameFormatTest.java", "frames.txt");

    private Rename() {}

    public static void main(String[] args) throws IOException {
        for (String name : List.of(args).subList(1, args.length)) {
            Path module = Path.of(name);
            generate(
                    module.resolve("src"),
                    module.resolve("pekko/src"),
                    Path.of(args[0]).resolve(module.getFileName()));
        }
    }

    private static void generate(Path from, Path own, Path to) throws IOException {
        Set<Path> wanted = new HashSet<>();
        for (Path file : filesIn(from)) {
            String name =
                    from.relativize(file).toString().replace("akka", "pekko").replace("Akka", "Pekko");
            if (!Files.exists(own.resolve(name))) {
                wanted.add(to.resolve(name));
                String text = rename(Files.readString(file));
                writeIfChanged(
                        to.resolve(name),
                        CHECKSUMMED.contains(file.getFileName().toString())
                                ? text.replace("pekko://a@", "akka://a@")
                                : text);
            }
        }
        for (Path file : filesIn(to)) {
            if (!wanted.contains(file)) {
                Files.delete(file);
            }
        }
    }

    private static String rename(String text) {
        return AKKA.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(prefix(found) + found.group()))
                .replace("akka", "pekko")
                .replace("Akka", "Pekko");
    }

    /** Pekko's classes are below org.apache, and its settings, addresses and our own packages are not. */
    private static String prefix(MatchResult found) {
        // A quoted word goes on only in a key.
        if (found.group(1) != null || found.group().endsWith("\"")) {
            return "";
        } else if (!found.group(2).isEmpty()) {
            return CODE.matcher(found.group(2)).matches() ? "org.apache." : "";
        }
        String separator = found.group(3);
        return separator == null ? "" : "org" + separator + "apache" + separator;
    }

    /** An unchanged file keeps its time, so that it is not compiled again. */
    private static void writeIfChanged(Path file, String text) throws IOException {
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(folder)) {
            // A hidden file is an editor's or a file manager's, and may be no text.
            return all.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }
}
