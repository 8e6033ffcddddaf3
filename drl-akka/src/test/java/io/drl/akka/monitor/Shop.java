package io.drl.akka.monitor;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A service with one of each kind of leak, written in each of Akka's styles. */
final class Shop {
    private Shop() {}

    /** The root. It keeps the registry, and starts pollers that it forgets. */
    static Behavior<String> create(int sessions, int cartsEach, int pollers, String timerKey) {
        return DRL.setup(ctx -> {
            Refob<String> registry = ctx.spawn(
                    Behaviors.supervise(Behaviors.<String>setup(akka -> new Registry(akka, sessions, cartsEach)))
                            .onFailure(SupervisorStrategy.restart()),
                    "registry");
            for (int i = 0; i < pollers; i++) {
                ctx.spawnAnonymous(Poller.create(timerKey + "-" + i));
            }
            return Behaviors.receiveMessage(message -> {
                registry.tell(message);
                return Behaviors.same();
            });
        });
    }

    /** Any message empties it. */
    static final class Registry extends AbstractBehavior<String> {
        private final Map<Integer, Refob<String>> entries = new HashMap<>();

        Registry(ActorContext<String> context, int sessions, int cartsEach) {
            super(context);
            for (int i = 0; i < sessions; i++) {
                entries.put(i, DRL.context(context).spawnAnonymous(Session.create(cartsEach)));
            }
        }

        @Override
        public Receive<String> createReceive() {
            return newReceiveBuilder()
                    .onAnyMessage(any -> {
                        entries.clear();
                        return this;
                    })
                    .build();
        }
    }

    static final class Session {
        private Session() {}

        static Behavior<String> create(int carts) {
            return DRL.setup(ctx -> {
                List<Refob<String>> own = new ArrayList<>();
                for (int i = 0; i < carts; i++) {
                    own.add(ctx.spawnAnonymous(Cart.create()));
                }
                return Behaviors.receive(String.class)
                        .onMessage(String.class, item -> {
                            own.forEach(cart -> cart.tell(item));
                            return Behaviors.same();
                        })
                        .build();
            });
        }
    }

    static final class Cart {
        private Cart() {}

        static Behavior<String> create() {
            return Behaviors.setup(context -> Behaviors.ignore());
        }
    }

    static final class Poller {
        private Poller() {}

        static Behavior<String> create(String key) {
            return Behaviors.withTimers(timers -> {
                timers.startTimerWithFixedDelay(key, "poll", Duration.ofHours(1));
                return Behaviors.receiveMessage(poll -> Behaviors.same());
            });
        }
    }
}
