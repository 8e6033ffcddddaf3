package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Works out from a declared type how many levels of a value must be looked at.
 *
 * <p>A {@code String} has reach 0. A {@code List<String>} has reach 1: its elements are harmless, but the list may be
 * of a class with fields of its own. A {@code Map<String, List<String>>} has reach 2, and so on.
 */
final class Reach {
    static final int NONE = 0;
    static final int CONTAINER_ONLY = 1;
    static final int ALL = Integer.MAX_VALUE;

    /** JDK types whose type arguments describe the elements that their readers give. */
    private static final List<Class<?>> CONTAINERS = List.of(
            Iterable.class,
            Map.class,
            Map.Entry.class,
            Optional.class,
            AtomicReference.class,
            AtomicReferenceArray.class,
            ThreadLocal.class);

    private final Scope scope;

    Reach(Scope scope) {
        this.scope = scope;
    }

    static int ofElements(int reach) {
        return reach == ALL ? ALL : reach - 1;
    }

    int of(Field field) {
        try {
            return scope.isMarked(field) ? NONE : of(field.getGenericType());
        } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError unresolved) {
            return ALL;
        }
    }

    int of(Type type) {
        if (new Proof().harmless(type, Set.of())) {
            return NONE;
        } else if (type instanceof GenericArrayType array) {
            return around(array.getGenericComponentType());
        } else if (type instanceof WildcardType wildcard) {
            return of(wildcard.getUpperBounds()[0]);
        } else if (type instanceof ParameterizedType generic && isContainer((Class<?>) generic.getRawType())) {
            return around(generic.getActualTypeArguments());
        }
        return ALL;
    }

    private int around(Type... elements) {
        int deepest = Arrays.stream(elements).mapToInt(this::of).max().orElse(ALL);
        return deepest == ALL ? ALL : deepest + 1;
    }

    private static boolean isContainer(Class<?> type) {
        return Classes.isJdk(type) && CONTAINERS.stream().anyMatch(each -> each.isAssignableFrom(type));
    }

    /** Whether the type names a sought one, as {@code Map<String, Refob<Job>>} does. */
    boolean mentionsSought(Type type) {
        if (type instanceof Class<?> plain) {
            return plain.isArray() ? mentionsSought(plain.getComponentType()) : scope.isSought(plain);
        } else if (type instanceof GenericArrayType array) {
            return mentionsSought(array.getGenericComponentType());
        } else if (type instanceof WildcardType wildcard) {
            return mentionsSought(wildcard.getUpperBounds()[0]);
        }
        return type instanceof ParameterizedType generic
                && (mentionsSought(generic.getRawType())
                        || Arrays.stream(generic.getActualTypeArguments()).anyMatch(this::mentionsSought));
    }

    /** That a class is harmless, given that these of its type variables are. */
    private record Claim(Class<?> type, Set<Type> given) {}

    /**
     * One attempt to show that no value of a type leads to a refob. A claim met again is taken as true, which settles
     * recursive types. That is sound because any claim that fails makes the whole attempt fail.
     */
    private final class Proof {
        private final Set<Claim> claims = new HashSet<>();
        private final Set<Type> variables = new HashSet<>();

        boolean harmless(Type type, Set<Type> given) {
            if (type instanceof Class<?> plain) {
                return plain.isArray() ? harmless(plain.getComponentType(), given) : harmlessClass(plain, Set.of());
            } else if (type instanceof GenericArrayType array) {
                return harmless(array.getGenericComponentType(), given);
            } else if (type instanceof WildcardType wildcard) {
                return harmless(wildcard.getUpperBounds()[0], given);
            } else if (type instanceof TypeVariable<?> variable) {
                return given.contains(variable)
                        || !variables.add(variable)
                        || harmless(variable.getBounds()[0], Set.of());
            } else if (type instanceof ParameterizedType generic) {
                Class<?> raw = (Class<?>) generic.getRawType();
                return harmlessWhateverItsArguments(raw)
                        || (harmlessClass(raw, Set.<Type>of(raw.getTypeParameters()))
                                && Arrays.stream(generic.getActualTypeArguments())
                                        .allMatch(argument -> harmless(argument, given)));
            }
            return false;
        }

        private boolean harmlessWhateverItsArguments(Class<?> type) {
            if (scope.admitsSought(type)) {
                return false;
            }
            return scope.inheritsMark(type) || (Modifier.isFinal(type.getModifiers()) && endsSearch(type));
        }

        private boolean harmlessClass(Class<?> type, Set<Type> given) {
            if (type.isPrimitive() || harmlessWhateverItsArguments(type) || !claims.add(new Claim(type, given))) {
                return true;
            }
            // Anyone can extend an open class, BigDecimal included, and add a field.
            if (scope.admitsSought(type) || !(Modifier.isFinal(type.getModifiers()) || type.isSealed())) {
                return false;
            }
            // A future's fields do not show what it is waiting for.
            return !Futures.includes(type)
                    && harmlessFields(type, given)
                    && (!type.isSealed()
                            || Arrays.stream(type.getPermittedSubclasses())
                                    .allMatch(child -> harmlessClass(child, passedDown(type, given, child))));
        }

        private boolean harmlessFields(Class<?> type, Set<Type> given) {
            for (Class<?> each = type; each != null && !endsSearch(each); each = each.getSuperclass()) {
                for (Field field : Classes.fields(each)) {
                    if (!scope.isMarked(field) && !harmless(field.getGenericType(), given)) {
                        return false;
                    }
                }
            }
            return true;
        }

        private boolean endsSearch(Class<?> type) {
            return scope.isUntraced(type) || JdkValues.includes(type);
        }
    }

    /** The child's type variables that stand for given ones of its parent: T in {@code Ok<T> implements Result<T>}. */
    private static Set<Type> passedDown(Class<?> parent, Set<Type> given, Class<?> child) {
        List<Type> supertypes = new ArrayList<>(List.of(child.getGenericInterfaces()));
        supertypes.add(child.getGenericSuperclass());
        Set<Type> passed = new HashSet<>();
        for (Type supertype : supertypes) {
            if (supertype instanceof ParameterizedType generic
                    && generic.getRawType().equals(parent)) {
                Type[] arguments = generic.getActualTypeArguments();
                for (int i = 0; i < arguments.length; i++) {
                    if (given.contains(parent.getTypeParameters()[i])) {
                        passed.add(arguments[i]);
                    }
                }
            }
        }
        passed.retainAll(List.of(child.getTypeParameters()));
        return passed;
    }
}
