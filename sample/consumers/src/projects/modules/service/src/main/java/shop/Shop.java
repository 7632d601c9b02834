package shop;

import dev.prevet.runtime.EnablePrevet;
import lombok.Builder;
import lombok.Data;
import lombok.Getter;
import lombok.Value;
import org.mapstruct.Mapper;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import shop.policy.Policy;

@EnablePrevet
@EnableMethodSecurity
public class Shop {
    @Data
    public static class Draft {
        private String owner = "owner";
    }

    @Value
    @Builder
    public static class Order {
        String owner;
    }

    @Mapper(componentModel = "spring")
    public interface Orders {
        @PreAuthorize("#draft.owner == authentication.name")
        Order toOrder(Draft draft);
    }

    @PreAuthorize("hasRole('USER')")
    public static class Service {
        @Getter
        private final String label = "label";

        @PreAuthorize("@policy.allows(#order.owner)")
        public String read(Order order) {
            return "read";
        }
    }

    public static void main(String[] arguments) throws ClassNotFoundException {
        try (var context = new AnnotationConfigApplicationContext(
                Shop.class, Policy.class, Service.class, Class.forName("shop.Shop$OrdersImpl"))) {
            SecurityContextHolder.getContext()
                    .setAuthentication(new TestingAuthenticationToken("owner", "", "ROLE_OTHER"));
            Service service = context.getBean(Service.class);
            System.out.println(service.read(context.getBean(Orders.class).toOrder(new Draft())));
            try {
                service.getLabel();
            } catch (AccessDeniedException denied) {
                System.out.println("the getter is denied");
            }
        }
    }
}
