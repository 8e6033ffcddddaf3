package io.drl.akka.support;

/** A {@link Puppet}'s message: what it is to do. The refobs that the lambda captures travel with it. */
@FunctionalInterface
public interface Act {
    Act NOTHING = self -> {};

    Act CRASH = self -> {
        throw new Crash();
    };

    void perform(Puppet self) throws Exception;
}
