package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InterestTest {
    private final Shard shard = new Shard((target, control) -> {});
    private final Interest interest = shard.interest();
    private final ActorName local = new Name(1);
    private final ActorName remote = new Name(2) {
        @Override
        public boolean isRemote() {
            return true;
        }
    };

    @Test
    void anOwnerThatIsListedAgainBeforeItsSnapshotComesIsStillDroppedInTheEnd() {
        report(true);
        interest.wantIfSilent(remote, local);
        List<ActorName> subscribed = interest.takeWanted();
        report(false);
        report(true);
        assertThat(interest.drop(subscribed::contains)).isEmpty();

        report(false);
        assertThat(interest.hasWaned()).isTrue();
        assertThat(interest.drop(subscribed::contains)).containsExactly(remote);
    }

    private void report(boolean listed) {
        Snapshot.Listed entry = new Snapshot.Listed(remote, listed, Snapshot.NO_TOKEN, 0, false);
        shard.apply(new Snapshot(local, shard.version(local) + 1, false, false, List.of(), List.of(entry)));
    }
}
