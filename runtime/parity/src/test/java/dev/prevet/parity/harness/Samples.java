package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Draft;
import dev.prevet.parity.domain.Order;
import dev.prevet.parity.domain.RushOrder;
import dev.prevet.parity.domain.Status;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;

/** Arguments for secured methods. */
public final class Samples {
    /** The parameters of each method in a table of expressions. */
    public static final String PARAMETERS =
            "Order order, Long id, int count, String name, Object any, List<String> tags,"
                    + " Map<String, Integer> limits, Status status, BigDecimal amount, Double ratio, Boolean flag,"
                    + " Optional<Order> maybe, long big, double real, char letter, String[] names, List<Order> orders, CharSequence chars,"
                    + " Integer days, List<Long> ids, Map<Long, Long> quotas, List<List<Long>> groups, List<Long>[] batches, Order[] queue,"
                    + " Number number, Comparable<?> comparable, java.io.Serializable key";

    /** Values for {@link #PARAMETERS}. In the first, nothing is null and nothing is of a subclass. In the last three, generic containers hold other classes than they declare, as after a cast from parsed JSON. */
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
                new StringBuilder("resu").reverse(),
                3,
                list(7L),
                Map.of(7L, 1L),
                list(list(7L)),
                new List<?>[] {list(7L)},
                new Order[] {mine()},
                7,
                "user",
                7L
            },
            () -> new Object[] {
                null, null, 0, null, null, null, null, null, null, null, null, null, 0L, 0.0, '\0', null, null, null,
                null, null, null, null, null, null, null, null, null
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
                "",
                30_000,
                List.of(),
                Map.of(),
                List.of(),
                new List<?>[0],
                new RushOrder[] {new RushOrder(9L, "admin")},
                7L,
                7,
                "7"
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
                "7",
                Integer.MAX_VALUE,
                list(-1L, null),
                Map.of(-1L, 0L),
                list(null, list()),
                new List<?>[] {null},
                new Order[] {null},
                0.1f,
                Status.PAID,
                list(7)
            },
            () -> new Object[] {
                new Draft(7L, "user"),
                7L,
                7,
                "PAID",
                ByteBuffer.wrap(new byte[] {7}),
                list(7, 'a'),
                Map.of("a", 1L),
                Status.OPEN,
                new BigDecimal("7"),
                0.1,
                true,
                Optional.of(new Draft(7L, "user")),
                7L,
                0.1,
                '"',
                new String[] {null},
                list(new Draft(7L, "user"), mine()),
                "it's",
                null,
                list(7, 8),
                Map.of("7", "1"),
                list(list(7)),
                new List<?>[] {list(7)},
                new Order[] {new Draft(7L, "user")},
                new BigDecimal("7.0"),
                ByteBuffer.wrap(new byte[] {7}),
                new UUID(0, 7)
            },
            () -> new Object[] {
                new RushOrder(7L, "user"),
                null,
                86_400,
                "7",
                list(7),
                list(Status.PAID),
                Map.of("a", "1"),
                Status.PAID,
                null,
                1e3,
                false,
                Optional.of(mine()),
                4_294_967_296L,
                1.5,
                '\'',
                new String[] {"7"},
                list(new RushOrder(7L, "user")),
                "PAID",
                -30_000,
                list("7", 7.5),
                Map.of(7, 1),
                list(Set.of("7"), "7,8"),
                new List<?>[] {list("7")},
                new Order[0],
                BigInteger.TEN,
                'a',
                Status.PAID
            },
            () -> new Object[] {
                mine(),
                0L,
                -1,
                "a,b",
                new Draft(2L, "admin"),
                list("USER", null),
                Map.of("a", 0.5),
                Status.OPEN,
                BigDecimal.ZERO,
                null,
                true,
                Optional.empty(),
                -1L,
                1e10,
                ' ',
                new String[] {"ADMIN"},
                orders(),
                "user",
                7,
                list("seven"),
                Map.of(7L, "one"),
                list(7),
                new List<?>[] {list(7L), list("seven")},
                new Draft[] {new Draft(2L, "admin")},
                (short) 7,
                true,
                new HashMap<>(Map.of(7, 1))
            });

    private Samples() {}

    private static List<Object> list(Object... elements) {
        return new ArrayList<>(Arrays.asList(elements));
    }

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
