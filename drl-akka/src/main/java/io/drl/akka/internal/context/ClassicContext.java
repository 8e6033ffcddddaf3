package io.drl.akka.internal.context;

import akka.actor.AbstractActor;
import akka.actor.ActorContext;
import akka.actor.ActorRef;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.lease.HandOuts;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/** The classic context as the program gets it: Akka's own, but with a lease around the parent and each child. */
@Untraced
record ClassicContext(ActorContext real) implements InvocationHandler {
    static ActorContext around(ActorContext real) {
        Class<?> type = AbstractActor.ActorContext.class;
        return (ActorContext)
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new ClassicContext(real));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        if (method.getName().equals("equals") && arguments != null) {
            Object other = arguments[0];
            return other != null && Proxy.isProxyClass(other.getClass()) && equals(Proxy.getInvocationHandler(other));
        }
        try {
            return leased(method.invoke(real, arguments));
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private static @Nullable Object leased(@Nullable Object result) {
        if (result instanceof ActorRef ref) {
            return HandOuts.leased(ref, () -> "the classic context at " + Callers.site());
        } else if (result instanceof Optional<?> optional) {
            return optional.map(ClassicContext::leased);
        } else if (result instanceof Option<?> option) {
            return option.map(ClassicContext::leased);
        } else if (result instanceof Iterable<?> children) {
            return allLeased(children);
        } else if (result instanceof scala.collection.Iterable<?> children) {
            return CollectionConverters.asScala(allLeased(CollectionConverters.asJava(children)))
                    .toList();
        }
        return result;
    }

    private static List<@Nullable Object> allLeased(Iterable<?> children) {
        List<@Nullable Object> leases = new ArrayList<>();
        children.forEach(child -> leases.add(leased(child)));
        return leases;
    }
}
