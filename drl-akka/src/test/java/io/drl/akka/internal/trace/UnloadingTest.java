package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.tracer;
import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Untraced;
import io.drl.akka.internal.trace.Fixture.Box;
import io.drl.akka.internal.trace.Fixture.Ref;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class UnloadingTest {
    @Test
    void aTraceLeavesNothingThatKeepsTheLibrarysLoader() throws Exception {
        WeakReference<ClassLoader> loader = traceInAnotherLoader();
        await("the loader's end").until(() -> {
            System.gc();
            return loader.get() == null;
        });
    }

    private static WeakReference<ClassLoader> traceInAnotherLoader() throws Exception {
        URL[] path = {Tracer.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object tracer = loader.loadClass(Tracer.class.getName())
                    .getConstructors()[0]
                    .newInstance(List.of(Ref.class), Untraced.class, List.of(), 1_000L);
            Object walk = tracer.getClass().getMethod("newWalk").invoke(tracer);
            Object state = List.of(
                    new HashMap<>(Map.of("a", new Box(A))), Comparator.comparing(String::length), new Exception());
            List<Object> found = new ArrayList<>();
            Consumer<Object> consumer = found::add;

            Object spot = walk.getClass()
                    .getMethod("trace", Object.class, Consumer.class)
                    .invoke(walk, state, consumer);
            tracer.getClass().getMethod("peek", Object.class).invoke(tracer, new Box(A));
            Predicate<Object> enter = any -> true;
            loader.loadClass("io.drl.akka.internal.lease.Captures")
                    .getMethod("visit", Object.class, Predicate.class)
                    .invoke(null, state, enter);

            assertThat(spot).isNull();
            assertThat(found).containsExactly(A);
            return new WeakReference<>(loader);
        }
    }
}
