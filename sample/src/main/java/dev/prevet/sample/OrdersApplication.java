package dev.prevet.sample;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Runs on the voter chain, or on the manager stack with the Spring profile {@code manager}. */
@SpringBootApplication(proxyBeanMethods = false)
public final class OrdersApplication {
    OrdersApplication() {}

    public static void main(String[] arguments) {
        SpringApplication.run(OrdersApplication.class, arguments);
    }
}
