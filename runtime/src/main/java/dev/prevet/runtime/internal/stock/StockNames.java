package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Spies;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.security.core.parameters.AnnotationParameterNameDiscoverer;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/**
 * The proof that a discoverer names parameters as a new {@link DefaultSecurityParameterNameDiscoverer} does. Its class is
 * not enough: a constructor puts other discoverers in front, and {@code addDiscoverer} puts them behind at any time.
 */
public final class StockNames {
    private static final Object ANNOTATIONS = Hidden.Handlers.NAME_ANNOTATIONS.require(
            partsOf(new DefaultSecurityParameterNameDiscoverer()).get(0));
    private static final List<?> FROM_CLASS_FILES = partsOf(new DefaultParameterNameDiscoverer());

    private final Object discoverer;
    private final List<?> outer;
    private final List<?> inner;

    private StockNames(Object discoverer, List<?> outer, List<?> inner) {
        this.discoverer = discoverer;
        this.outer = outer;
        this.inner = inner;
    }

    /** Null for a discoverer that is not stock. */
    public static @Nullable StockNames of(@Nullable Object discoverer) {
        if (discoverer == null
                || discoverer.getClass() != DefaultSecurityParameterNameDiscoverer.class
                || Spies.isSpy(discoverer)) {
            return null;
        }
        List<?> outer = partsOf(discoverer);
        if (outer.size() != 2
                || outer.get(0).getClass() != AnnotationParameterNameDiscoverer.class
                || !ANNOTATIONS.equals(Hidden.Handlers.NAME_ANNOTATIONS.get(outer.get(0)))
                || outer.get(1).getClass() != DefaultParameterNameDiscoverer.class) {
            return null;
        }
        StockNames names = new StockNames(discoverer, outer, partsOf(outer.get(1)));
        return names.holdsFor(discoverer) ? names : null;
    }

    /** Whether the proof is for this discoverer, and still true. The lists can only grow. */
    boolean holdsFor(@Nullable Object current) {
        return current == discoverer && outer.size() == 2 && inner.size() == FROM_CLASS_FILES.size();
    }

    private static List<?> partsOf(Object discoverer) {
        return (List<?>) Hidden.Handlers.DISCOVERERS.require(discoverer);
    }
}
