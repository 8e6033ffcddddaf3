package io.drl.akka.internal.trace;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Names a place below a collection after both: the collection is what grows, and its element's field is how that holds
 * on. It makes one string for each pair, and tells its own strings by their identity.
 */
final class Labels {
    private final Map<String, String> collections = new HashMap<>();
    private final IdentityHashMap<String, String> collectionOf = new IdentityHashMap<>();
    private final Map<List<String>, String> pairs = new HashMap<>();

    /** The label for the elements of a collection that is in this place. */
    String ofElements(String place) {
        if (place.isEmpty()
                || collectionOf.containsKey(place)
                || place.startsWith("akka.")
                || place.contains(" akka.")) {
            return place;
        }
        String own = collections.computeIfAbsent(place, name -> new String(name.toCharArray()));
        collectionOf.put(own, own);
        return own;
    }

    /** The label for a field of an object that is in this place. */
    String ofField(String place, String field) {
        String collection = collectionOf.get(place);
        if (collection == null) {
            return field;
        }
        String both = pairs.computeIfAbsent(List.of(collection, field), any -> collection + ", through " + field);
        collectionOf.put(both, collection);
        return both;
    }
}
