package io.drl.akka.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;

/** The ways to run a program. */
public enum Variant {
    /** Plain Akka with stops by hand, and the library not even loaded. */
    PLAIN("akka.actor.typed.library-extensions = []"),
    /** Refobs and default settings. */
    REFOBS(""),
    /** The plain program, stops included, with every behavior wrapped. */
    WRAPPED(""),
    /** The plain program, stops included, below {@code DRL.setupAll}. Our tests' look-ups are no part of it. */
    ONE_LINE("drl.setup-all.ignore-look-ups-in = [\"io.drl.*\"]"),
    /** Wrapped and with no stops. Leases end only in a JVM collection, so those are forced. */
    LEASES("drl.force-gc-interval = 20 ms");

    private final String settings;

    Variant(String settings) {
        this.settings = settings;
    }

    public Config config() {
        return ConfigFactory.parseString(settings + "\nakka.loglevel = ERROR").withFallback(ConfigFactory.load());
    }

    public Behavior<Object> behavior(Actors.Program program) {
        if (this == REFOBS) {
            return DRL.setup(context -> program.start(new WithRefobs(context)));
        }
        Behavior<Object> plain = Behaviors.setup(context -> program.start(new WithActorRefs(context, this)));
        return this == PLAIN || this == ONE_LINE ? plain : DRL.setup(plain);
    }

    /** The behavior for the guardian. */
    public Behavior<Object> top(Actors.Program program) {
        return this == ONE_LINE ? DRL.setupAll(behavior(program)) : behavior(program);
    }

    private record WithActorRefs(ActorContext<Object> context, Variant variant) implements Actors {
        @Override
        public Object self() {
            return context.getSelf();
        }

        @Override
        public Object spawn(Program program) {
            return context.spawnAnonymous(variant.behavior(program));
        }

        @Override
        @SuppressWarnings("unchecked")
        public void tell(Object reference, Object message) {
            ((ActorRef<Object>) reference).tell(message);
        }

        @Override
        public Behavior<Object> done() {
            return variant == LEASES ? Behaviors.same() : Behaviors.stopped();
        }
    }

    private record WithRefobs(DrlContext<Object> context) implements Actors {
        @Override
        public Object self() {
            return context.getSelf();
        }

        @Override
        public Object spawn(Program program) {
            return context.spawnAnonymous(REFOBS.behavior(program));
        }

        @Override
        @SuppressWarnings("unchecked")
        public void tell(Object reference, Object message) {
            ((Refob<Object>) reference).tell(message);
        }

        @Override
        public Behavior<Object> done() {
            return Behaviors.same();
        }
    }
}
