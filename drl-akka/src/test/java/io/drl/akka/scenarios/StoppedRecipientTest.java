package io.drl.akka.scenarios;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** As in Akka, an ask to an actor that has terminated does not wait for its timeout. */
class StoppedRecipientTest extends Scenario {
    private static final Duration NEVER = Duration.ofDays(1);

    private static Act noteOf(Throwable failure) {
        return self -> self.note(failure.getClass().getSimpleName() + " "
                + failure.getMessage().endsWith("had already been terminated."));
    }

    private void stopTheServer() {
        inRoot(root -> {
            Refob<Act> server = root.spawnAndKeep("server");
            root.keep("external", Refob.external(server.expose()));
            root.context().watchWith(server, self -> self.note("terminated"));
            server.tell(Puppet::stop);
        });
        awaitNotes("terminated");
    }

    @Test
    void throughATrackedRefob() {
        stopTheServer();
        inRoot(root -> root.context()
                .ask(
                        String.class,
                        root.get("server"),
                        NEVER,
                        replyTo -> self -> replyTo.tell("no"),
                        (reply, failure) -> noteOf(failure)));
        awaitNotes("TimeoutException true");
    }

    @Test
    void throughAnExternalOneWithStatus() {
        stopTheServer();
        inRoot(root -> root.context()
                .askWithStatus(
                        String.class,
                        root.get("external"),
                        NEVER,
                        replyTo -> Act.NOTHING,
                        (reply, failure) -> noteOf(failure)));
        awaitNotes("TimeoutException true");
    }
}
