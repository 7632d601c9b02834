package shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;

/** The application with which the tutorial starts. */
@SpringBootApplication
@EnableMethodSecurity
public class App {}
