package io.drl.akka.internal.lookup;

import static io.drl.akka.internal.lookup.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.javadsl.Behaviors;
import java.lang.reflect.Field;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The questions about one class, asked of an application with each way to reach a call, and to seem to. */
class QueriesTest {
    private static final String LOOK_UPS = """
            interface Cmd {}
            interface Job {}
            abstract class Actor extends AbstractBehavior<Cmd> {
                Actor(ActorContext<Cmd> c) { super(c); }
                public Receive<Cmd> createReceive() { return newReceiveBuilder().build(); }
            }
            class Quiet { static Behavior<Cmd> create() { return Behaviors.setup(c -> Behaviors.empty()); } }
            class Direct {
                static final akka.japi.function.Function<ActorContext<Cmd>, Object> LAMBDA = c -> c.getChild("a");
            }
            class Both { void f(ActorContext<Cmd> c) { c.getChild("a"); c.getChildren(); } }
            class InScala { void f(akka.actor.typed.scaladsl.ActorContext<Cmd> c) { c.child("a"); } }
            class ByReference { Object f(ActorContext<Cmd> c) { return (Function<String, ?>) c::getChild; } }
            class Catches {
                void f(ActorContext<Cmd> c) {
                    try { c.spawn(Quiet.create(), "a"); } catch (akka.actor.InvalidActorNameException e) {}
                }
            }
            class Switches {
                void f(ActorContext<Cmd> c, int i, Finder finder) {
                    switch (i) { case 1: case 2: case 3: i += 1000; }
                    switch (i) { case 1: case 9999: i = (int) (i * 12345678901L); }
                    finder.find(c);
                }
            }
            class Base extends Actor { Base() { super(null); } void f() { getContext().getChild("a"); } }
            class Derived extends Base {}
            class Template extends Actor { Template() { super(null); } void hook() {} void run() { hook(); } }
            class Sibling extends Template { void hook() { getContext().getChildren(); } }
            class Innocent extends Template {}
            class Helper { static void find(ActorContext<?> c) { c.getChild("a"); } }
            class UsesHelper { void f(ActorContext<Cmd> c) { Helper.find(c); } }
            class NamesHelper { Behavior<Cmd> f() { Helper.class.getName(); return null; } }
            class Later { static Behavior<Cmd> create() { return Behaviors.setup(c -> { c.getChild("a"); return null; }); } }
            class Becomes { Behavior<Cmd> f() { return Later.create(); } }
            interface Finder { void find(ActorContext<?> c); }
            class FinderImpl implements Finder { public void find(ActorContext<?> c) { c.getChild("a"); } }
            class UsesFinder { void f(Finder finder, ActorContext<Cmd> c) { finder.find(c); } }
            interface Hook<C> { void run(C c); }
            class MakesHook { Object hook = (Hook<ActorContext<Cmd>>) c -> c.getChild("a"); }
            class RunsHook { <C> void f(Hook<C> hook, C c) { hook.run(c); } void g(ActorContext<Cmd> c) { f(null, c); } }
            record Env(ActorContext<?> context) {}
            class GoBetween { static void pass(Env env) { EnvUser.use(env); } }
            class EnvUser { static void use(Env env) { env.context().getChild("a"); } }
            class Wraps { void f(ActorContext<Cmd> c) { GoBetween.pass(new Env(c)); } }
            class ClassicHelper { static void find(akka.actor.ActorContext c) { c.child("a"); } }
            class ViaClassic { void f(ActorContext<Cmd> c) { ClassicHelper.find(Adapter.toClassic(c)); } }
            class ClassicActor extends akka.actor.AbstractActor {
                public Receive createReceive() { getContext().getChildren(); return null; }
                static akka.actor.Props props() { return null; }
            }
            class MakesClassic { void f(ActorContext<Cmd> c) { Adapter.actorOf(c, ClassicActor.props()); } }
            class Gone { static void find(ActorContext<?> c) {} }
            class UsesGone { void f(ActorContext<Cmd> c) { Gone.find(c); } }
            class OptionalPart { static void log() {} }
            class UsesOptional { void f(ActorContext<Cmd> c) { OptionalPart.log(); } }
            class Excused { static void f(ActorContext<Cmd> c) { c.getChildren(); Helper.find(c); Adapter.toClassic(c); } }
            """;

    private static final String CHILDREN = """
            class Child {
                static Behavior<Job> create() { return Behaviors.setup(c -> { c.getChildren(); return null; }); }
                static Behavior<Job> create(Env env) { return create(); }
                static void help(ActorContext<?> c) {}
            }
            class Spawns {
                Behavior<Cmd> f() {
                    return Behaviors.setup(c -> {
                        c.spawn(Behaviors.supervise(Child.create()).onFailure(SupervisorStrategy.restart()), "a");
                        return Behaviors.empty();
                    });
                }
            }
            class Supplies {
                Behavior<Cmd> f(Behavior<Job> child) { return g(() -> Child.create()); }
                Behavior<Cmd> g(Supplier<Behavior<Job>> child) { return null; }
            }
            class HandsContext { Behavior<Cmd> f(ActorContext<Cmd> c) { Child.help(c); return null; } }
            class HandsWrapper { Behavior<Cmd> f(Env env) { Child.create(env); return null; } }
            class Narrows { Behavior<Cmd> f() { Child.create().narrow(); return null; } }
            class Widen { static <A, B> Behavior<A> of(Behavior<B> b) { return Behaviors.intercept(() -> null, b); } }
            class Widens { Behavior<Cmd> f() { return Widen.of(Child.create()); } }
            class Inline {
                Behavior<Cmd> f(ActorContext<Cmd> c) {
                    c.spawn(Behaviors.<Job>receiveMessage(m -> Child.create()), "a");
                    return null;
                }
            }
            class Generic { static <T> Behavior<T> create() { Helper.find(null); return null; } }
            class UsesGeneric { Behavior<Cmd> f() { return Generic.create(); } }
            """;

    private static final String OPEN = """
            class TakesCode { Consumer<ActorContext<Cmd>> code; }
            class TakesWrapperCode { Consumer<Env> code; }
            class TakesSuccessor { static Behavior<Cmd> create(Behavior<Cmd> next) { return next; } }
            record Become(Behavior<Cmd> next) implements Cmd {}
            record SpawnThis(Behavior<Job> child) implements Cmd {}
            class Obeys { Behavior<Cmd> on(Become m) { return m.next(); } }
            class Commands { Behavior<Job> f(ActorRef<Cmd> to) { to.tell(new Become(null)); return null; } }
            class SpawnsGiven { Behavior<Cmd> on(SpawnThis m) { m.child(); return null; } }
            """;

    private static final String CLASSIC = """
            class Harmless {
                void f(ActorContext<Cmd> c, akka.actor.ActorRef r) {
                    Adapter.toClassic(c.getSelf()); Adapter.toClassic(c.getSystem());
                    Adapter.watch(c, r); Adapter.stop(c, r);
                }
            }
            interface Starter { void start(ActorContext<?> c); }
            class StarterImpl implements Starter { public void start(ActorContext<?> c) { Adapter.actorOf(c, null); } }
            class UsesStarter { void f(Starter s, ActorContext<Cmd> c) { s.start(c); } }
            """;

    private static final String SIGNALS = """
            class Stops extends Actor { Stops() { super(null); }
                public Receive<Cmd> createReceive() { return newReceiveBuilder().onSignal(PostStop.class, s -> this).build(); }
            }
            class InheritsStop extends Stops {}
            class GivenReceive extends Actor { Receive<Cmd> given; GivenReceive(Receive<Cmd> r) { super(null); given = r; }
                public Receive<Cmd> createReceive() { return given; }
            }
            class Hooks { static java.util.function.UnaryOperator<ReceiveBuilder<Cmd>> cleanup; }
            class Hooked extends Actor { Hooked() { super(null); }
                public Receive<Cmd> createReceive() { return Hooks.cleanup.apply(newReceiveBuilder()).build(); }
            }
            class StopsByValue extends Actor { StopsByValue() { super(null); }
                public Receive<Cmd> createReceive() {
                    return newReceiveBuilder().onSignalEquals(PostStop.instance(), () -> this).build();
                }
            }
            class AllSignals extends Actor { AllSignals() { super(null); }
                public Receive<Cmd> createReceive() { return newReceiveBuilder().onSignal(Signal.class, s -> this).build(); }
            }
            class Watches extends Actor { Watches() { super(null); }
                public Receive<Cmd> createReceive() {
                    new Stops();
                    return newReceiveBuilder().onSignal(Terminated.class, s -> this).build();
                }
            }
            class SomeSignal extends Actor { SomeSignal() { super(null); } Class<? extends Signal> type;
                public Receive<Cmd> createReceive() { return newReceiveBuilder().onSignal(type, s -> this).build(); }
            }
            class Cleanup {
                static Receive<Cmd> add(ReceiveBuilder<Cmd> b) { return b.onSignal(PostStop.class, s -> null).build(); }
            }
            class Delegates extends Actor { Delegates() { super(null); }
                public Receive<Cmd> createReceive() { return Cleanup.add(newReceiveBuilder()); }
            }
            interface Decorator { Receive<Cmd> finish(ReceiveBuilder<Cmd> b); }
            class Decorated extends Actor { Decorated() { super(null); } Decorator decorator;
                public Receive<Cmd> createReceive() { return decorator.finish(newReceiveBuilder()); }
            }
            class OwnReceive extends Actor { OwnReceive() { super(null); }
                public Receive<Cmd> createReceive() {
                    return new Receive<>() {
                        public Behavior<Cmd> receiveMessage(Cmd m) { return this; }
                        public Behavior<Cmd> receiveSignal(Signal s) { return this; }
                    };
                }
            }
            """;

    @TempDir
    static Path directory;

    private static URLClassLoader loader;
    private static ClassScan scan;

    @BeforeAll
    static void scanTheApplication() throws Exception {
        Fixtures.compile(directory, LOOK_UPS + CHILDREN + OPEN + CLASSIC + SIGNALS);
        Files.delete(directory.resolve("app/Gone.class"));
        Files.delete(directory.resolve("app/OptionalPart.class"));
        Files.writeString(directory.resolve("app/Garbled.class"), "no class");
        loader = Fixtures.loader(directory);
        scan = Fixtures.finished(Fixtures.unstarted(loader, "app.Excused"));
    }

    @AfterAll
    static void close() throws Exception {
        loader.close();
    }

    @ParameterizedTest
    @CsvSource({
        "Quiet, none",
        "Both, ALL Both getChildren",
        "InScala, NAMED InScala child",
        "ByReference, NAMED ByReference getChild",
        "Catches, NAMED Catches catch InvalidActorNameException",
        "Derived, NAMED Base getChild",
        "Innocent, none",
        "UsesHelper, NAMED Helper getChild",
        "NamesHelper, none",
        "Becomes, NAMED Later getChild",
        "UsesFinder, NAMED FinderImpl getChild",
        "Switches, NAMED FinderImpl getChild",
        "Wraps, NAMED EnvUser getChild",
        "ViaClassic, NAMED ClassicHelper child",
        "MakesClassic, none",
        "UsesGone, ALL Gone unreadable class file",
        "UsesOptional, none",
        "Excused, NAMED Helper getChild",
    })
    void findsALookUpWhereverTheContextGoes(String start, String expected) throws Exception {
        assertThat(text(scan.lookUp(load(start)))).isEqualTo(expected);
    }

    @Test
    void aCallOnAnInterfaceReachesItsLambdas() throws Exception {
        assertThat(text(scan.lookUp(load("RunsHook")))).isEqualTo("NAMED MakesHook getChild");
    }

    @ParameterizedTest
    @CsvSource({
        "Spawns, none",
        "Supplies, none",
        "HandsContext, ALL Child getChildren",
        "HandsWrapper, ALL Child getChildren",
        "Narrows, ALL Child getChildren",
        "Widens, ALL Child getChildren",
        "Inline, ALL Child getChildren",
        "UsesGeneric, NAMED Helper getChild",
    })
    void blamesAParentOnlyForCodeThatMayRunInIt(String start, String expected) throws Exception {
        assertThat(text(scan.lookUp(load(start)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "TakesCode, true",
        "TakesWrapperCode, true",
        "TakesSuccessor, false",
        "Obeys, true",
        "Commands, false",
        "SpawnsGiven, false",
    })
    void anOpenClassLeadsToEveryLookUp(String start, boolean open) throws Exception {
        assertThat(text(scan.lookUp(load(start)))).startsWith(open ? "ALL" : "none");
    }

    @Test
    void aLambdaIsJudgedByItsHost() throws Exception {
        Field lambda = load("Direct").getDeclaredField("LAMBDA");
        lambda.setAccessible(true);

        assertThat(Names.fileOf(lambda.get(null).getClass())).isEqualTo("app/Direct");
        assertThat(scan.lookUp(lambda.get(null).getClass())).isNotNull().isEqualTo(scan.lookUp(load("Direct")));
    }

    @Test
    void libraryClassesDoNothing() {
        for (Class<?> code :
                new Class<?>[] {String.class, int[].class, Behaviors.empty().getClass(), ClassScan.class}) {
            assertThat(scan.lookUp(code)).isNull();
            assertThat(scan.classicContext(code)).isNull();
        }
    }

    @Test
    void akkasModulesAreReadWithinTheirPackage() throws Exception {
        String start = "akka.module.Start";
        Fixtures.compile(directory, start.replace(".Start", ""), """
                class Start { void f(ActorContext<?> c) { Part.f(c); } }
                class Part { static void f(ActorContext<?> c) { Adapter.actorOf(c, null); } }
                """);
        assertThat(text(scan.classicContext(Class.forName(start, false, loader))))
                .isEqualTo("ALL akka.module.Part actorOf");

        Class<?> persistent = Class.forName("akka.persistence.typed.internal.EventSourcedBehaviorImpl");
        assertThat(scan.lookUp(persistent)).isNull();
        assertThat(scan.classicContext(persistent)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "ViaClassic, ALL ViaClassic toClassic",
        "MakesClassic, ALL MakesClassic actorOf",
        "UsesStarter, ALL StarterImpl actorOf",
        "Excused, ALL Excused toClassic",
        "Harmless, none",
        "UsesGone, none",
    })
    void findsCallsThatNeedAkkasContext(String start, String expected) throws Exception {
        assertThat(text(scan.classicContext(load(start)))).isEqualTo(expected);
    }

    @Test
    void aNoFromBeforeTheScanIsReconsidered() throws Exception {
        ClassScan early = Fixtures.unstarted(loader);
        assertThat(early.classicContext(load("ViaClassic"))).isNotNull();
        assertThat(early.classicContext(load("UsesStarter"))).isNull();

        assertThat(Fixtures.finished(early).classicContext(load("UsesStarter"))).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({
        "Innocent, false",
        "Watches, false",
        "Stops, true",
        "GivenReceive, true",
        "Hooked, true",
        "InheritsStop, true",
        "StopsByValue, true",
        "AllSignals, true",
        "SomeSignal, true",
        "Delegates, true",
        "Decorated, true",
        "OwnReceive, true",
    })
    void tellsWhoMayHandlePostStopWithoutAScan(String behavior, boolean expected) throws Exception {
        assertThat(Fixtures.unstarted(loader).mayHandlePostStop(load(behavior))).isEqualTo(expected);
    }

    @Test
    void anApplicationWithoutPathsUsesNone() {
        assertThat(scan.pathUse()).isNull();
    }

    private static Class<?> load(String simpleName) throws ClassNotFoundException {
        return Fixtures.load(loader, simpleName);
    }
}
