package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.B;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.capturing;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.shape;

import io.drl.akka.internal.trace.Fixture.Box;
import io.drl.akka.internal.trace.Fixture.Ref;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The shapes that the Java language offers. */
@SuppressWarnings({"UnusedVariable", "ImmutableEnumChecker"})
class ObjectsTest {
    static class Parent {
        private final Ref hidden;

        Parent(Ref hidden) {
            this.hidden = hidden;
        }

        class Inner {
            int id() {
                return hidden.id();
            }
        }
    }

    static final class Child extends Parent {
        private final transient Ref hidden;

        Child(Ref inherited, Ref own) {
            super(inherited);
            this.hidden = own;
        }
    }

    enum WithField {
        ONLY;
        final Ref ref = A;
    }

    enum WithBody {
        ONLY {
            final Ref ref = A;
        }
    }

    record Enums(WithField plain) {}

    record Bodies(List<WithBody> bodies) {}

    record Wrapping(int id, Ref inside) implements Ref {}

    static final class WithStatic {
        static final Ref SHARED = A;
    }

    @TestFactory
    Stream<DynamicTest> findsARefIn() {
        Ref ref = A;
        return eachFinds(
                List.of(A),
                A,
                new Box(new Box(A)),
                new Parent(A),
                new Child(A, null),
                new Child(null, A),
                new Parent(A).new Inner(),
                new Enums(WithField.ONLY),
                new Bodies(List.of(WithBody.ONLY)),
                new Ref[] {null, A},
                new Object[] {1, "two", A},
                new Comparable<?>[][] {{}, {A}},
                shape("lambda", capturing(A)),
                shape("lambda in lambda", capturing(capturing(A))),
                shape("method reference", (IntSupplier) ref::id),
                shape("anonymous class", new IntSupplier() {
                    @Override
                    public int getAsInt() {
                        return ref.id();
                    }
                }),
                shape("proxy", proxy(getClass().getClassLoader(), ref)),
                shape("proxy in the boot loader", proxy(null, ref)));
    }

    @Test
    void doesNotLookInsideWhatItFinds() {
        Ref outer = new Wrapping(3, B);
        assertFinds(outer, outer);
        assertFinds(new Box(outer), outer);
    }

    @Test
    void staticFieldsAreNotState() {
        assertFinds(new WithStatic());
    }

    private static Object proxy(ClassLoader loader, Ref ref) {
        return Proxy.newProxyInstance(loader, new Class<?>[] {IntSupplier.class}, (self, method, args) -> ref.id());
    }
}
