package shop

import org.springframework.stereotype.Component

@Component
class Desk {
    fun isOpen() = true
}
