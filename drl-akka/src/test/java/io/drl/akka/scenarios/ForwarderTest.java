package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.RecipientRef;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Routers;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Scenario;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The refobs in a message through a router. */
class ForwarderTest extends Scenario {
    private final AtomicReference<Refob<Act>> outside = new AtomicReference<>();

    private void sendThrough(ActorRef<Act> router) {
        inRoot(root -> {
            Refob<Act> client = root.spawn("client");
            Refob.external(router).tell(routee -> {
                routee.keep("client", client);
                routee.note("kept");
            });
        });
    }

    @Test
    void areHeldByTheManagedRouteeThatGetsThem() {
        sendThrough(spawnTopLevel(Routers.pool(1, puppet("routee", Act.NOTHING))));
        awaitNotes("kept");
        assertStayThroughJvmGc("client");
        in("routee", routee -> {
            routee.get("client").tell(client -> client.note("answered"));
            routee.forget("client");
        });
        awaitNotes("answered");
        assertGoAfterJvmGc("client");
    }

    @Test
    void areHeldByEveryRouteeOfABroadcast() {
        ActorRef<Act> router =
                spawnTopLevel(Routers.pool(3, puppet("routee", Act.NOTHING)).withBroadcastPredicate(any -> true));
        sendThrough(router);
        Patience.await("every routee").until(() -> journal.notes().size() == 3);
        in("routee", routee -> routee.forget("client"));
        assertStayThroughJvmGc("client");
        router.tell(routee -> routee.keep("client", "nothing"));
        assertGoAfterJvmGc("client");
    }

    record Gift(Refob<Act> refob) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepTheirActorsForGoodIfTheRouteeIsUnmanaged(boolean routerIsManaged) {
        Behavior<Gift> pool = Routers.pool(1, Behaviors.<Gift>receiveMessage(gift -> {
            outside.set(gift.refob());
            return Behaviors.same();
        }));
        inRoot(root -> {
            ActorRef<Gift> router = routerIsManaged
                    ? root.context().spawnAnonymous(pool).expose()
                    : root.akka().spawnAnonymous(pool);
            Refob.external(router).tell(new Gift(root.spawn("client")));
        });
        Patience.await("the gift").until(() -> outside.get() != null);
        endUnreachableLeases();
        assertStayThroughJvmGc("client");
        assertThat(DRL.get(kit.system()).whyAlive(journal.path("client").toString()))
                .contains("for good", "to code outside DRL");
        outside.get().tell(client -> client.note("answered"));
        awaitNotes("answered");
    }

    @Test
    void mayBeUsedOnAnyThreadWhichKeepsTheirActorsForGood() {
        sendThrough(spawnTopLevel(Routers.pool(1, puppet("routee", Act.NOTHING))));
        awaitNotes("kept");
        in("routee", routee -> outside.set(routee.get("client")));
        outside.get().tell(client -> client.note("answered"));
        in("routee", routee -> routee.forget("client"));
        awaitNotes("answered");
        assertStayThroughJvmGc("client");
    }

    @Test
    void aRecipientThatIsNoActorCannotBeWatched() {
        TestEntity entity = new TestEntity("one");
        inRoot(root -> {
            Refob<Act> refob = Refob.external(entity);
            assertThat(refob)
                    .isEqualTo(Refob.external(new TestEntity("one")))
                    .isNotEqualTo(Refob.external(new TestEntity("two")));
            assertThatThrownBy(() -> root.context().watch(refob))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("cannot be watched");
        });
    }

    private record TestEntity(String id) implements RecipientRef<Act> {
        @Override
        public void tell(Act message) {
            throw new AssertionError("nothing was sent");
        }
    }
}
