package io.drl.akka.internal.context;

import akka.japi.function.Function;
import akka.japi.function.Function2;
import akka.pattern.StatusReply;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Builds {@code askWithStatus} on {@code ask}. */
abstract class AskingContext<T> implements DrlContext<T> {
    @Override
    @SuppressWarnings("unchecked")
    public final <Q, R> void askWithStatus(
            Class<R> responseClass,
            Refob<Q> target,
            Duration timeout,
            Function<Refob<StatusReply<R>>, Q> createRequest,
            Function2<@Nullable R, @Nullable Throwable, T> applyToResponse) {
        ask((Class<StatusReply<R>>) (Class<?>) StatusReply.class, target, timeout, createRequest, (reply, failure) -> {
            if (reply == null) {
                return applyToResponse.apply(null, failure);
            }
            return reply.isSuccess()
                    ? applyToResponse.apply(reply.getValue(), null)
                    : applyToResponse.apply(null, reply.getError());
        });
    }
}
