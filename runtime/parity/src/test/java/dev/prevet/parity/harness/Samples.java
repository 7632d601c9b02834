package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Order;
import dev.prevet.parity.domain.RushOrder;
import dev.prevet.parity.domain.Status;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Arguments for secured methods. */
public final class Samples {
    /** The parameters of each method in a table of expressions. */
    public static final String PARAMETERS =
            "Order order, Long id, int count, String name, Object any, List<String> tags,"
                    + " Map<String, Integer> limits, Status status, BigDecimal amount, Double ratio, Boolean flag,"
                    + " Optional<Order> maybe, long big, double real, char letter, String[] names, List<Order> orders, CharSequence chars";

    /** Values for {@link #PARAMETERS}. In the first, nothing is null and nothing is of a subclass. */
    public static final List<Supplier<Object[]>> ROWS = List.of(
            () -> new Object[] {
                mine(),
                7L,
                3,
                "user",
                "user",
                new ArrayList<>(List.of("a", "USER")),
                new HashMap<>(Map.of("a", 1)),
                Status.PAID,
                new BigDecimal("1.00"),
                0.5,
                true,
                Optional.of(mine()),
                1000L,
                2.5,
                'a',
                new String[] {"USER", "b"},
                orders(),
                new StringBuilder("resu").reverse()
            },
            () -> new Object[] {
                null, null, 0, null, null, null, null, null, null, null, null, null, 0L, 0.0, '\0', null, null, null
            },
            () -> new Object[] {
                new RushOrder(9L, "admin"),
                1000L,
                1000,
                "",
                1000,
                List.of(),
                Map.of(),
                Status.OPEN,
                BigDecimal.TEN,
                Double.NaN,
                false,
                Optional.empty(),
                Long.MAX_VALUE,
                Double.NaN,
                '7',
                new String[0],
                List.of(),
                ""
            },
            () -> new Object[] {
                new Order(null, null, null),
                -1L,
                Integer.MIN_VALUE,
                "ROLE_ADMIN",
                Optional.of("true"),
                List.of("7", "8"),
                Map.of("user", 1000),
                Status.PAID,
                new BigDecimal("-0.5"),
                -0.0,
                null,
                Optional.of(new RushOrder(1L, "user")),
                -7L,
                -0.0,
                'z',
                new String[] {"a,b"},
                Arrays.asList(mine(), null),
                "7"
            });

    private Samples() {}

    public static Order mine() {
        return new Order(7L, "user", true);
    }

    public static List<Order> orders() {
        return new ArrayList<>(List.of(mine(), new Order(2L, "admin", false), new RushOrder(3L, "user")));
    }

    public static Object[] argumentsFor(Method method) {
        Map<Class<?>, Object> byType = Map.of(
                Order.class, mine(),
                Object.class, "user",
                Long.class, 7L,
                String.class, "user",
                List.class, orders(),
                Collection.class, List.copyOf(orders()),
                Set.class, Set.of(mine()),
                Map.class, new TreeMap<>(Map.of("user", 1, "admin", 2)),
                Order[].class, orders().toArray(Order[]::new));
        return Arrays.stream(method.getParameterTypes()).map(byType::get).toArray();
    }
}
