package io.drl.akka.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Which changes to a type take a line away. */
class ApiTest {
    /** Each row is a verdict, the type before and the type after. Users may not implement one that is closed. */
    private static final String CHANGES = """
            breaks | class X { public void m() {} } | class X {}
            breaks | class X { public void m() {} } | class X { protected void m() {} }
            breaks | class X { protected void m() {} } | class X { void m() {} }
            breaks | class X { public void m() {} } | class X { public static void m() {} }
            breaks | class X { public static void m() {} } | class X { public void m() {} }
            breaks | class X { public void m() {} } | class X { public final void m() {} }
            breaks | class X { public X(int... a) {} } | class X { public X(int[] a) {} }
            breaks | class X { public int f; } | class X { public final int f = 0; }
            breaks | class X {} | class X { private X() {} }
            breaks | class X {} | final class X {}
            breaks | class X {} | abstract class X {}
            breaks | class X implements Cloneable {} | class X {}
            breaks | abstract class X {} | abstract class X { protected abstract void m(); }
            breaks | enum X { A, B } | enum X { A }
            breaks | interface X { int m(); } | interface X { long m(); }
            breaks | interface X { void m(); } | interface X { void m() throws Exception; }
            breaks | interface X { void m() throws Exception; } | interface X { void m(); }
            breaks | interface X { void m(List<?> a); } | interface X { void m(List<? extends Number> a); }
            breaks | interface X<A, B> { A m(); } | interface X<A, B> { B m(); }
            breaks | interface X<A> {} | interface X<A extends Number> {}
            breaks | interface X extends Comparable<Long> {} | interface X extends Comparable<Byte> {}
            breaks | interface X {} | interface X { void m(); }
            breaks | interface X {} | interface X extends Runnable {}
            breaks | interface X {} | sealed interface X { record Y() implements X {} }
            breaks closed | interface X { default void m() {} } | interface X { void m(); }
            breaks | @Retention(RetentionPolicy.RUNTIME) @interface X {} | @interface X {}
            breaks | @Target({TYPE, FIELD}) @interface X {} | @Target(TYPE) @interface X {}
            breaks | @interface X {} | @interface X { int a(); }
            keeps | final class X {} | class X implements Cloneable { public int f; public void m() {} }
            keeps | class X { private void m() {} } | class X {}
            keeps | interface X { void m(); } | interface X { void m() throws IllegalStateException; }
            keeps | interface X<A> { <B> A m(B b); } | interface X<C> { <D> C m(D d); }
            keeps | interface X {} | interface X { default void m() {} }
            keeps closed | interface X {} | interface X { void m(); }
            keeps | @Target(TYPE) @interface X {} | @Target({TYPE, FIELD}) @interface X { int a() default 0; }
            """;

    @TestFactory
    Stream<DynamicTest> onlyABreakTakesALineAway(@TempDir Path directory) throws Exception {
        List<String> rows = CHANGES.lines().toList();
        List<DynamicTest> tests = new ArrayList<>();
        try (URLClassLoader before = compile(rows, 1, directory);
                URLClassLoader after = compile(rows, 2, directory)) {
            for (int i = 0; i < rows.size(); i++) {
                String row = rows.get(i);
                boolean open = !cell(row, 0).endsWith("closed");
                List<String> lost = new ArrayList<>(Api.of(before.loadClass("Types$X" + i), open));
                lost.removeAll(Api.of(after.loadClass("Types$X" + i), open));
                tests.add(DynamicTest.dynamicTest(
                        row,
                        () -> assertThat(lost.isEmpty())
                                .as("%s, which lost %s", row, lost)
                                .isEqualTo(row.startsWith("keeps"))));
            }
        }
        return tests.stream();
    }

    // All in one file, since each run of the compiler is slow.
    private static URLClassLoader compile(List<String> rows, int column, Path directory) throws IOException {
        StringBuilder source = new StringBuilder("""
                import static java.lang.annotation.ElementType.*;
                import java.lang.annotation.*;
                import java.util.*;
                public interface Types {
                """);
        for (int i = 0; i < rows.size(); i++) {
            source.append(cell(rows.get(i), column).replace("X", "X" + i)).append('\n');
        }
        Path classes = Files.createDirectory(directory.resolve("column" + column));
        Path file = Files.writeString(classes.resolve("Types.java"), source.append('}'));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes.toString(), file.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()});
    }

    private static String cell(String row, int column) {
        return row.split("\\|", -1)[column].strip();
    }
}
