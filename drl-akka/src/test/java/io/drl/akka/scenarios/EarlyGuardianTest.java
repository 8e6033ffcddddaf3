package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Patience;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** An extension's actor registers with the guardian, which Akka starts only after it has loaded the extensions. */
class EarlyGuardianTest {
    private static final Set<String> NOTES = ConcurrentHashMap.newKeySet();

    private record Register(Refob<String> plugin) {}

    public static final class Plugins extends ExtensionId<Extension> {
        public static Plugins getInstance() {
            return new Plugins();
        }

        @Override
        public Extension createExtension(ActorSystem<?> system) {
            CompletableFuture<Boolean> sent = new CompletableFuture<>();
            ActorRef<Register> guardian = system.unsafeUpcast();
            Behavior<String> loader = DRL.setup(context -> {
                Refob.root(guardian).tell(new Register(context.spawnAnonymous(plugin())));
                sent.complete(true);
                return Behaviors.empty();
            });
            system.systemActorOf(loader, "plugins", Props.empty());
            sent.orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS).join();
            return new Extension() {};
        }
    }

    private static Behavior<String> plugin() {
        return Behaviors.receive(String.class)
                .onAnyMessage(EarlyGuardianTest::note)
                .onSignal(PostStop.class, signal -> note("stopped"))
                .build();
    }

    private static Behavior<String> note(String text) {
        NOTES.add(text);
        return Behaviors.same();
    }

    @Test
    void theGuardianCanUseARefobThatCameBeforeItsStart() throws Exception {
        Behavior<Register> guardian = DRL.setup(Behaviors.<Register>receiveMessage(register -> {
            register.plugin().tell("registered");
            return Behaviors.same();
        }));
        String settings = "akka.actor.typed.library-extensions += \"" + Plugins.class.getName() + "\"";
        ActorSystem<Register> system =
                ActorSystem.create(guardian, "early", ConfigFactory.load(ConfigFactory.parseString(settings)));
        try {
            await("the plugin's message or its end").until(() -> !NOTES.isEmpty());
            assertThat(NOTES).contains("registered");
        } finally {
            system.terminate();
            system.getWhenTerminated().toCompletableFuture().get(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
        }
    }
}
