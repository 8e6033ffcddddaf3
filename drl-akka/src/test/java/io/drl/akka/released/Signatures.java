package io.drl.akka.released;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Generic signatures as text. Type variables are numbered, T1 for a type's and M1 for a method's, so names are free. */
final class Signatures {
    private Signatures() {}

    static String of(Member member) {
        if (member instanceof Field field) {
            return of(field.getGenericType()) + " " + field.getName();
        }
        Executable code = (Executable) member;
        String name = code instanceof Method method ? of(method.getGenericReturnType()) + " " + code.getName() : "new";
        String checked = Arrays.stream(code.getGenericExceptionTypes())
                .filter(Signatures::isChecked)
                .map(Signatures::of)
                .sorted()
                .collect(Collectors.joining(", "));
        return (typeParameters(code) + " " + name).strip()
                + "(" + join(code.getGenericParameterTypes(), ", ") + ")"
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    static String of(Type type) {
        if (type instanceof TypeVariable<?> variable) {
            GenericDeclaration owner = variable.getGenericDeclaration();
            return (owner instanceof Class ? "T" : "M")
                    + (List.of(owner.getTypeParameters()).indexOf(variable) + 1);
        } else if (type instanceof ParameterizedType generic) {
            return of(generic.getRawType()) + "<" + join(generic.getActualTypeArguments(), ", ") + ">";
        } else if (type instanceof GenericArrayType array) {
            return of(array.getGenericComponentType()) + "[]";
        } else if (type instanceof WildcardType wildcard) {
            return wildcard.getLowerBounds().length > 0
                    ? "? super " + of(wildcard.getLowerBounds()[0])
                    : "?" + bounds(wildcard.getUpperBounds());
        }
        return type.getTypeName();
    }

    static String typeParameters(GenericDeclaration owner) {
        return owner.getTypeParameters().length == 0
                ? ""
                : Arrays.stream(owner.getTypeParameters())
                        .map(variable -> of(variable) + bounds(variable.getBounds()))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static String bounds(Type[] bounds) {
        return List.of(bounds).equals(List.of(Object.class)) ? "" : " extends " + join(bounds, " & ");
    }

    private static boolean isChecked(Type thrown) {
        return !(thrown instanceof Class<?> type
                && (RuntimeException.class.isAssignableFrom(type) || Error.class.isAssignableFrom(type)));
    }

    private static String join(Type[] types, String separator) {
        return Arrays.stream(types).map(Signatures::of).collect(Collectors.joining(separator));
    }
}
