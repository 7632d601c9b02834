package shop

import kotlinx.coroutines.runBlocking
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.runApplication
import org.springframework.security.access.prepost.PostAuthorize
import org.springframework.security.access.prepost.PreAuthorize
import org.springframework.security.authentication.TestingAuthenticationToken
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
import org.springframework.security.core.context.SecurityContextHolder
import org.springframework.stereotype.Service

const val OWN = "#user == authentication.name"

data class Order(val owner: String)

@JvmInline value class User(val name: String)

interface Greeter {
    @PreAuthorize(OWN) fun greet(user: String) = "granted"
}

@Service class PlainGreeter : Greeter

@Service
class Orders {
    @PreAuthorize("#order.owner == authentication.name") fun cancel(order: Order) = "granted"

    @PreAuthorize(OWN) @JvmOverloads fun list(user: String = "owner") = "granted"

    @PreAuthorize("#default == authentication.name") fun keyword(default: String) = "granted"

    @PreAuthorize(OWN) internal fun inside(user: String) = "granted"

    @PreAuthorize(OWN) fun wrapped(user: User) = "granted"

    @PreAuthorize(OWN) fun Order.extended(user: String) = "granted"

    @PreAuthorize(OWN) suspend fun later(user: String) = "granted"

    @PostAuthorize("returnObject.owner == authentication.name") suspend fun load() = Order("owner")

    @PreAuthorize("denyAll") final fun sealed(user: User) = "granted"
}

@SpringBootApplication @EnableMethodSecurity class App

fun main(arguments: Array<String>) =
    runApplication<App>(*arguments).use { context ->
        val orders = context.getBean(Orders::class.java)
        val calls =
            mapOf<String, () -> Any?>(
                "greet" to { context.getBean(Greeter::class.java).greet("owner") },
                "cancel" to { orders.cancel(Order("owner")) },
                "default" to { orders.list() },
                "overload" to { Orders::class.java.getMethod("list").invoke(orders) },
                "keyword" to { orders.keyword("owner") },
                "inside" to { orders.inside("owner") },
                "wrapped" to { orders.wrapped(User("owner")) },
                "extended" to { with(orders) { Order("other").extended("owner") } },
                "later" to { runBlocking { orders.later("owner") } },
                "load" to { runBlocking { orders.load() } })
        for ((name, call) in calls) {
            for (caller in listOf("owner", "stranger")) {
                SecurityContextHolder.getContext().authentication = TestingAuthenticationToken(caller, "", "ROLE_USER")
                println("call $name as $caller: " + runCatching(call).getOrElse { (it.cause ?: it).javaClass.simpleName })
            }
        }
    }
