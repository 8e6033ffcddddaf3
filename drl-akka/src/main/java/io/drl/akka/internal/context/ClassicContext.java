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
record ClassicContext(ActorContext real, Misses misses) implements InvocationHandler {
    /** Hears, on the caller's thread, of each look-up that may have missed a collected child. */
    interface Misses {
        /** The name is null if the call lists all children. */
        void missed(String call, @Nullable String name);
    }

    static ActorContext around(ActorContext real, Misses misses) {
        Class<?> type = AbstractActor.ActorContext.class;
        return (ActorContext)
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new ClassicContext(real, misses));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        if (method.getName().equals("equals") && arguments != null) {
            Object other = arguments[0];
            return other != null
                    && Proxy.isProxyClass(other.getClass())
                    && Proxy.getInvocationHandler(other) instanceof ClassicContext same
                    && real.equals(same.real);
        }
        try {
            Object result = method.invoke(real, arguments);
            noteMiss(method.getName(), arguments, result);
            return leased(result);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private void noteMiss(String call, @Nullable Object @Nullable [] arguments, @Nullable Object result) {
        switch (call) {
            case "children", "getChildren" -> misses.missed(call, null);
            case "child", "findChild" -> {
                if (arguments != null
                        && (Optional.empty().equals(result) || Option.empty().equals(result))) {
                    misses.missed(call, (String) arguments[0]);
                }
            }
            default -> {}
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
