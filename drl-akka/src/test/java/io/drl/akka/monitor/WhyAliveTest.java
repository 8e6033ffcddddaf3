package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorPath;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WhyAliveTest extends Scenario {
    private static final String MEMORY = "in " + Puppet.class.getName() + ".memory";
    private static final Duration NEVER = Duration.ofHours(1);

    record Secret(String text) implements Act {
        @Override
        public void perform(Puppet self) {}
    }

    @Test
    void aForgottenTimerIsTheCauseOfItsWholeGroup() {
        inRoot(root -> root.spawn("poller", poller -> {
            poller.keep("cache", poller.spawn("cache", cache -> cache.spawnAndKeep("entry")));
            poller.withTimers(timers -> timers.startTimerWithFixedDelay("refresh", new Secret("s3cret"), NEVER));
        }));
        assertReport(
                "entry",
                "cause: " + puppet("poller") + " has a timer with the key \"refresh\"",
                "hop 1: " + path("poller") + " holds " + path("cache") + " " + MEMORY,
                "hop 2: " + path("cache") + " holds " + path("entry") + " " + MEMORY);
        assertStay("entry");
        in("poller", poller -> poller.withTimers(timers -> timers.cancel("refresh")));
        assertGo("poller", "cache", "entry");
    }

    @Test
    void aKeptSelfIsReportedWithItsCallSite() {
        inRoot(root -> root.spawn("keeper", WhyAliveTest::keepSelf));
        in("keeper", Act.NOTHING);
        assertThat(why("keeper")).contains("is exposed", "getSelf() at", "WhyAliveTest.keepSelf(WhyAliveTest.java:");
        assertThat(stats().exposedActors()).isEqualTo(1);
    }

    private static void keepSelf(Puppet self) {
        self.keep("self", self.akka().getSelf());
    }

    @Test
    void theShortestChainIsChosen() {
        inRoot(root -> {
            Refob<Act> shared = root.spawn("shared");
            root.keep(
                    "far",
                    root.spawn("far", far -> far.keep("farther", far.spawn("farther", f -> f.keep("s", shared)))));
            root.keep("near", root.spawn("near", near -> near.keep("shared", shared)));
        });
        assertReport(
                "shared",
                "cause: " + puppet("root") + " is a root: unmanaged code started it",
                "hop 1: " + path("root") + " holds " + path("near") + " " + MEMORY,
                "hop 2: " + path("near") + " holds " + path("shared") + " " + MEMORY);
    }

    @Test
    void aChildHoldsItsParentAndAWatchedActorItsWatcher() {
        inRoot(root -> {
            Refob<Act> parent =
                    root.spawn("parent", p -> p.spawn("child", c -> c.context().keepAlive("upload\nof x")));
            root.spawn("watcher", watcher -> watcher.context().watch(parent));
        });
        assertReport(
                "watcher",
                "cause: " + puppet("child") + " has an open keepAlive \"upload of x\"",
                "hop 1: " + path("child") + " holds " + path("parent") + " as its parent, which cannot stop without it",
                "hop 2: " + path("parent") + " is watched by " + path("watcher") + ", and can wake it by stopping");
    }

    @Test
    void everyWakeupIsNamedAndNoMessageIsQuoted() {
        Secret secret = new Secret("s3cret");
        inRoot(root -> root.spawn("waiter", waiter -> {
            waiter.akka().setReceiveTimeout(NEVER, secret);
            waiter.akka().pipeToSelf(new CompletableFuture<String>(), (value, failure) -> secret);
            waiter.akka().scheduleOnce(NEVER, waiter.akka().getSelf(), secret);
            waiter.withTimers(timers -> timers.startSingleTimer(secret, NEVER));
        }));
        in("waiter", Act.NOTHING);
        String report = why("waiter");
        assertThat(report)
                .contains("receive timeout", "pipeToSelf", "scheduleOnce")
                .contains("has a timer whose key is its message, a " + Secret.class.getName());
        assertThat(report + drl().topRetainers(9) + drl().referenceGraph()).doesNotContain("s3cret");
    }

    @Test
    void holdsThatAreNoFieldAreExplained() {
        inRoot(root -> {
            root.akka().spawn(puppet("named", Act.NOTHING), "named");
            root.keep(
                    "blind",
                    root.spawn(
                            "blind",
                            blind -> blind.keep(
                                    "it", List.of(blind.spawn("hidden")).iterator())));
        });
        await("the reports").untilAsserted(() -> {
            System.gc();
            assertThat(why("named")).contains("as a child that it can look up");
            assertThat(why("hidden")).contains("because the collector cannot see into " + Puppet.class.getName());
        });
        logs.expectWarning("cannot see into");
    }

    @Test
    void aStuckHolderGetsAPlainAnswer() {
        inRoot(root -> root.keep("holder", root.spawn("holder", holder -> holder.spawnAndKeep("held"))));
        assertStay("held");
        send("holder", (Act) holder -> gate.pass());
        gate.awaitReached();
        assertThat(why("held"))
                .contains("cause: " + puppet("holder") + " is stuck", "in an unknown field, as the holder is stuck");
        inRoot(root -> root.forget("holder"));
        gate.open();
        assertGo("holder", "held");
    }

    @Test
    void aHolderThatNeverIdlesStillNamesItsField() {
        inRoot(root -> root.spawnAndKeep("held"));
        send("root", new Spin(journal));
        await("the report").untilAsserted(() -> assertThat(why("held")).contains(MEMORY));
        journal.note("enough");
    }

    record Spin(Journal journal) implements Act {
        @Override
        public void perform(Puppet self) {
            if (journal.notes().isEmpty()) {
                self.refob().tell(this);
            }
        }
    }

    @Test
    void aPathMayHaveAnAddressAndAUidOrNot() {
        inRoot(root -> root.spawnAndKeep("kept"));
        ActorPath path = journal.path("kept");
        String full = path.toSerializationFormat();
        String bare = path.toStringWithoutAddress();
        for (String form : List.of(full, bare, bare.substring(1), " " + bare + "/ ", "Refob[" + full + "]")) {
            assertThat(drl().whyAlive(form)).as(form).startsWith(puppet("kept") + " is alive.");
        }
        assertThat(drl().whyAlive(bare + "#1")).startsWith("No actor is at");
        inRoot(root -> root.forget("kept"));
        assertGo("kept");
        await("the report")
                .untilAsserted(() -> assertThat(drl().whyAlive(bare)).isEqualTo(path + " has been collected.\n"));
    }

    @Test
    void otherPathsGetPlainAnswers() {
        ActorPath unmanaged = spawnTopLevel(Behaviors.<String>ignore()).path();
        assertThat(drl().whyAlive(unmanaged.toString())).contains("is not managed");
        assertThat(drl().whyAlive("/user/nobody")).contains("it has stopped, or never existed");
        assertThat(drl().whyAlive("akka://other/user/a")).contains("is not in this actor system");
        for (String bad : List.of("", "/user/a b", "/user/a#x", "/user/a#9999999999")) {
            assertThat(drl().whyAlive(bad)).as(bad).contains("is no actor path");
        }
    }

    private void assertReport(String role, String... lines) {
        String expected = puppet(role) + " is alive.\n  " + String.join("\n  ", lines) + "\n";
        await("the report").untilAsserted(() -> assertThat(why(role)).isEqualTo(expected));
    }

    private String why(String role) {
        return drl().whyAlive(path(role));
    }

    private String path(String role) {
        return journal.path(role).toString();
    }

    private String puppet(String role) {
        return path(role) + " (" + Puppet.class.getName() + ")";
    }

    private DRL drl() {
        return DRL.get(kit.system());
    }
}
