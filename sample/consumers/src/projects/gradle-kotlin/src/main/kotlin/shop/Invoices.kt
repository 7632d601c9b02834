package shop

import org.springframework.security.access.prepost.PreAuthorize
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RestController

@RestController
class Invoices {
    @GetMapping("/invoices/{customer}")
    @PreAuthorize("hasRole('ADMIN') or #user == authentication.name")
    fun list(@PathVariable customer: String) = "the invoices of $customer"
}
